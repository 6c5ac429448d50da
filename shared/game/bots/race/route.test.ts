import { expect, test } from 'vitest';
import type { LinePoint } from '../../arenas/lines';
import { Route, routeOn } from './route';

const point = (x: number, z = 0): LinePoint => ({
  position: [x, 0, z],
  room: 1,
  tilt: 0,
  footing: 'firm',
  isGuarded: false,
});
const lines = {
  safe: [0, 4, 8, 4, 0].map((z, i) => point(4 * i, z)),
  shortcuts: [{ leaves: 1, rejoins: 4, points: [point(8)] }],
};

test('a route is made once for each choice of lines and grip, and only so many are kept', () => {
  const first = routeOn(lines, [false], 0.5);
  expect(routeOn(lines, [false], 0.5)).toBe(first);
  for (const [takes, grip] of [
    [[true], 0.5],
    [[false], 0.9],
  ] as const) {
    expect(routeOn(lines, takes, grip)).toEqual(new Route(lines, takes, grip));
    expect(routeOn(lines, takes, grip)).not.toEqual(first);
  }
  for (let grip = 1; grip < 100; grip++) routeOn(lines, [false], grip);
  expect(routeOn(lines, [false], 0.5)).not.toBe(first);
});
