import { afterEach, expect, test, vi } from 'vitest';
import { DEFAULT_BINDINGS } from './bindings';
import { Controls, type ControlSettings } from './controls';

const PLAIN: ControlSettings = {
  bindings: DEFAULT_BINDINGS,
  sensitivity: 1,
  invertX: false,
  invertY: false,
  follow: 'never',
};

afterEach(() => void vi.unstubAllGlobals());

const fire = (target: EventTarget, type: string, details: object) =>
  target.dispatchEvent(Object.assign(new Event(type), details));

/** Each looks a little to the right and down. */
const GESTURES = {
  keys(controls: Controls) {
    for (const code of ['KeyL', 'KeyK']) fire(window, 'keydown', { code });
    controls.advance(0.1, undefined, false);
  },
  mouse(_: Controls, surface: HTMLElement) {
    fire(surface, 'mousedown', { button: 2 });
    fire(window, 'mousemove', { movementX: 20, movementY: 10 });
  },
};

function enabledControls(changes: Partial<ControlSettings> = {}) {
  vi.stubGlobal('window', new EventTarget());
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('HTMLElement', class extends EventTarget {});
  vi.stubGlobal('HTMLInputElement', class extends HTMLElement {});
  const surface = new HTMLElement();
  const onInput = vi.fn();
  const controls = new Controls(surface, {
    settings: () => ({ ...PLAIN, ...changes }),
    onInput,
    onDevice: vi.fn(),
    onStick: vi.fn(),
    onCapture: vi.fn(),
    onMenu: vi.fn(),
    onStart: vi.fn(),
    onStep: vi.fn(),
    onMenuButton: vi.fn(),
  });
  controls.setEnabled(true);
  return { controls, surface, onInput };
}

function turnBy(gesture: keyof typeof GESTURES, changes?: Partial<ControlSettings>) {
  const { controls, surface } = enabledControls(changes);
  const { yaw, pitch } = controls.camera;
  GESTURES[gesture](controls, surface);
  return { right: yaw - controls.camera.yaw, down: controls.camera.pitch - pitch };
}

test.each(['keys', 'mouse'] as const)('looking by %s obeys sensitivity and each inversion', (gesture) => {
  const { right, down } = turnBy(gesture);
  expect(Math.min(right, down)).toBeGreaterThan(0.02);
  const times = (x: number, y: number) => ({ right: expect.closeTo(x * right, 6), down: expect.closeTo(y * down, 6) });
  expect(turnBy(gesture, { sensitivity: 2.5 })).toEqual(times(2.5, 2.5));
  expect(turnBy(gesture, { invertX: true })).toEqual(times(-1, 1));
  expect(turnBy(gesture, { invertY: true, sensitivity: 0.5 })).toEqual(times(0.5, -0.5));
});

test('looking around sends input only while the marble is steered', () => {
  const { controls, surface, onInput } = enabledControls();
  GESTURES.mouse(controls, surface);
  expect(onInput).not.toHaveBeenCalled();
  fire(window, 'keydown', { code: 'KeyW' });
  GESTURES.mouse(controls, surface);
  expect(onInput).toHaveBeenCalledTimes(2);
});
