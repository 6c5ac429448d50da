/**
 * A triangle is kept as a frame of its own: a corner, an axis along its longest side, one across, and its normal. In
 * that frame the nearest point is a few sums away, even on a sliver.
 */

// Where each of a triangle's numbers is. Its corners are at (0, 0), (BASE, 0) and (APEX, HEIGHT).
export const ALONG = 3;
export const ACROSS = 6;
export const NORMAL = 9;
export const BASE = 12;
export const APEX = 13;
export const HEIGHT = 14;
/** See margins.ts. */
export const MARGIN = 15;
export const STRIDE = 16;
/** A triangle thinner than this has no surface. */
const THINNEST = 1e-6;
/** Far outside the world. Much further, and one cube of a grid could not be told from the next. */
const FARTHEST = 1e6;

function squaredSide(points: Float64Array, a: number, b: number): number {
  const x = points[b] - points[a];
  const y = points[b + 1] - points[a + 1];
  const z = points[b + 2] - points[a + 2];
  return x * x + y * y + z * z;
}

/** Returns false for a triangle with no surface, or with a corner that is missing, not a number or absurdly far. */
export function writeFrame(
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  frames: Float64Array,
  at: number,
): boolean {
  const squaredBase = squaredSide(points, a, b);
  if (squaredSide(points, b, c) > squaredBase) return writeFrame(points, b, c, a, frames, at);
  if (squaredSide(points, c, a) > squaredBase) return writeFrame(points, c, a, b, frames, at);
  const base = Math.sqrt(squaredBase);
  let apex = 0;
  for (let i = 0; i < 3; i++) {
    frames[at + i] = points[a + i];
    frames[at + ALONG + i] = (points[b + i] - points[a + i]) / base;
    apex += (points[c + i] - points[a + i]) * frames[at + ALONG + i];
  }
  let squaredHeight = 0;
  for (let i = 0; i < 3; i++) {
    const across = (frames[at + ACROSS + i] = points[c + i] - points[a + i] - apex * frames[at + ALONG + i]);
    squaredHeight += across * across;
  }
  const height = Math.sqrt(squaredHeight);
  for (let i = 0; i < 3; i++) frames[at + ACROSS + i] /= height;
  for (let i = 0; i < 3; i++) {
    const next = at + ((i + 1) % 3);
    const last = at + ((i + 2) % 3);
    frames[at + NORMAL + i] =
      frames[next + ALONG] * frames[last + ACROSS] - frames[last + ALONG] * frames[next + ACROSS];
  }
  frames[at + BASE] = base;
  frames[at + APEX] = apex;
  frames[at + HEIGHT] = height;
  return height > THINNEST && base + Math.abs(points[a]) + Math.abs(points[a + 1]) + Math.abs(points[a + 2]) < FARTHEST;
}
