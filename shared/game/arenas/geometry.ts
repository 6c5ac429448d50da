/** Geometry for arenas. It uses only + − × ÷ and square roots, so every engine builds the same bits. */
import type { Quat, Vec3 } from '../view';
import type { Mesh, Solid } from './arena';

export type Point = [x: number, z: number];

/** Triangles whose normals are within about 35° of each other roll, and are shaded, as one smooth surface. */
export const SMOOTH_COSINE = 0.82;

/** The point at `distance` from the origin, `turns` of a circle from +x towards +z. */
export function polar(turns: number, distance = 1): Point {
  const angle = (turns - Math.round(turns)) * 2 * Math.PI;
  let cos = 0;
  let sin = 0;
  // The Taylor series, because Math.cos and Math.sin differ between engines.
  for (let n = 0, term = 1; n < 32; n += 2) {
    cos += term;
    term *= angle / (n + 1);
    sin += term;
    term *= -angle / (n + 2);
  }
  return [tidy(cos) * distance, tidy(sin) * distance];
}

/** Makes quarter turns exact. */
const tidy = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;

/** Turns a point about the origin, the same way as `polar`. */
export function turned([x, z]: Point, turns: number): Point {
  const [cos, sin] = polar(turns);
  return [x * cos - z * sin + 0, x * sin + z * cos + 0];
}

/** The point at `distance` from `centre`. */
export function around([x, z]: Point, turns: number, distance: number): Point {
  const [dx, dz] = polar(turns, distance);
  return [x + dx, z + dz];
}

/** The corners of `sides` equal chords, which reach `spread` turns to either side of a direction. */
export function arc(centre: Point, radius: number, turns: number, spread: number, sides: number): Point[] {
  return Array.from({ length: sides + 1 }, (_, i) => around(centre, turns + spread * ((2 * i) / sides - 1), radius));
}

/** The point at `distance` along the line from one point to another. */
export function towards([x, z]: Point, [toX, toZ]: Point, distance: number): Point {
  const share = distance / length(toX - x, toZ - z);
  return [x + (toX - x) * share, z + (toZ - z) * share];
}

export const length = (x: number, z: number): number => Math.sqrt(x * x + z * z);

export const clamp = (value: number, least: number, most: number): number =>
  value < least ? least : value > most ? most : value;

/** The rotation that points local +x along a direction, and keeps local z level. */
export function pointing(x: number, y: number, z: number): Quat {
  const run = length(x, z);
  const [yawCos, yawSin] = halfAngle(x / run, -z);
  const [pitchCos, pitchSin] = halfAngle(run / length(run, y), y);
  return [yawSin * pitchSin + 0, yawSin * pitchCos + 0, yawCos * pitchSin + 0, yawCos * pitchCos];
}

function halfAngle(cos: number, side: number): [cos: number, sin: number] {
  return [Math.sqrt(Math.max(0, 1 + cos) / 2), Math.sqrt(Math.max(0, 1 - cos) / 2) * (side < 0 ? -1 : 1)];
}

/** Where a rotation takes the x, y and z axes. */
export function axesOf([x, y, z, w]: Quat): [Vec3, Vec3, Vec3] {
  return [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
  ];
}

/** The radius of the sphere that a bowl is cut from. */
export const bowlRadius = (rimRadius: number, depth: number): number =>
  (rimRadius * rimRadius + depth * depth) / (2 * depth);

/** A mesh's vertices after a rotation. */
export function rotated({ vertices }: Mesh, rotation: Quat): Float64Array {
  const [forward, up, side] = axesOf(rotation);
  const result = new Float64Array(vertices.length);
  for (let at = 0; at < vertices.length; at += 3) {
    for (let axis = 0; axis < 3; axis++)
      result[at + axis] = vertices[at] * forward[axis] + vertices[at + 1] * up[axis] + vertices[at + 2] * side[axis];
  }
  return result;
}

/** Half the size, along x and z, of the level rectangle about its position that holds a solid, however it spins. */
export function footprint(solid: Solid): Point {
  const [x, z] = standingFootprint(solid);
  const isRound = solid.shape.kind === 'cylinder' || solid.shape.kind === 'bowl';
  return solid.spin && !isRound ? [length(x, z), length(x, z)] : [x, z];
}

function standingFootprint({ shape, rotation }: Solid): Point {
  if (shape.kind === 'cylinder') return [shape.radius, shape.radius];
  if (shape.kind === 'bowl') return [shape.rimRadius, shape.rimRadius];
  if (shape.kind === 'mesh') {
    const half = [0, 0, 0];
    rotated(shape, rotation).forEach((value, at) => (half[at % 3] = Math.max(half[at % 3], Math.abs(value))));
    return [half[0], half[2]];
  }
  const axes = axesOf(rotation);
  const along = (axis: number): number =>
    shape.halfSize.reduce((sum, half, i) => sum + half * Math.abs(axes[i][axis]), 0);
  return [along(0), along(2)];
}

/** The height of a solid's top at a point, or −Infinity beside it. A mesh has no one top, and gives that too. */
export function topAt({ shape, position, rotation }: Solid, x: number, z: number, scale = 1): number {
  const dx = x - position[0];
  const dz = z - position[2];
  const distance = length(dx, dz);
  if (scale === 0 || shape.kind === 'mesh') return -Infinity;
  if (shape.kind === 'cylinder') return distance <= shape.radius * scale ? position[1] + shape.halfHeight : -Infinity;
  if (shape.kind === 'bowl') {
    const radius = bowlRadius(shape.rimRadius, shape.depth);
    if (distance > shape.rimRadius) return -Infinity;
    return position[1] + radius - Math.sqrt(radius * radius - distance * distance);
  }
  const [halfX, halfY, halfZ] = shape.halfSize;
  if (distance > halfX + halfY + halfZ) return -Infinity;
  const [forward, up, side] = axesOf(rotation);
  const dy = (halfY - dx * up[0] - dz * up[2]) / up[1];
  const isWithin = (axis: Vec3, half: number): boolean =>
    Math.abs(dx * axis[0] + dy * axis[1] + dz * axis[2]) <= half * scale + 1e-6;
  return isWithin(forward, halfX) && isWithin(side, halfZ) ? position[1] + dy : -Infinity;
}

/** The highest fixed solid at a point. Except on a course, that is the only place to stand there. */
export function groundAt(solids: readonly Solid[], x: number, z: number): { solid: Solid; height: number } | undefined {
  let ground;
  for (const solid of solids) {
    const height = solid.motion || solid.spin ? -Infinity : topAt(solid, x, z);
    if (height > (ground?.height ?? -Infinity)) ground = { solid, height };
  }
  return ground;
}

/** Whether a point is inside a polygon: a line from it towards −x then crosses an odd number of sides. */
export function encloses(polygon: readonly Point[], x: number, z: number): boolean {
  let inside = false;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const spans = from[1] > z !== to[1] > z;
    if (spans && from[0] + ((to[0] - from[0]) * (z - from[1])) / (to[1] - from[1]) < x) inside = !inside;
    from = to;
  }
  return inside;
}

export const isObstacle = ({ surface }: Solid): boolean => surface === 'wall' || surface === 'bumper';
