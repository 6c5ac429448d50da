/**
 * When a race ends. Nobody likes to wait for somebody who has gone to make tea, and nobody likes to be stopped in
 * sight of the line. So the first finish sets a generous limit, and the race ends early once nobody is on their way.
 */
import { COURSE_TITLES } from '../game/arenas/courses/titles';
import { isBuiltIn, type Setup } from '../game/setup';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { MAX_ROUND_SECONDS } from './messages';

/** For a race that nobody finishes. */
export const LONGEST_RACE_SECONDS = 360;
/** The rest have at least this long after the first finish. */
export const CHASE_SECONDS = 30;
/** Bronze is about the time of an easy bot that knows the way. A newcomer has that to learn, and falls off. */
export const NEWCOMER_TIMES_BRONZE = 2;
/** A reload takes less. */
export const GONE_AFTER_MS = 10_000;
/** No player's clock is this far ahead of the room's, so a new end is never in anybody's past. */
export const LAST_CALL_SECONDS = 3;

export interface Straggler {
  /** The frame on which they took their seat. */
  since: number;
  checkpoints: number;
  silentMs: number;
}

/** A player's course may be far longer than the game's own. `bronzeSeconds` is from its file, if that says. */
export const raceSeconds = (bronzeSeconds = 0): number =>
  Math.max(LONGEST_RACE_SECONDS, Math.min(MAX_ROUND_SECONDS, Math.ceil(NEWCOMER_TIMES_BRONZE * bronzeSeconds)));

/**
 * The frame on which the race should end, as things are on `frame`. It is never later than the set-up says. On a
 * player's course that has no medal times, the winner's time stands in for bronze.
 */
export function raceEnd(
  setup: Setup,
  frame: number,
  firstFinish: number,
  stragglers: readonly Straggler[],
  bronzeSeconds = (firstFinish - setup.startFrame) / FRAMES_PER_SECOND,
): number {
  const chaseFrames = CHASE_SECONDS * FRAMES_PER_SECOND;
  const isOnTheirWay = ({ since, checkpoints, silentMs }: Straggler): boolean =>
    silentMs <= GONE_AFTER_MS && (checkpoints > 0 || frame < Math.max(firstFinish, since) + chaseFrames);
  const bronze = isBuiltIn(setup.arena) ? COURSE_TITLES[setup.arena].medals.bronze : bronzeSeconds;
  const newcomerFrames = Math.ceil(NEWCOMER_TIMES_BRONZE * bronze) * FRAMES_PER_SECOND;
  const limit = stragglers.some(isOnTheirWay)
    ? Math.max(firstFinish + chaseFrames, setup.startFrame + newcomerFrames)
    : 0;
  return Math.min(setup.endFrame, Math.max(limit, frame + LAST_CALL_SECONDS * FRAMES_PER_SECOND));
}
