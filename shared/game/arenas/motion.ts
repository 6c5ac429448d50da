/** Platforms, spinners and crumbling floors have no state: where they are is a function of the frame. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Setup } from '../setup';
import type { Quat, SolidPose } from '../view';
import type { Arena, Solid } from './arena';
import { clamp, polar } from './geometry';

const WARNING_FRAMES = 2.5 * FRAMES_PER_SECOND;
/** The fraction of each trip that a platform spends waiting at an end. */
const DWELL = 0.12;

/** How much of the round has been played, from 0 to 1. A warm-up stays at 0. */
export function progressAt({ warmUp, startFrame, endFrame }: Setup, frame: number): number {
  return warmUp ? 0 : clamp((frame - startFrame) / Math.max(1, endFrame - startFrame), 0, 1);
}

/** The frame by which solids move. On a course it counts from the start, so that every run meets the same hazards. */
export const hazardFrame = ({ course }: Arena, { startFrame }: Setup, frame: number): number =>
  course ? frame - startFrame : frame;

/** How far a spinner has turned, in turns from +x towards +z. */
export const turnsAt = ({ periodFrames, phase = 0 }: NonNullable<Solid['spin']>, frame: number): number =>
  (frame / Math.round(Math.abs(periodFrames)) + phase) * Math.sign(periodFrames);

/** How far along its offset a platform is, from 0 to 1, easing in and out. */
export function travelAt(periodFrames: number, frame: number, phase = 0): number {
  const cycles = frame / Math.round(periodFrames) + phase;
  const thereAndBack = 1 - Math.abs(2 * (cycles - Math.floor(cycles)) - 1);
  const t = clamp((thereAndBack - DWELL) / (1 - 2 * DWELL), 0, 1);
  return t * t * (3 - 2 * t);
}

export function scaleAt({ crumbles, shape }: Solid, progress: number): number {
  if (!crumbles || progress <= crumbles.from || shape.kind === 'mesh') return 1;
  if (progress >= crumbles.to) return crumbles.finalScale;
  return 1 + ((crumbles.finalScale - 1) * (progress - crumbles.from)) / (crumbles.to - crumbles.from);
}

export function solidPoses(arena: Arena, setup: Setup, frame: number): SolidPose[] {
  const poses: SolidPose[] = [];
  const clock = hazardFrame(arena, setup, frame);
  arena.solids.forEach((solid, index) => {
    const { motion, spin, crumbles, position, rotation } = solid;
    if (!motion && !spin && !crumbles) return;
    const travel = motion ? travelAt(motion.periodFrames, clock, motion.phase) : 0;
    const along = (axis: number): number => position[axis] + (motion?.offset[axis] ?? 0) * travel;
    poses.push({
      index,
      position: [along(0), along(1), along(2)],
      rotation: spin ? spunBy(turnsAt(spin, clock), rotation) : [...rotation],
      scale: scaleAt(solid, progressAt(setup, frame)),
      warning: warningAt(solid, setup, frame),
    });
  });
  return poses;
}

function spunBy(turns: number, [x, y, z, w]: Quat): Quat {
  const [cos, sin] = polar(-turns / 2);
  return [cos * x + sin * z, cos * y + sin * w, cos * z - sin * x, cos * w - sin * y];
}

/** Rises to 1 as a solid is about to shrink. One that is never going to vanish calms down once it has begun. */
function warningAt({ crumbles }: Solid, setup: Setup, frame: number): number {
  if (!crumbles || setup.warmUp) return 0;
  const framesLeft = setup.startFrame + crumbles.from * (setup.endFrame - setup.startFrame) - frame;
  return clamp(1 - (crumbles.finalScale === 0 ? framesLeft : Math.abs(framesLeft)) / WARNING_FRAMES, 0, 1);
}
