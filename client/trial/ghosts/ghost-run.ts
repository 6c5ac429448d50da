/** A recorded run, ready to roll beside the player. It keeps only its own poses, and lets the replay go. */
import type { Arena } from '../../../shared/game/arenas/arena';
import type { ArenaRef } from '../../../shared/game/setup';
import type { Vec3 } from '../../../shared/game/view';
import type { Replay } from '../../../shared/replay/replay';
import { poseAt, posesOf, type Run } from '../../../shared/replay/runs';
import type { BlendedView } from '../../net/interpolate';
import type { NamedGhost } from '../../ui/state/session';
import { Store } from '../../ui/state/store';

export interface GhostRun extends Run {
  /** Where it is at the same time from the start as the view. A finisher then waits beyond the line. */
  poseIn(view: BlendedView): NamedGhost | undefined;
  progressIn(view: BlendedView): number | undefined;
}

/** Somebody's run from a replay. It is not comparable if the course had another shape then. */
export type Rival = GhostRun & { isComparable: boolean };

/** For this visit. */
export const rivals = new Store<Partial<Record<ArenaRef, Rival>>>({});

/** Blended as the player's marble is, or the two would tremble against each other. */
const framesRun = ({ frame, posedFrame = frame, setup }: BlendedView): number => posedFrame - setup.startFrame;

/** A course that has changed shape may also have moved, so the ghost is moved as far as the start of `today` has. */
export function ghostRunOf(replay: Replay, run: Run, name: string, today: Arena = replay.arena): GhostRun {
  const [from, to] = [replay.arena, today].map(({ starts }) => starts[0].position);
  const moved = (position: Vec3): Vec3 => position.map((at, axis) => at + to[axis] - from[axis]) as Vec3;
  const poses = posesOf(replay, run);
  const endFrames = run.hasFinished ? Infinity : replay.lastFrame - replay.header.startFrame;
  return {
    ...run,
    poseIn(view) {
      const pose = framesRun(view) <= endFrames ? poseAt(poses, framesRun(view)) : undefined;
      return pose && { ...pose, position: moved(pose.position), design: run.player.design, name };
    },
    progressIn: (view) => poseAt(poses, framesRun(view))?.progress,
  };
}
