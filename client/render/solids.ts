/**
 * The arena as the eye meets it: how far is any point from the nearest solid? That one question keeps the camera out
 * of walls and finds the ground for shadows. A ball can safely move by that distance in any direction, so a path is
 * tested by moving it again and again ("sphere tracing"). A mesh has no inside, and is only searched close by.
 */
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import type { Arena, Shape, Solid } from '../../shared/game/arenas/arena';
import { bowlRadius } from '../../shared/game/arenas/geometry';
import { fixedTriangles, ownTriangles, Probe, type TriangleTree } from '../../shared/game/physics/triangle-tree';
import type { SolidPose } from '../../shared/game/view';

export const BOWL_THICKNESS = 0.7;

/** A solid where it is on this frame. */
export interface PlacedSolid {
  shape: Shape;
  position: Vector3;
  rotation: Quaternion;
  inverse: Quaternion;
  scale: number;
  warning: number;
  /** All of it lies within this distance of `position`. */
  reach: number;
}

export interface Ground {
  point: Vector3;
  normal: Vector3;
  /** How far below the point asked about. */
  drop: number;
}

/** Where an arena is, for the scenery and the camera that go round it. */
export interface Spread {
  /** At the height of the play. */
  centre: Vector3;
  radius: number;
  /** The height of the lowest floor, more or less. */
  base: number;
}

const TOUCHING = 0.01;
const MAX_STEPS = 96;
/** Any mesh that is further away than this is said to be this far. */
const MESH_SIGHT = 1.2;
/** No question looks at more solids or triangles than this, however many a player has heaped in one place. */
const CROWD = 200;
const DOWN = new Vector3(0, -1, 0);
const local = new Vector3();
const probe = new Vector3();
const nearest = new Probe();

const length = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);

/** In its own frame. */
function boxOf(shape: Shape): Box3 {
  if (shape.kind === 'mesh') return new Box3().setFromArray(shape.vertices);
  const half =
    shape.kind === 'box'
      ? new Vector3(...shape.halfSize)
      : shape.kind === 'cylinder'
        ? new Vector3(shape.radius, shape.halfHeight, shape.radius)
        : new Vector3(shape.rimRadius, shape.depth, shape.rimRadius).addScalar(BOWL_THICKNESS);
  return new Box3(half.clone().negate(), half);
}

/** A built-in arena lies round the origin, and a player's may be anywhere. */
function spreadOf({ theme, radius, starts, fallHeight }: Arena, all: Box3): Spread {
  if (!theme || all.isEmpty()) return { centre: new Vector3(), radius, base: 0 };
  const centre = all.getCenter(new Vector3());
  if (starts.length > 0) centre.y = starts.reduce((sum, { position }) => sum + position[1], 0) / starts.length;
  return { centre, radius: Math.max(8, 0.42 * all.min.distanceTo(all.max)), base: Math.max(all.min.y, fallHeight) };
}

/** If that is less than `sight`, `nearest` then has the offset from the nearest point. */
function distanceToTriangles(tree: TriangleTree, point: Vector3, sight = MESH_SIGHT, except = -1): number {
  // Beside a finely made model too many are in sight. Then it closes in on the range at which the first ones show.
  let [clear, crowded] = [0, sight];
  for (let tries = 0, range = sight; tries < 6; tries++, range = (clear + crowded) / 2) {
    nearest.moveTo(point).range = range;
    const count = tree.near(nearest, CROWD);
    if (count > CROWD) {
      crowded = range;
      continue;
    }
    for (let i = count - 1; i >= 0; i--) {
      const triangle = tree.found[i];
      if (tree.solidOf(triangle) !== except && tree.measure(triangle, nearest)) nearest.range = nearest.distance;
    }
    if (nearest.range < range || range === sight) return nearest.range;
    clear = range;
  }
  return clear;
}

const groundAt = (point: Vector3, drop: number): Ground => ({
  point,
  normal: new Vector3(nearest.offsetX, nearest.offsetY, nearest.offsetZ).normalize(),
  drop,
});

/** Negative inside. */
export function distanceTo({ shape, position, inverse, scale }: PlacedSolid, point: Vector3): number {
  if (scale <= 0) return Infinity;
  const { x, y, z } = local.subVectors(point, position).applyQuaternion(inverse);
  if (shape.kind === 'mesh') return distanceToTriangles(ownTriangles(shape), local);
  const { abs, max, min } = Math;
  if (shape.kind === 'box') {
    const [halfX, halfY, halfZ] = shape.halfSize;
    const [a, b, c] = [abs(x) - halfX * scale, abs(y) - halfY, abs(z) - halfZ * scale];
    return length(max(a, 0), max(b, 0), max(c, 0)) + min(max(a, b, c), 0);
  }
  if (shape.kind === 'cylinder') {
    const [a, b] = [length(x, z) - shape.radius * scale, abs(y) - shape.halfHeight];
    return length(max(a, 0), max(b, 0)) + min(max(a, b), 0);
  }
  const curve = bowlRadius(shape.rimRadius, shape.depth);
  const middle = curve + BOWL_THICKNESS / 2;
  const [out, down] = [length(x, z), curve - y];
  const sine = (shape.rimRadius * scale) / curve;
  const cosine = Math.sqrt(1 - min(1, sine * sine));
  const withinRim = out * cosine <= down * sine;
  const toMiddle = withinRim ? abs(length(out, down) - middle) : length(out - middle * sine, down - middle * cosine);
  return toMiddle - BOWL_THICKNESS / 2;
}

export const lasts = ({ shape, motion, spin, crumbles }: Solid): boolean =>
  !motion && !spin && (!crumbles || shape.kind === 'mesh');

export class Solids {
  readonly all: PlacedSolid[];
  readonly hasOverhangs: boolean;
  readonly spread: Spread;
  /** Those that never move or go, but for meshes. */
  readonly lasting: PlacedSolid[];
  /** All but the meshes that stand still, which are in `triangles`. */
  private readonly separate: PlacedSolid[];
  private readonly triangles: TriangleTree;
  private moved: number[] = [];

  constructor(readonly arena: Arena) {
    const bounds = new Box3();
    this.all = arena.solids.map((solid) => {
      const [position, rotation] = [new Vector3(...solid.position), new Quaternion(...solid.rotation)];
      const box = boxOf(solid.shape);
      const reach = box.isEmpty() ? 0 : box.min.clone().negate().max(box.max).length();
      bounds.union(box.applyMatrix4(new Matrix4().makeRotationFromQuaternion(rotation).setPosition(position)));
      return {
        shape: solid.shape,
        position,
        rotation,
        inverse: rotation.clone().invert(),
        scale: 1,
        warning: 0,
        reach,
      };
    });
    this.spread = spreadOf(arena, bounds);
    this.triangles = fixedTriangles(arena);
    this.hasOverhangs = (arena.course ?? arena.theme) !== undefined || this.triangles.size > 0;
    // The largest come first, so that it is the smallest of a crowd that are overlooked.
    const those = (test: (solid: Solid) => boolean): PlacedSolid[] =>
      this.all.filter((_, index) => test(arena.solids[index])).sort((a, b) => b.reach - a.reach);
    this.separate = those((solid) => solid.shape.kind !== 'mesh' || !lasts(solid));
    this.lasting = those((solid) => solid.shape.kind !== 'mesh' && lasts(solid));
  }

  /** Any solid that is not listed goes back to where the arena has it. */
  pose(poses: readonly SolidPose[]): void {
    for (const index of this.moved) this.put({ ...this.arena.solids[index], index, scale: 1, warning: 0 });
    const known = poses.filter(({ index }) => index in this.all);
    for (const pose of known) this.put(pose);
    this.moved = known.map(({ index }) => index);
  }

  distance(point: Vector3, among = this.separate, withMeshes = this.triangles.size > 0): number {
    let least = withMeshes ? distanceToTriangles(this.triangles, point) : Infinity;
    for (const solid of among) least = Math.min(least, distanceTo(solid, point));
    return least;
  }

  /** The other solids that last, and may touch this one. */
  around(index: number): PlacedSolid[] {
    const own = this.all[index];
    const mayTouch = (solid: PlacedSolid): boolean =>
      solid !== own && solid.position.distanceToSquared(own.position) < (solid.reach + own.reach + 0.5) ** 2;
    return this.lasting.filter(mayTouch).slice(0, CROWD);
  }

  /** Whether any of `among` or of the fixed meshes is this near a point, other than the mesh with the index `except`. */
  isNear(point: Vector3, metres: number, except = -1, among = this.lasting): boolean {
    if (distanceToTriangles(this.triangles, point, metres, except) < metres) return true;
    return among.some(
      (solid) => solid.position.distanceTo(point) < solid.reach + metres && distanceTo(solid, point) < metres,
    );
  }

  /** How far a ball of `radius` can go along the unit vector `direction`, up to `limit`. */
  sweep(from: Vector3, direction: Vector3, limit: number, radius: number, among?: PlacedSolid[]): number {
    const near = (among ?? this.separate).filter((solid) => {
      const along = Math.max(0, Math.min(limit, probe.subVectors(solid.position, from).dot(direction)));
      return probe.addScaledVector(direction, -along).length() < solid.reach + radius;
    });
    near.length = Math.min(near.length, CROWD);
    const withMeshes = !among && this.triangles.size > 0;
    let gone = 0;
    for (let step = 0; step < MAX_STEPS && gone < limit; step++) {
      const room = this.distance(probe.copy(from).addScaledVector(direction, gone), near, withMeshes) - radius;
      if (room < TOUCHING) break;
      gone += room;
    }
    return Math.min(gone, limit);
  }

  /** The first of `among` or of the fixed meshes that lies under a point. */
  groundBelow(from: Vector3, maxDrop: number, among = this.separate): Ground | undefined {
    nearest.range = 1e-4;
    const isOverMesh = this.triangles.cast(from, probe.copy(from).addScaledVector(DOWN, maxDrop), nearest) >= 0;
    const mesh = isOverMesh ? groundAt(new Vector3().copy(nearest), nearest.distance) : undefined;
    const limit = mesh?.drop ?? maxDrop;
    const drop = this.sweep(from, DOWN, limit, 0, among);
    if (drop >= limit) return mesh;
    const point = from.clone().addScaledVector(DOWN, drop);
    const solid = among.find((each) => distanceTo(each, point) < 2 * TOUCHING);
    if (!solid) return mesh;
    // Distance grows fastest straight out of a surface. A sheet is asked from further off, to stay on one side of it.
    const asked = point.clone().addScaledVector(DOWN, solid.shape.kind === 'mesh' ? -5 * TOUCHING : 0);
    const here = distanceTo(solid, asked);
    const slope = (x: number, y: number, z: number): number => distanceTo(solid, probe.set(x, y, z).add(asked)) - here;
    const normal = new Vector3(slope(TOUCHING, 0, 0), slope(0, TOUCHING, 0), slope(0, 0, TOUCHING)).normalize();
    return { point, normal, drop };
  }

  /** Where a ball touches a fixed mesh. On a bank, that is not under it. */
  trackTouching(centre: Vector3, radius: number): Ground | undefined {
    // Only a triangle that is found gives the probe a distance.
    nearest.distance = Infinity;
    if (distanceToTriangles(this.triangles, centre, radius + 0.1) < nearest.distance) return undefined;
    const ground = groundAt(centre.clone(), radius);
    ground.point.addScaledVector(ground.normal, -nearest.distance);
    return ground;
  }

  private put({ index, position, rotation, scale, warning }: SolidPose): void {
    const solid = this.all[index];
    solid.position.fromArray(position);
    solid.inverse.copy(solid.rotation.fromArray(rotation)).invert();
    solid.scale = scale;
    solid.warning = warning;
  }
}
