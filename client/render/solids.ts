/**
 * The arena as the eye meets it: how far is any point from the nearest solid? That one question keeps the camera out
 * of walls and finds the ground for shadows. A ball can safely move by that distance in any direction, so a path is
 * tested by moving it again and again ("sphere tracing").
 */
import { Quaternion, Vector3 } from 'three';
import type { Arena, Shape } from '../../shared/game/arenas/arena';
import { bowlRadius } from '../../shared/game/arenas/geometry';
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
const DOWN = new Vector3(0, -1, 0);
const local = new Vector3();
const probe = new Vector3();

const length = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);

function reachOf(shape: Shape): number {
  if (shape.kind === 'box') return length(...shape.halfSize);
  if (shape.kind === 'cylinder') return length(shape.radius, shape.halfHeight);
  if (shape.kind === 'mesh') return 0;
  return length(shape.rimRadius, shape.depth) + BOWL_THICKNESS;
}

/** Negative inside. */
export function distanceTo({ shape, position, inverse, scale }: PlacedSolid, point: Vector3): number {
  if (scale <= 0 || shape.kind === 'mesh') return Infinity;
  const { x, y, z } = local.subVectors(point, position).applyQuaternion(inverse);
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

export class Solids {
  readonly all: PlacedSolid[];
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
  }

  /** Any solid that is not listed goes back to where the arena has it. */
  pose(poses: readonly SolidPose[]): void {
    for (const index of this.moved) this.put({ ...this.arena.solids[index], index, scale: 1, warning: 0 });
    const known = poses.filter(({ index }) => index in this.all);
    for (const pose of known) this.put(pose);
    this.moved = known.map(({ index }) => index);
  }

  distance(point: Vector3, among = this.all): number {
    let nearest = Infinity;
    for (const solid of among) nearest = Math.min(nearest, distanceTo(solid, point));
    return nearest;
  }

  /** How far a ball of `radius` can go along the unit vector `direction`, up to `limit`. */
  sweep(from: Vector3, direction: Vector3, limit: number, radius: number): number {
    const near = this.all.filter((solid) => {
      const along = Math.max(0, Math.min(limit, probe.subVectors(solid.position, from).dot(direction)));
      return probe.addScaledVector(direction, -along).length() < solid.reach + radius;
    });
    let gone = 0;
    for (let step = 0; step < MAX_STEPS && gone < limit; step++) {
      const room = this.distance(probe.copy(from).addScaledVector(direction, gone), near) - radius;
      if (room < TOUCHING) break;
      gone += room;
    }
    return Math.min(gone, limit);
  }

  groundBelow(from: Vector3, maxDrop: number): Ground | undefined {
    const drop = this.sweep(from, DOWN, maxDrop, 0);
    if (drop >= maxDrop) return undefined;
    const point = from.clone().addScaledVector(DOWN, drop);
    const solid = this.all.find((each) => distanceTo(each, point) < 2 * TOUCHING);
    if (!solid) return undefined;
    // Distance grows fastest straight out of a surface.
    const here = distanceTo(solid, point);
    const slope = (x: number, y: number, z: number): number => distanceTo(solid, probe.set(x, y, z).add(point)) - here;
    const normal = new Vector3(slope(TOUCHING, 0, 0), slope(0, TOUCHING, 0), slope(0, 0, TOUCHING)).normalize();
    return { point, normal, drop };
  }

  private put({ index, position, rotation, scale, warning }: SolidPose): void {
    const solid = this.all[index];
    solid.position.fromArray(position);
    solid.inverse.copy(solid.rotation.fromArray(rotation)).invert();
    solid.scale = scale;
    solid.warning = warning;
  }
}
