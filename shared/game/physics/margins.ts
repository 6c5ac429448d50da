/**
 * A ball that rests on an edge or a corner has its centre beside the triangle, not over it. How far beside, as a share
 * of the ball's reach, is the triangle's margin. Amid a flat floor that is nothing, since the next triangle would be
 * nearer. On a curve it is the sine of the bend, and at a rim or a crease it is the whole reach.
 */
import { SMOOTH_COSINE } from '../arenas/geometry';
import { MARGIN, NORMAL, STRIDE } from './triangle-frames';

/** Leaves no gap between two margins for rounding to fall in. */
const LEAST_MARGIN = 1e-3;

function scrambled(bits: number): number {
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

/** For each vertex, the first that is in the very same place. */
function weld(points: Float64Array): Int32Array {
  const count = Math.floor(points.length / 3);
  const mask = (4 << (31 - Math.clz32(count | 1))) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const isSame = (a: number, b: number): boolean =>
    points[3 * a] === points[3 * b] &&
    points[3 * a + 1] === points[3 * b + 1] &&
    points[3 * a + 2] === points[3 * b + 2];
  return new Int32Array(count).map((_, vertex) => {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) hash = scrambled(hash + ((points[3 * vertex + axis] * 65536) | 0));
    // After a few tries it is left by itself, which only widens a margin.
    for (let tries = 0, slot = hash >>> 8; tries < 16; tries++, slot++) {
      if (slots[slot & mask] < 0) slots[slot & mask] = vertex;
      if (isSame(slots[slot & mask], vertex)) return slots[slot & mask];
    }
    return vertex;
  });
}

/** For the triangles of one mesh. `corners` has the three vertices of each of `frames`, anticlockwise about its normal. */
export function writeMargins(points: Float64Array, corners: Int32Array, frames: Float64Array): void {
  const welded = weld(points);
  const pointAt = (corner: number): number => welded[corners[corner]];
  const normalAt = (corner: number): number => Math.floor(corner / 3) * STRIDE + NORMAL;
  /** At each point, the sum of its triangles' normals, all turned to one side. */
  const normals = new Float64Array(3 * welded.length);
  const cosineAt = (corner: number): number => {
    const own = normalAt(corner);
    const at = 3 * pointAt(corner);
    const size = Math.sqrt(
      normals[at] * normals[at] + normals[at + 1] * normals[at + 1] + normals[at + 2] * normals[at + 2],
    );
    return (frames[own] * normals[at] + frames[own + 1] * normals[at + 1] + frames[own + 2] * normals[at + 2]) / size;
  };
  for (let corner = 0; corner < corners.length; corner++) {
    const side = cosineAt(corner) < 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) normals[3 * pointAt(corner) + axis] += side * frames[normalAt(corner) + axis];
  }

  // Round a point that is surrounded, each triangle ends where another begins, so these sums come to nothing.
  const loose = new Int32Array(welded.length);
  const leastCosines = new Float64Array(welded.length).fill(1);
  for (let corner = 0; corner < corners.length; corner++) {
    const point = pointAt(corner);
    const first = corner - (corner % 3);
    const cosine = cosineAt(corner);
    const swept =
      scrambled(pointAt(first + ((corner + 1) % 3)) + 1) - scrambled(pointAt(first + ((corner + 2) % 3)) + 1);
    loose[point] += cosine < 0 ? -swept : swept;
    leastCosines[point] = Math.min(leastCosines[point], Math.abs(cosine));
  }

  const sineOf = (cosine: number): number => Math.sqrt(Math.max(0, 1 - cosine * cosine));
  for (let corner = 0; corner < corners.length; corner++) {
    const point = pointAt(corner);
    const isSmooth = loose[point] === 0 && leastCosines[point] >= SMOOTH_COSINE;
    const margin = isSmooth ? Math.min(1, LEAST_MARGIN + sineOf(cosineAt(corner)) + sineOf(leastCosines[point])) : 1;
    const at = Math.floor(corner / 3) * STRIDE + MARGIN;
    frames[at] = Math.max(frames[at], margin);
  }
}
