import type { Vec3 } from '../../view';
import { length, type Point } from '../geometry';

export const plus = (a: Vec3, b: Vec3, times = 1): Vec3 => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
  a[2] + b[2] * times,
];
export const minus = (a: Vec3, b: Vec3): Vec3 => plus(a, b, -1);
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const between = (a: Vec3, b: Vec3, share: number): Vec3 => plus(a, minus(b, a), share);

/** Seen from above. */
export const levelDistance = (a: Vec3, b: Vec3): number => length(a[0] - b[0], a[2] - b[2]);
export const distance = (a: Vec3, b: Vec3): number => length(levelDistance(a, b), a[1] - b[1]);

/** The level direction from one point to another, unless one is over the other. */
export function heading(from: Vec3, to: Vec3): Point | undefined {
  const run = levelDistance(from, to);
  return run > 1e-3 ? [(to[0] - from[0]) / run, (to[2] - from[2]) / run] : undefined;
}

export const ahead = ([x, y, z]: Vec3, [dx, dz]: Point, metres: number): Vec3 => [x + dx * metres, y, z + dz * metres];
export const rightOf = ([x, z]: Point): Point => [-z, x];

export const meanOf = (points: readonly Vec3[]): Vec3 =>
  points.reduce((sum, point) => plus(sum, point, 1 / points.length), [0, 0, 0]);
