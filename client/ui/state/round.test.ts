import { expect, test } from 'vitest';
import { summariseRound } from './round';

const racer = (seat, place, splits) => ({ seat, place, splits, hasFinished: splits.length === 2 });
const viewOf = (racers, round = 1) => ({
  setup: { round, mode: 'race', startFrame: 0, endFrame: 9000 },
  ...{ phase: 'playing', frame: 500, marbles: [], scores: [], racers },
});
const placesAfter = (...views) =>
  views.reduce((before, view) => summariseRound(view, 1, before), undefined).racers.map(({ place }) => place);

const won = viewOf([racer(0, 1, [100, 200]), racer(1, 2, [150])]);

test('a winner who leaves keeps first place from the rest, until the next round', () => {
  const left = viewOf([racer(1, 1, [150])]);
  expect(placesAfter(won, left, left)).toEqual([2]);
  expect(placesAfter(won, viewOf([racer(0, 2, []), racer(1, 1, [150, 300])]))).toEqual([3, 2]);
  expect(placesAfter(won, left, viewOf([racer(1, 1, [])], 2))).toEqual([1]);
});

test('a finish that a rollback takes back holds no place', () => {
  expect(placesAfter(won, viewOf([racer(0, 2, [100]), racer(1, 1, [150])]))).toEqual([2, 1]);
});
