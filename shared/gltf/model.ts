/** A model between its file and its arena: loose triangles and markers, which are moved about in place. */
import type { Vec3 } from '../game/view';
import type { MarkerName } from './marker-names';
import { type Matrix, transform } from './matrices';

export interface Marker extends MarkerName {
  position: Vec3;
  /** Where its own x axis points, if somebody has aimed it. */
  aim?: Vec3;
}

export interface Triangles {
  /** x, y and z of three corners for each triangle. */
  corners: Float64Array;
  /** For each triangle: 0xrrggbb, with `SAMPLED` if a texture or its vertices had a say, or `NO_COLOUR`. */
  colours: Int32Array;
}

export interface Model extends Triangles {
  markers: Marker[];
  /** Those that may turn out to be floors. */
  markersMeshes: (Triangles & { marker: Marker })[];
  notes: string[];
}

export const [NO_COLOUR, SAMPLED] = [-1, 1 << 24];

export interface Bounds {
  least: Vec3;
  most: Vec3;
  size: Vec3;
}

const meshesOf = (model: Model | Triangles): Triangles[] => [
  model,
  ...('markersMeshes' in model ? model.markersMeshes : []),
];

export function boundsOf(models: (Model | Triangles)[]): Bounds {
  const [least, most] = [Infinity, -Infinity].map((far): Vec3 => [far, far, far]);
  for (const { corners } of models.flatMap(meshesOf)) {
    for (let at = 0; at < corners.length; at++) {
      if (corners[at] < least[at % 3]) least[at % 3] = corners[at];
      if (corners[at] > most[at % 3]) most[at % 3] = corners[at];
    }
  }
  return { least, most, size: [most[0] - least[0], most[1] - least[1], most[2] - least[2]] };
}

export function move(model: Model, matrix: Matrix): void {
  for (const { corners } of meshesOf(model)) {
    for (let at = 0; at < corners.length; at += 3) transform(matrix, corners, corners, at, at);
  }
  const turn = matrix.map((value, at) => (at < 12 ? value : 0));
  for (const { position, aim } of model.markers) {
    transform(matrix, position, position);
    if (aim) transform(turn, aim, aim);
  }
}

/** Writes the normal of the triangle whose corners begin at `at`, as long as its area, and returns that area. */
export function faceAt(corners: Float64Array, at: number, normal: number[]): number {
  for (let axis = 0; axis < 3; axis++) {
    const next = at + ((axis + 1) % 3);
    const last = at + ((axis + 2) % 3);
    const rising = (corners[next + 3] - corners[next]) * (corners[last + 6] - corners[last]);
    normal[axis] = (rising - (corners[last + 3] - corners[last]) * (corners[next + 6] - corners[next])) / 2;
  }
  return Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
}

/** Whether a face is no steeper than a floor may be, which is about 45°. */
export const isLevel = (normal: number[], area: number): boolean => Math.abs(normal[1]) > 0.7 * area;

/** Leaves out the triangles that have no area, or a corner that is no number, and any marker that is nowhere. */
export function tidied(model: Model): Model {
  const notes = [...model.notes];
  const holes = model.corners.some((value) => !Number.isFinite(value));
  if (holes) notes.push('Some of its corners are no numbers, so their triangles are left out.');
  const markers = model.markers.filter(({ position }) => position.every(Number.isFinite));
  const markersMeshes = model.markersMeshes.map((mesh) => ({ ...mesh, ...withArea(mesh) }));
  return { ...withArea(model), markers, markersMeshes, notes };
}

function withArea({ corners, colours }: Triangles): Triangles {
  const normal = [0, 0, 0];
  let kept = 0;
  for (let triangle = 0; triangle < colours.length; triangle++) {
    const area = faceAt(corners, 9 * triangle, normal);
    if (!(area > 0 && area < Infinity)) continue;
    if (kept < triangle) corners.copyWithin(9 * kept, 9 * triangle, 9 * triangle + 9);
    colours[kept++] = colours[triangle];
  }
  return { corners: corners.subarray(0, 9 * kept), colours: colours.subarray(0, kept) };
}
