import { expect, test } from 'vitest';
import { Easing } from './easing';

function scene(places: number[][], maxDistance = 5) {
  const bodies = new Map(places.map((values, id) => [id, { values, life: 0 }]));
  const source = {
    get bodies() {
      return bodies.keys();
    },
    place: (body: number) => bodies.get(body),
  };
  const easing = new Easing(source, { fade: 0.5, maxDistance });
  const correct = (change: () => unknown) => {
    easing.beforeCorrection();
    change();
    easing.afterCorrection();
  };
  const move = (body: number, values: number[], life = 0) => correct(() => bodies.set(body, { values, life }));
  return { bodies, easing, correct, move };
}

test('a corrected body is drawn where it was, in any number of dimensions, and then glides over', () => {
  const { easing, move } = scene([[1], [1, 2, 3, 4], [1, 2]]);
  move(1, [2, 2, 3, 2]);
  move(2, [1, 5]);
  expect([0, 1, 2].map((body) => easing.offset(body))).toEqual([undefined, [-1, 0, 0, 2], [0, -3]]);
  easing.fade();
  move(2, [2, 5]);
  expect(easing.offset(2)).toEqual([-1, -1.5]);
});

test('a body jumps if its corrections add up to too much', () => {
  const { easing, move } = scene([[0, 0]]);
  move(0, [3, 4]);
  expect(easing.offset(0)).toEqual([-3, -4]);
  move(0, [3, 4.1]);
  expect(easing.offset(0)).toBeUndefined();
});

test('nothing is eased across a teleport, whether play or a correction brings it', () => {
  const { bodies, easing, move } = scene([[0], [0]]);
  move(0, [1], 1);
  move(1, [1]);
  bodies.set(1, { values: [2], life: 1 });
  expect([easing.offset(0), easing.offset(1)]).toEqual([undefined, undefined]);
  move(1, [4], 1);
  expect(easing.offset(1)).toEqual([-2]);
});

test('a body that a correction removes or brings has no offset', () => {
  const { bodies, easing, correct, move } = scene([[0]]);
  move(0, [1]);
  correct(() => bodies.delete(0));
  move(0, [2]);
  expect(easing.size).toBe(0);
});

test.each([NaN, Infinity])('a place that was %d leaves nothing behind', (broken) => {
  const { easing, move } = scene([[broken]], Infinity);
  move(0, [1]);
  expect(easing.size).toBe(0);
});

test('of a thousand bodies only the moved ones are kept, and only until they have arrived', () => {
  const { easing, move } = scene(Array.from({ length: 1000 }, (_, i) => [i, 0]));
  move(700, [700, 1]);
  expect(easing.size).toBe(1);
  for (let frame = 0; frame < 40; frame++) easing.fade();
  expect(easing.size).toBe(0);
});
