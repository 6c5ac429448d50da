import { describe, expect, test } from 'vitest';
import type { Start } from '../../shared/game/arenas/arena';
import { actionFor, DEFAULT_BINDINGS, isBindable, rebind, unbind } from './bindings';
import { CameraRig } from './camera-rig';
import { keyLabel, learnKey } from './key-labels';
import { SpikeFilter } from './spike-filter';
import { shapeStick } from './stick';
import { dragStick, STICK_REACH_PX } from './touch';

const near = (...values: number[]) => values.map((value) => expect.closeTo(value));

describe('bindings', () => {
  test('letters and arrows both roll', () => {
    expect(actionFor(DEFAULT_BINDINGS, 'KeyW')).toBe('forward');
    expect(actionFor(DEFAULT_BINDINGS, 'ArrowUp')).toBe('forward');
    expect(actionFor(DEFAULT_BINDINGS, 'KeyZ')).toBeUndefined();
  });

  test('taking another action’s key swaps the two', () => {
    expect(rebind(DEFAULT_BINDINGS, 'jump', 0, 'KeyE')).toMatchObject({ jump: ['KeyE'], use: ['Space', 'ShiftRight'] });
  });

  test('a key put in an empty slot leaves its old action', () => {
    expect(rebind(DEFAULT_BINDINGS, 'jump', 1, 'KeyE')).toMatchObject({ jump: ['Space', 'KeyE'], use: ['ShiftRight'] });
  });

  test('an action never holds one key twice', () => {
    expect(rebind(DEFAULT_BINDINGS, 'jump', 1, 'Space').jump).toEqual(['Space']);
    expect(rebind(DEFAULT_BINDINGS, 'forward', 0, 'ArrowUp').forward).toEqual(['ArrowUp', 'KeyW']);
  });

  test('a slot can be cleared', () => {
    expect(unbind(DEFAULT_BINDINGS, 'forward', 0).forward).toEqual(['ArrowUp']);
  });

  test('the keys of the menus and the browser cannot be taken', () => {
    expect(['Escape', 'Tab', 'Enter', 'F5', 'ControlLeft', '', 'KeyF'].filter(isBindable)).toEqual(['KeyF']);
  });
});

describe('key labels', () => {
  const press = { code: 'KeyW', key: 'z', shiftKey: false, altKey: false };

  test('with no layout, a key is named after its place on QWERTY', () => {
    const labels = ['KeyW', 'Digit4', 'ArrowUp', 'Numpad8', 'Space'].map((code) => keyLabel(code, new Map()));
    expect(labels).toEqual(['W', '4', '↑', 'Numpad 8', 'Space']);
  });

  test('one press on AZERTY teaches that the forward key says Z', () => {
    expect(keyLabel('KeyW', learnKey(new Map(), press))).toBe('Z');
  });

  test('a shifted or dead key teaches nothing', () => {
    expect(learnKey(new Map(), { ...press, code: 'Digit1', key: '!', shiftKey: true }).size).toBe(0);
    expect(learnKey(new Map(), { ...press, key: 'Dead' }).size).toBe(0);
  });
});

describe('mouse spikes', () => {
  const accepted = (moves: number[]) => {
    const filter = new SpikeFilter();
    return moves.filter((dx) => filter.accepts(dx, 0));
  };

  test('a lone leap is dropped', () => expect(accepted([4, 6, -700, 5, NaN])).toEqual([4, 6, 5]));
  test('a flick that builds up is kept', () => expect(accepted([30, 110, 400, 90])).toEqual([30, 110, 400, 90]));
  test('a sudden flick loses only its first event', () => expect(accepted([0, 300, 320])).toEqual([0, 320]));
});

describe('sticks', () => {
  test('a worn stick at rest does nothing, and a diagonal is no faster than straight on', () => {
    expect(shapeStick(0.1, -0.1, 0.18)).toEqual({ x: 0, y: 0 });
    expect(Object.values(shapeStick(1, 1, 0.18))).toEqual(near(Math.SQRT1_2, Math.SQRT1_2));
  });

  test('a thumb beyond reach pulls the touch stick along', () => {
    const pose = { baseX: 100, baseY: 100, knobX: 0, knobY: 0 };
    expect(dragStick(pose, 100, 100)).toEqual(pose);
    expect(dragStick(pose, 120, 100)).toEqual({ ...pose, knobX: 20 });
    expect(Object.values(dragStick(pose, 300, 100))).toEqual(near(300 - STICK_REACH_PX, 100, STICK_REACH_PX, 0));
  });
});

describe('the camera', () => {
  test('forwards is away from it, whichever way it has turned', () => {
    const camera = new CameraRig();
    expect(camera.toWorld({ x: 0, y: 1 })).toEqual(near(0, -1));
    expect(camera.toWorld({ x: 1, y: 0 })).toEqual(near(1, 0));
    camera.turn(Math.PI / 2, 0);
    expect(camera.toWorld({ x: 0, y: 1 })).toEqual(near(1, 0));
  });

  test('a new life faces as the nearest start does', () => {
    const starts: Start[] = [
      { position: [10, 0, 0], facing: [-1, 0] },
      { position: [0, 0, -10], facing: [0.6, 0.8] },
    ];
    const camera = new CameraRig();
    camera.faceFromNearest(starts, [1, 0, -8]);
    expect(camera.toWorld({ x: 0, y: 1 })).toEqual(near(0.6, 0.8));
  });

  test('it swings round behind a marble that rolls across the view', () => {
    const camera = new CameraRig();
    for (let frame = 0; frame < 600; frame++) camera.follow([8, 0, 0], 1 / 60);
    expect(camera.toWorld({ x: 0, y: 1 })).toEqual(near(1, 0));
  });

  test('it stays put for a marble that backs up, and just after the player turned it', () => {
    const camera = new CameraRig();
    camera.follow([1, 0, 8], 1);
    expect(camera.yaw).toBe(0);
    camera.turn(0, 0.1);
    camera.follow([8, 0, 0], 0.5);
    expect(camera.yaw).toBe(0);
  });

  test('it never tips over the top', () => {
    const camera = new CameraRig();
    camera.turn(0, 100);
    expect(camera.pitch).toBeLessThan(Math.PI / 2);
  });
});
