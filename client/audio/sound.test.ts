import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createSound } from './sound';

const play = vi.hoisted(() => vi.fn());
vi.mock('./synth', () => ({
  Synth: class {
    drone() {}
    play = play;
  },
}));

let contexts: { state: string; wakes: boolean }[];
const fire = (target: EventTarget, type: string) => target.dispatchEvent(new Event(type));
const states = () => contexts.map(({ state }) => state);

beforeEach(() => {
  contexts = [];
  vi.useFakeTimers();
  vi.stubGlobal('window', new EventTarget());
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal(
    'AudioContext',
    class {
      state = 'suspended';
      wakes = true;
      constructor() {
        contexts.push(this);
      }
      resume = async () => this.wakes && (this.state = 'running');
      close = async () => (this.state = 'closed');
    },
  );
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('sound that a call interrupted comes back with the page, with no tap and no backlog', () => {
  const sound = createSound();
  fire(window, 'touchend');
  contexts[0].state = 'interrupted';
  sound.ui('click');
  fire(document, 'visibilitychange');
  expect(states()).toEqual(['running']);
  expect(play).not.toHaveBeenCalled();
});

test('a context that will not come back is replaced at a later tap', () => {
  createSound();
  fire(window, 'touchend');
  Object.assign(contexts[0], { state: 'interrupted', wakes: false });
  for (const part of ['pointerdown', 'pointerup', 'touchend']) fire(window, part);
  expect(states()).toEqual(['interrupted']);
  vi.advanceTimersByTime(1500);
  fire(window, 'touchend');
  expect(states()).toEqual(['closed', 'running']);
});
