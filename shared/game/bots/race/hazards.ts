/** The boxes and cylinders of a course, as a bot foresees them: things to miss, floors to catch, and boosts to hit. */
import type { Layout, Solid } from '../../arenas/arena';
import { axesOf, length, type Point, turned } from '../../arenas/geometry';
import { travelAt, turnsAt } from '../../arenas/motion';
import type { Vec3 } from '../../view';

export interface Hazard {
  solid: Solid;
  /** Half its size along its own axes. A cylinder is a point with a radius. */
  half: Vec3;
  radius: number;
  axis: Point;
  /** No part of it is ever farther than this from its solid's position, measured level. */
  reach: number;
}

/** A hazard on one frame. */
export interface Posed {
  hazard: Hazard;
  position: Vec3;
  axis: Point;
}

const known = new WeakMap<Layout, Hazard[]>();

export function hazardsOf(layout: Layout): Hazard[] {
  const hazards = known.get(layout) ?? layout.solids.flatMap((solid) => asHazard(solid) ?? []);
  known.set(layout, hazards);
  return hazards;
}

/** Meshes, bowls and tilted boxes are track, which the lines describe. */
function asHazard(solid: Solid): Hazard | undefined {
  const { shape, rotation, motion } = solid;
  const [forward, up] = axesOf(rotation);
  if (up[1] < 0.999 || (shape.kind !== 'box' && shape.kind !== 'cylinder')) return undefined;
  const half: Vec3 = shape.kind === 'box' ? shape.halfSize : [0, shape.halfHeight, 0];
  const radius = shape.kind === 'cylinder' ? shape.radius : 0;
  const reach = length(half[0], half[2]) + radius + (motion ? length(motion.offset[0], motion.offset[2]) : 0);
  return { solid, half, radius, axis: [forward[0], forward[2]], reach };
}

export function posed(hazard: Hazard, frame: number): Posed {
  const { position, motion, spin } = hazard.solid;
  const travel = motion ? travelAt(motion.periodFrames, frame, motion.phase) : 0;
  return {
    hazard,
    position: motion ? (position.map((value, axis) => value + motion.offset[axis] * travel) as Vec3) : position,
    axis: spin ? turned(hazard.axis, turnsAt(spin, frame)) : hazard.axis,
  };
}

/** How far a point is from a hazard's outline, seen from above. It is negative inside. */
export function clearance({ hazard: { half, radius }, position, axis }: Posed, x: number, z: number): number {
  const dx = x - position[0];
  const dz = z - position[2];
  const ahead = Math.abs(dx * axis[0] + dz * axis[1]) - half[0];
  const aside = Math.abs(dz * axis[0] - dx * axis[1]) - half[2];
  return (ahead > 0 && aside > 0 ? length(ahead, aside) : Math.max(ahead, aside)) - radius;
}
