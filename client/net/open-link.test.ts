/** The page's end of a link on virtual time, with a worker that says only what the test makes it say. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { profileOf } from '../../shared/room/testing/virtual-room';
import type { GameLink } from './game-link';
import { openLink } from './open-link';
import { MAX_LOADING_LOOKS, MAX_QUIET_LOOKS } from './stall-watch';
import type { FromWorker, ToWorker } from './worker-messages';

class FakeWorker {
  static latest: FakeWorker;
  readonly heard: ToWorker[] = [];
  readonly terminate = vi.fn();
  onmessage!: (event: { data: FromWorker }) => void;
  hasExcuse = false;

  constructor() {
    FakeWorker.latest = this;
  }

  postMessage(message: ToWorker) {
    this.heard.push(message);
    if (message.type === 'ping' && this.hasExcuse) setTimeout(() => say({ type: 'alive' }));
  }
}

const FRAMES: FromWorker = { type: 'frames', frames: [], events: [], stats: { transport: 'websocket', rttMs: 0 } };
const page = { hidden: false };
const onSeatLost = vi.fn();
let states: string[];
let link: GameLink;

const say = (data: FromWorker) => FakeWorker.latest.onmessage({ data });
const run = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

function open() {
  states = [];
  link = openLink(
    { kind: 'join', code: 'TEST', createIfMissing: true, profile: profileOf('Ada') },
    { onStatus: ({ state }) => states.push(state), onRoom() {}, onRefusal() {}, onSeatLost },
  );
}

async function play() {
  await run(0);
  say({ type: 'welcome', code: 'TEST', token: 'seat' });
  say({ type: 'state', state: 'playing' });
  say(FRAMES);
}

beforeEach(() => {
  vi.useFakeTimers();
  page.hidden = false;
  vi.stubGlobal('Worker', FakeWorker).stubGlobal('document', page).stubGlobal('location', { href: 'http://a.test/' });
  vi.stubGlobal('window', new EventTarget());
  open();
});

afterEach(() => {
  link.leave();
  vi.useRealTimers();
});

test('a game whose frames stop is stalled, until they come again', async () => {
  await play();
  await run(MAX_QUIET_LOOKS + 1);
  say(FRAMES);
  expect(states).toEqual(['connecting', 'playing', 'stalled', 'playing']);
});

test('so is a worker that starts and then says nothing, and after a longer wait one that never starts', async () => {
  await run(MAX_LOADING_LOOKS);
  expect(states).toEqual(['connecting']);
  await run(1);
  say({ type: 'alive' });
  await run(MAX_QUIET_LOOKS + 1);
  expect(states).toEqual(['connecting', 'stalled', 'connecting', 'stalled']);
});

test('there is no alarm for a slow game, a hidden tab, or a worker with a reason to wait', async () => {
  await play();
  for (let frame = 0; frame < 10; frame++) await run(MAX_QUIET_LOOKS - 1).then(() => say(FRAMES));
  page.hidden = true;
  await run(600);
  page.hidden = false;
  await run(MAX_QUIET_LOOKS - 1);
  FakeWorker.latest.hasExcuse = true;
  await run(600);
  expect(states).toEqual(['connecting', 'playing']);
});

test('a worker that is still saying goodbye does not outlive its page', async () => {
  await play();
  link.leave();
  expect(FakeWorker.latest.terminate).not.toHaveBeenCalled();
  window.dispatchEvent(new Event('pagehide'));
  expect(FakeWorker.latest.terminate).toHaveBeenCalled();
});

test('a link that is dropped leaves its seat to the next, even with no storage, which hears if it came too late', async () => {
  await play();
  const old = FakeWorker.latest;
  link.drop();
  link.leave();
  expect([old.terminate.mock.calls.length, old.heard.map(({ type }) => type)]).toEqual([1, ['open']]);

  open();
  expect(FakeWorker.latest.heard).toMatchObject([{ type: 'open', token: 'seat' }]);
  await play();
  expect(onSeatLost).not.toHaveBeenCalled();
  say({ type: 'welcome', code: 'TEST', token: 'another' });
  expect(onSeatLost).toHaveBeenCalledOnce();
});
