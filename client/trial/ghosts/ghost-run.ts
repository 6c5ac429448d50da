/** A recorded run, ready to roll beside the player. It keeps only its own poses, and lets the replay go. */
import type { ArenaId } from '../../../shared/game/setup';
import type { Replay } from '../../../shared/replay/replay';
import { poseAt, posesOf, type Run } from '../../../shared/replay/runs';
import type { BlendedView } from '../../net/interpolate';
import type { Ghost } from '../../render/stage-types';
import { Store } from '../../ui/state/store';

export interface GhostRun extends Run {
  /** Where it is at the same time from the start as the view. A finisher then waits beyond the line. */
  poseIn(view: BlendedView): Ghost | undefined;
  progressIn(view: BlendedView): number | undefined;
}

/** Somebody's run from a replay. It is not comparable if the course had another shape then. */
export type Rival = GhostRun & { isComparable: boolean };

/** For this visit. */
export const rivals = new Store<Partial<Record<ArenaId, Rival>>>({});

/** Blended as the player's marble is, or the two would tremble against each other. */
const framesRun = ({ frame, posedFrame = frame, setup }: BlendedView): number => posedFrame - setup.startFrame;

export function ghostRunOf(replay: Replay, run: Run): GhostRun {
  const poses = posesOf(replay, run);
  const endFrames = run.hasFinished ? Infinity : replay.lastFrame - replay.header.startFrame;
  return {
    ...run,
    poseIn(view) {
      const pose = framesRun(view) <= endFrames ? poseAt(poses, framesRun(view)) : undefined;
      return pose && { ...pose, design: run.player.design };
    },
    progressIn: (view) => poseAt(poses, framesRun(view))?.progress,
  };
}
