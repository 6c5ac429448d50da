/** The order of a race's result. The rules and a replay go by this, and so does the room for those who finish. */
import { FRAMES_PER_SECOND } from '../netcode/core/game';

export interface Timing {
  /** For each gate passed, in order, the frames from the start. */
  splits: readonly number[];
  hasFinished: boolean;
}

/** Below zero if `a` is ahead: it has passed more gates, or passed the last of as many sooner. */
export function byTiming(a: Timing, b: Timing): number {
  return b.splits.length - a.splits.length || (a.splits.at(-1) ?? 0) - (b.splits.at(-1) ?? 0);
}

/** The place of each, from 1. Equals share the better place. */
export function placesOf<T>(racers: readonly T[], compare: (a: T, b: T) => number): number[] {
  return racers.map((racer) => racers.reduce((place, rival) => place + Number(compare(rival, racer) < 0), 1));
}

/** A time, for other programs. Thousandths tell any two frames apart. */
export const raceSeconds = (frames: number): number => Math.round((1000 * frames) / FRAMES_PER_SECOND) / 1000;
