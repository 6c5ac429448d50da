/** Platforms and crumbling floors have no state: where they are is a function of the frame. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Setup } from '../setup';
import type { SolidPose } from '../view';
import type { Arena, Solid } from './arena';
import { clamp } from './geometry';

const WARNING_FRAMES = 2.5 * FRAMES_PER_SECOND;
/** The fraction of each trip that a platform spends waiting at an end. */
const DWELL = 0.12;

/** How much of the round has been played, from 0 to 1. A warm-up stays at 0. */
export function progressAt({ warmUp, startFrame, endFrame }: Setup, frame: number): number {
  return warmUp ? 0 : clamp((frame - startFrame) / Math.max(1, endFrame - startFrame), 0, 1);
}

/** How far along its offset a platform is, from 0 to 1, easing in and out. */
export function travelAt(periodFrames: number, frame: number): number {
  const cycles = frame / periodFrames;
  const thereAndBack = 1 - Math.abs(2 * (cycles - Math.floor(cycles)) - 1);
  const t = clamp((thereAndBack - DWELL) / (1 - 2 * DWELL), 0, 1);
  return t * t * (3 - 2 * t);
}

export function scaleAt({ crumbles }: Solid, progress: number): number {
  if (!crumbles || progress <= crumbles.from) return 1;
  if (progress >= crumbles.to) return crumbles.finalScale;
  return 1 + ((crumbles.finalScale - 1) * (progress - crumbles.from)) / (crumbles.to - crumbles.from);
}

export function solidPoses(arena: Arena, setup: Setup, frame: number): SolidPose[] {
  const poses: SolidPose[] = [];
  arena.solids.forEach((solid, index) => {
    const { motion, crumbles, position } = solid;
    if (!motion && !crumbles) return;
    const travel = motion ? travelAt(motion.periodFrames, frame) : 0;
    const along = (axis: number): number => position[axis] + (motion?.offset[axis] ?? 0) * travel;
    poses.push({
      index,
      position: [along(0), along(1), along(2)],
      rotation: [...solid.rotation],
      scale: scaleAt(solid, progressAt(setup, frame)),
      warning: warningAt(solid, setup, frame),
    });
  });
  return poses;
}

/** Rises to 1 as a solid is about to shrink. One that is never going to vanish calms down once it has begun. */
function warningAt({ crumbles }: Solid, setup: Setup, frame: number): number {
  if (!crumbles || setup.warmUp) return 0;
  const framesLeft = setup.startFrame + crumbles.from * (setup.endFrame - setup.startFrame) - frame;
  return clamp(1 - (crumbles.finalScale === 0 ? framesLeft : Math.abs(framesLeft)) / WARNING_FRAMES, 0, 1);
}
