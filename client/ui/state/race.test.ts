import { expect, test } from 'vitest';
import type { WorldView } from '../../../shared/game/view';
import { gapText, raceTimeText } from '../words';
import { gapAtLastGate, gapsToLeader, leftToWatch } from './race';
import type { Racer } from './round';

test('times are cut to hundredths, and a gap of one frame is no dead heat', () => {
  expect([-5, 0, 119, 7199, 7482].map(raceTimeText)).toEqual(['0:00.00', '0:00.00', '0:00.99', '0:59.99', '1:02.35']);
  expect([0, 1, -1, 150].map(gapText)).toEqual(['+0.00', '+0.01', '−0.01', '+1.25']);
});

test('a split is against whoever reached that gate first, and against nobody if none has', () => {
  expect(gapAtLastGate([100, 260], [[90, 250, 400], [80, 240], [70]])).toBe(20);
  expect(gapAtLastGate([100, 260], [[90, 300]])).toBe(-40);
  expect(gapAtLastGate([100, 260], [[90]])).toBeUndefined();
  expect(gapAtLastGate([], [[90]])).toBeUndefined();
});

test('the scoreboard’s gaps never disagree with its order', () => {
  const splits = [[110, 300], [100, 350], [120], [200], []];
  expect(gapsToLeader(splits.map((each) => ({ splits: each }) as Racer))).toEqual([
    undefined,
    50,
    undefined,
    90,
    undefined,
  ]);
});

test('a finisher watches the rest, leader first, once their own finish has been seen', () => {
  const racers = [
    { seat: 0, place: 1, splits: [1000], hasFinished: true },
    { seat: 1, place: 4, splits: [], hasFinished: false },
    { seat: 2, place: 3, splits: [], hasFinished: false },
    { seat: 3, place: 2, splits: [1200], hasFinished: true },
  ];
  const at = (frame: number, phase = 'playing') => ({ racers, phase, frame, setup: { startFrame: 0 } }) as WorldView;
  expect(leftToWatch(at(1210), 0)).toEqual([]);
  expect(leftToWatch(at(1300), 0)).toEqual([3, 2, 1]);
  expect(leftToWatch(at(1500), 0)).toEqual([2, 1]);
  expect(leftToWatch(at(1500), 1)).toEqual([]);
  expect(leftToWatch(at(1500, 'podium'), 0)).toEqual([]);
});
