import { expect, test } from 'vitest';
import { defaultPreferences, loadPreferences } from '../ui/state/preferences';
import { DEFAULT_BINDINGS } from './bindings';
import type { Controls, ControlSettings } from './controls';
import { enabledControls, fire } from './testing/rig';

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

test.each(['Enter', 'NumpadEnter', ''])(
  'the Enter key at "%s" starts a round, once however long it is held',
  (code) => {
    const { onStart } = enabledControls();
    fire(window, 'keydown', { code, key: 'Enter' });
    fire(window, 'keydown', { code, key: 'Enter', repeat: true });
    expect(onStart).toHaveBeenCalledOnce();
  },
);

test('stored settings that jump with the numpad’s Enter still do', () => {
  const { controls, onStart } = enabledControls({ bindings: { ...DEFAULT_BINDINGS, jump: ['NumpadEnter'] } });
  fire(window, 'keydown', { code: 'NumpadEnter', key: 'Enter' });
  expect(controls.input.jump).toBe(true);
  expect(onStart).not.toHaveBeenCalled();
});

test('a Caps Lock that the system has made into Esc opens the menu', () => {
  const { onMenu } = enabledControls();
  fire(window, 'keydown', { code: 'CapsLock', key: 'Escape' });
  expect(onMenu).toHaveBeenCalledOnce();
});

test('the numpad’s arrows roll, and let go even if Num Lock came on meanwhile', () => {
  const { controls } = enabledControls();
  fire(window, 'keydown', { code: 'Numpad8', key: 'ArrowUp' });
  expect(controls.input.moveZ).toBe(-1);
  fire(window, 'keyup', { code: 'Numpad8', key: '8' });
  expect(controls.input.moveZ).toBeCloseTo(0);
});

test('C goes back to the checkpoint for as long as it is down, and R restarts once however long it is held', () => {
  const { controls, onRestart } = enabledControls();
  for (const repeat of [false, true]) for (const code of ['KeyC', 'KeyR']) fire(window, 'keydown', { code, repeat });
  expect([controls.input.back, onRestart.mock.calls.length]).toEqual([true, 1]);
  fire(window, 'keyup', { code: 'KeyC' });
  expect(controls.input.back).toBe(false);
});

test('keys stored before there were races keep their meaning, and racing gets only those that are free', () => {
  const before = Object.fromEntries(
    Object.entries(DEFAULT_BINDINGS).filter(([name]) => !/checkpoint|restart/.test(name)),
  );
  const stored = { version: 1, bindings: { ...before, use: ['KeyR'] } };
  const storage = () => ({ getItem: () => JSON.stringify(stored), setItem() {} });
  const { bindings } = loadPreferences(storage, defaultPreferences());
  expect(bindings).toEqual({ ...stored.bindings, checkpoint: ['KeyC'], restart: [] });
});
