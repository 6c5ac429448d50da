/** glTF's matrices: sixteen numbers, a column at a time. They are kept whole, so that a shear survives. */
import { type mat4, MathUtils, type vec3, type vec4 } from '@gltf-transform/core';
import type { Vec3 } from '../game/view';

export type Matrix = readonly number[];

export const composed = (translation: number[], rotation = [0, 0, 0, 1], scale = [1, 1, 1]): Matrix =>
  MathUtils.compose(translation as vec3, rotation as vec4, scale as vec3, Array(16).fill(0) as mat4);

export const IDENTITY = composed([0, 0, 0]);

/** Does `inner` first. */
export function product(outer: Matrix, inner: Matrix): Matrix {
  const result = Array<number>(16).fill(0);
  for (let at = 0; at < 16; at++) {
    for (let step = 0; step < 4; step++) result[at] += outer[4 * step + (at % 4)] * inner[at - (at % 4) + step];
  }
  return result;
}

/** Writes where the matrix takes a point. That may be over the point itself. */
export function transform(matrix: Matrix, point: ArrayLike<number>, into: Float64Array | Vec3, from = 0, to = 0): void {
  const x = point[from];
  const y = point[from + 1];
  const z = point[from + 2];
  for (let axis = 0; axis < 3; axis++) {
    into[to + axis] = x * matrix[axis] + y * matrix[4 + axis] + z * matrix[8 + axis] + matrix[12 + axis];
  }
}
