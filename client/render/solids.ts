/**
 * The arena as the eye meets it: how far is any point from the nearest solid? That one question keeps the camera out
 * of walls and finds the ground for shadows. A ball can safely move by that distance in any direction, so a path is
 * tested by moving it again and again ("sphere tracing"). A mesh has no inside, and is only searched close by.
 */
import { Quaternion, Vector3 } from 'three';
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

const TOUCHING = 0.01;
const MAX_STEPS = 96;
/** Any mesh that is further away than this is said to be this far. */
const MESH_SIGHT = 1.2;
const DOWN = new Vector3(0, -1, 0);
const local = new Vector3();
const probe = new Vector3();
const nearest = new Probe();

const length = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);

function reachOf(shape: Shape): number {
  if (shape.kind === 'box') return length(...shape.halfSize);
  if (shape.kind === 'cylinder') return length(shape.radius, shape.halfHeight);
  if (shape.kind === 'mesh') {
    const { vertices: all } = shape;
    return all.reduce((most, x, at) => (at % 3 ? most : Math.max(most, length(x, all[at + 1], all[at + 2]) || 0)), 0);
  }
  return length(shape.rimRadius, shape.depth) + BOWL_THICKNESS;
}

/** If that is less than `sight`, `nearest` then has the offset from the nearest point. */
function distanceToTriangles(tree: TriangleTree, point: Vector3, sight = MESH_SIGHT, except = -1): number {
  nearest.moveTo(point).range = sight;
  for (let i = tree.near(nearest) - 1; i >= 0; i--) {
    const triangle = tree.found[i];
    if (tree.solidOf(triangle) !== except && tree.measure(triangle, nearest)) nearest.range = nearest.distance;
  }
  return nearest.range;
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
  /** Those that never move or go, but for meshes. */
  readonly lasting: PlacedSolid[];
  /** All but the meshes that stand still, which are in `triangles`. */
  private readonly separate: PlacedSolid[];
  private readonly triangles: TriangleTree;
  private moved: number[] = [];

  constructor(readonly arena: Arena) {
    this.all = arena.solids.map(({ shape, position, rotation }) => ({
      shape,
      position: new Vector3(...position),
      rotation: new Quaternion(...rotation),
      inverse: new Quaternion(...rotation).invert(),
      scale: 1,
      warning: 0,
      reach: reachOf(shape),
    }));
    this.triangles = fixedTriangles(arena);
    this.hasOverhangs = arena.course !== undefined || this.triangles.size > 0;
    this.separate = this.all.filter(({ shape }, index) => shape.kind !== 'mesh' || !lasts(arena.solids[index]));
    this.lasting = this.all.filter(({ shape }, index) => shape.kind !== 'mesh' && lasts(arena.solids[index]));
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

  /** Whether any solid that lasts is this near a point, other than the one with the index `except`. */
  isNear(point: Vector3, metres: number, except = -1): boolean {
    if (distanceToTriangles(this.triangles, point, metres, except) < metres) return true;
    const isWithin = (solid: PlacedSolid): boolean =>
      solid.position.distanceTo(point) < solid.reach + metres && distanceTo(solid, point) < metres;
    return this.lasting.some((solid) => solid !== this.all[except] && isWithin(solid));
  }

  /** How far a ball of `radius` can go along the unit vector `direction`, up to `limit`. */
  sweep(from: Vector3, direction: Vector3, limit: number, radius: number, among?: PlacedSolid[]): number {
    const near = (among ?? this.separate).filter((solid) => {
      const along = Math.max(0, Math.min(limit, probe.subVectors(solid.position, from).dot(direction)));
      return probe.addScaledVector(direction, -along).length() < solid.reach + radius;
    });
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
    const sight = radius + 0.1;
    if (distanceToTriangles(this.triangles, centre, sight) >= sight) return undefined;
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
