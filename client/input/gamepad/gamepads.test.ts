import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { enabledControls, fire } from '../testing/rig';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const [A, B, LEFT_TRIGGER, START, DOWN] = [0, 1, 6, 9, 13];
const XBOX_ON_LINUX = [0, 0, -1, 0, 0, -1, 0, 0];
const HAT_AT_REST = 9 / 7;

function pad(mapping: string, axes: number[], { down = [] as number[], buttons = 17 } = {}) {
  return {
    id: `${mapping} ${axes}`,
    connected: true,
    mapping,
    axes: [...axes],
    buttons: Array.from({ length: buttons }, (_, index) => ({ pressed: down.includes(index) })),
  };
}
type FakePad = ReturnType<typeof pad>;
const standard = (down: number[] = []) => pad('standard', [0, 0, 0, 0], { down });

function plugIn(...slots: (FakePad | null)[]) {
  const rig = enabledControls();
  vi.stubGlobal('navigator', { getGamepads: () => slots });
  fire(window, 'gamepadconnected');
  const { controls } = rig;

  /** Lets time pass, and says what the marble and the camera were told meanwhile. */
  function pass(seconds: number, eachPoll?: (seconds: number) => void) {
    const { yaw, pitch } = controls.camera;
    let rolled = false;
    for (let ms = 0; ms < seconds * 1000; ms += 8) {
      eachPoll?.(ms / 1000);
      vi.advanceTimersByTime(8);
      controls.advance(0.008, undefined, false);
      rolled ||= controls.input.moveX !== 0 || controls.input.moveZ !== 0;
    }
    return { rolled, right: yaw - controls.camera.yaw, down: controls.camera.pitch - pitch };
  }
  function push(device: FakePad, axis: number, value: number, seconds = 0.3) {
    device.axes[axis] = value;
    return pass(seconds);
  }
  function hold(device: FakePad, button: number, pressed = true) {
    device.buttons[button].pressed = pressed;
    pass(0.05);
  }
  const tap = (device: FakePad, button: number) => [true, false].forEach((pressed) => hold(device, button, pressed));
  const menuButtons = () => rig.onMenuButton.mock.calls.map(([button]) => button);
  pass(0.02);
  return { ...rig, slots, pass, push, hold, tap, menuButtons };
}

const NOTHING = { rolled: false, right: 0, down: 0 };
/** Never the same twice running, and the same in every run. */
const noise = (seconds: number, size: number) => size * Math.sin(seconds * 7919);

describe('a device that nobody touches', () => {
  const IDLE: Record<string, () => FakePad> = {
    'triggers at -1': () => pad('', XBOX_ON_LINUX),
    'pedals at 1': () => pad('', [0, 1, 1, 0, 0, 1]),
    'a wheel left turned, and a throttle left open': () => pad('', [0.6, 0, 0, -0.45]),
    'a hat': () => pad('', [0, 0, 0, 0, 0, 0, 0, 0, 0, HAT_AT_REST]),
    'a hat among the first axes': () => pad('', [0, 0, 23 / 7, 0]),
    'a mouse that poses as a pad': () => pad('', [-1, -1, -1, -1, -1, -1, -1, -1], { down: [0, 3, 9] }),
    'a standard pad with a trigger for an axis': () => pad('standard', [0, 0, -1, 0]),
    'drifting sticks': () => pad('standard', [0.3, -0.25, -0.22, 0.1]),
    'stuck buttons': () => standard([A, START, DOWN]),
    'readings that are no numbers': () => pad('standard', [NaN, Infinity]),
    'no controls at all': () => pad('', [], { buttons: 0 }),
  };

  test.each(Object.keys(IDLE))('says nothing, in play or in a menu, even with noise: %s', (name) => {
    const device = IDLE[name]();
    const rest = [...device.axes];
    const { controls, pass, onInput, onDevice, onMenu, onStart, onStep, onMenuButton } = plugIn(device);
    const tremble = (seconds: number) => (device.axes = rest.map((at, axis) => at + noise(seconds + axis, 0.08)));
    expect(pass(2)).toEqual(NOTHING);
    expect(pass(25, tremble)).toEqual(NOTHING);
    controls.setEnabled(false);
    pass(2, tremble);
    for (const call of [onInput, onDevice, onMenu, onStart, onStep, onMenuButton]) expect(call).not.toHaveBeenCalled();
  });

  test.each(Object.keys(IDLE))('does not keep the next pad from being heard: %s', (name) => {
    const used = standard();
    const { controls, push, hold, tap, menuButtons } = plugIn(IDLE[name](), null, used);
    push(used, 1, -1);
    hold(used, A);
    expect(controls.input).toMatchObject({ moveZ: -1, jump: true });
    controls.setEnabled(false);
    tap(used, DOWN);
    expect(menuButtons()).toEqual(['down']);
  });

  test('a stick that creeps outwards says nothing', () => {
    const device = standard();
    expect(plugIn(device).pass(60, (seconds) => (device.axes[0] = seconds / 200))).toEqual(NOTHING);
  });

  test('a stick that no longer comes right back falls silent, and still works both ways', () => {
    const device = standard();
    const { controls, push, pass } = plugIn(device);
    push(device, 0, 1);
    push(device, 0, 0.3, 3);
    expect(pass(10, (seconds) => (device.axes[0] = 0.28 + noise(seconds, 0.04)))).toEqual(NOTHING);
    expect(push(device, 0, 0, 3)).toEqual(NOTHING);
    expect(push(device, 0, -0.3).rolled).toBe(true);
    push(device, 0, 1);
    expect(controls.input.moveX).toBe(1);
  });

  test('triggers that read 0 until first touched never turn the camera', () => {
    const device = pad('', [0, 0, 0, 0, 0, 0, 0, 0]);
    const { pass } = plugIn(device);
    for (const axis of [2, 5]) {
      expect(pass(1, (seconds) => (device.axes[axis] = -Math.cos(2 * Math.PI * seconds)))).toEqual(NOTHING);
      expect(pass(6)).toEqual(NOTHING);
    }
  });

  test('a pedal on a stick’s axis, which read 0 until first touched, is soon found out for good', () => {
    const device = pad('', [0, 0]);
    const { push, pass } = plugIn(device);
    push(device, 1, 1, 4.1);
    expect(pass(1, (seconds) => (device.axes[1] = Math.cos(2 * Math.PI * seconds)))).toEqual(NOTHING);
    expect(pass(5)).toEqual(NOTHING);
  });

  test('a pad dropped face down falls silent, and works when picked up', () => {
    const device = standard();
    const { controls, push, hold, pass } = plugIn(device);
    hold(device, A);
    push(device, 2, 1, 21);
    expect(pass(5)).toEqual(NOTHING);
    expect(controls.input.jump).toBe(false);
    hold(device, A, false);
    push(device, 2, 0);
    hold(device, A);
    expect(push(device, 2, 1).right).toBeGreaterThan(0.5);
    expect(controls.input.jump).toBe(true);
  });
});

describe('a pad in a hand', () => {
  test('rolls for as long as the stick is held while the other steers', () => {
    const device = standard();
    const { controls, push } = plugIn(device);
    push(device, 1, -1);
    for (let turn = 0; turn < 10; turn++) push(device, 2, turn % 2, 5);
    expect(Math.hypot(controls.input.moveX, controls.input.moveZ)).toBeCloseTo(1);
  });

  test('keeps a steady half push', () => {
    const device = standard();
    const { controls, push } = plugIn(device);
    push(device, 1, -0.45, 10);
    expect(controls.input.moveZ).toBeCloseTo(-0.33);
  });

  test('is heard from the first push, however slow', () => {
    const device = standard();
    const { controls, pass } = plugIn(device);
    pass(3, (seconds) => (device.axes[1] = -seconds / 5));
    expect(controls.input.moveZ).toBeLessThan(-0.4);
  });

  test('works although its stick was held when it appeared', () => {
    const device = pad('standard', [0, -1, 0, 0]);
    const { controls, push } = plugIn(device);
    push(device, 1, 0);
    push(device, 1, -1);
    expect(controls.input.moveZ).toBe(-1);
  });

  test('the press that wakes it counts, once', () => {
    const device = standard([A]);
    const { controls, hold, pass, menuButtons } = plugIn(device);
    controls.setEnabled(false);
    hold(device, A, false);
    pass(2);
    expect(menuButtons()).toEqual(['accept', 'jump']);
  });

  test('a stuck trigger does not keep A from jumping, before a menu or after', () => {
    const device = standard([LEFT_TRIGGER]);
    const { controls, tap, onInput } = plugIn(device);
    tap(device, A);
    controls.setEnabled(false);
    tap(device, B);
    controls.setEnabled(true);
    tap(device, A);
    expect(onInput.mock.calls.map(([input]) => input.jump)).toEqual([true, false, true, false]);
  });

  test('the press that closes a menu does not jump, nor hold up other buttons', () => {
    const device = standard();
    const { controls, hold } = plugIn(device);
    controls.setEnabled(false);
    hold(device, A);
    controls.setEnabled(true);
    hold(device, B);
    expect(controls.input).toMatchObject({ jump: false, use: true });
  });

  test('takes the stick from one that is leaning on something', () => {
    const [leaning, used] = [standard(), standard()];
    const { controls, push } = plugIn(leaning, used);
    push(leaning, 0, 1);
    push(used, 0, -1);
    expect(controls.input.moveX).toBe(-1);
  });

  test('listed twice by its driver, presses once', () => {
    const device = standard();
    const { tap, onMenu } = plugIn(device, device);
    tap(device, START);
    expect(onMenu).toHaveBeenCalledOnce();
  });

  test('claims the prompts when it moves, and not while it is only held', () => {
    const device = standard();
    const { push, onDevice } = plugIn(device);
    push(device, 0, 1, 2);
    expect(onDevice.mock.calls).toEqual([['gamepad']]);
  });

  test.each(['gone', 'marked', 'replaced'])('lets go when unplugged in mid-press: %s', (how) => {
    const device = standard();
    const { controls, slots, push, hold, pass } = plugIn(device);
    push(device, 0, 1);
    push(device, 2, 1);
    hold(device, A);
    if (how === 'marked') device.connected = false;
    else slots[0] = how === 'gone' ? null : pad('', XBOX_ON_LINUX, { down: [A] });
    expect(pass(1)).toEqual(NOTHING);
    expect(controls.input.jump).toBe(false);
  });

  test('steps through a menu with the stick, once for each push', () => {
    const device = pad('', [0, 0], { buttons: 10 });
    const { controls, push, pass, menuButtons } = plugIn(device);
    controls.setEnabled(false);
    pass(1, (seconds) => (device.axes[1] = 0.67 + noise(seconds, 0.1)));
    push(device, 1, 0);
    push(device, 0, -1);
    expect(menuButtons()).toEqual(['down', 'left']);
  });
});

describe('a pad that the browser does not know', () => {
  test.each([
    { axes: XBOX_ON_LINUX, buttons: 11, x: 3, y: 4, start: 7 },
    { axes: [0, 0, 0, -1, -1, 0, 0, 0, 0, HAT_AT_REST], buttons: 14, x: 2, y: 5, start: 9 },
  ])('rolls, looks, jumps and opens the menu, with axes $axes', ({ axes, buttons, x, y, start }) => {
    const device = pad('', axes, { buttons });
    const { controls, push, hold, onMenu } = plugIn(device);
    push(device, 1, -1);
    hold(device, A);
    expect(controls.input).toMatchObject({ moveZ: -1, jump: true });
    expect(push(device, x, 1)).toMatchObject({ right: expect.closeTo(0.8, 1), down: 0 });
    push(device, x, 0);
    expect(push(device, y, 1)).toMatchObject({ right: 0, down: expect.closeTo(0.4, 1) });
    hold(device, start);
    expect(onMenu).toHaveBeenCalledOnce();
  });

  test('looks once its right stick has sprung back both ways, where triggers do not give it away', () => {
    const device = pad('', [0, 0, 0, 0]);
    const { push } = plugIn(device);
    for (const axis of [2, 3]) for (const value of [1, 0]) expect(push(device, axis, value)).toEqual(NOTHING);
    expect(push(device, 2, 1).right).toBeGreaterThan(0.5);
  });

  test('with only a direction pad, rolls for as long as that is held', () => {
    const device = pad('', [0, 0], { buttons: 10 });
    const { controls, push } = plugIn(device);
    for (const value of [-1, 0]) push(device, 1, value);
    push(device, 1, -1, 15);
    expect(controls.input.moveZ).toBe(-1);
  });

  test('works menus with a hat, or with the last two of eight axes', () => {
    const [hatted, linux] = [pad('', [0, 0, 0, 0, 0, 0, 0, 0, 0, HAT_AT_REST]), pad('', XBOX_ON_LINUX)];
    const { controls, push, menuButtons } = plugIn(hatted, linux);
    controls.setEnabled(false);
    for (const value of [-1, HAT_AT_REST, 1 / 7, 0, -3 / 7, HAT_AT_REST]) push(hatted, 9, value);
    push(linux, 6, -1);
    expect(menuButtons()).toEqual(['up', 'down', 'right', 'left']);
  });
});
