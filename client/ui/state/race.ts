/** What the page reads from a race's racers: who is where, how far behind, and who is still worth watching. */
import type { WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import type { Racer } from './round';

/** The camera stays on a marble for this long after it has finished. */
export const LINGER_SECONDS = 2;

export const byPlace = <Placed extends Racer>(racers: readonly Placed[]): Placed[] =>
  [...racers].sort((a, b) => a.place - b.place || a.seat - b.seat);

/** Frames behind the quickest of `rivals` at the last gate of `splits`, or ahead. Undefined if none has got there. */
export function gapAtLastGate(splits: readonly number[], rivals: readonly (readonly number[])[]): number | undefined {
  const gate = splits.length - 1;
  const times = rivals.flatMap((rival) => rival[gate] ?? []);
  return times.length > 0 ? splits[gate] - Math.min(...times) : undefined;
}

export const rivalsOf = (racer: Racer, racers: readonly Racer[]): number[][] =>
  racers.filter(({ seat }) => seat !== racer.seat).map(({ splits }) => splits);

/**
 * For each of racers in order of place, the frames behind the leader at their own last gate. That may be old news, so
 * a gap that would put somebody ahead of a racer above them is left out.
 */
export function gapsToLeader(placed: readonly Racer[]): (number | undefined)[] {
  let least = 1;
  return placed.map(({ splits }) => {
    const gap = gapAtLastGate(splits, [placed[0].splits]) ?? 0;
    return gap >= least ? (least = gap) : undefined;
  });
}

/** Whom the player in `seat` can watch, leader first: nobody, until their own race is over. */
export function leftToWatch({ racers = [], phase, frame, setup }: WorldView, seat: Seat | undefined): Seat[] {
  const isOver = ({ hasFinished, splits }: Racer): boolean =>
    hasFinished && frame - setup.startFrame - splits.at(-1)! > LINGER_SECONDS * FRAMES_PER_SECOND;
  const own = racers.find((racer) => racer.seat === seat);
  if (phase !== 'playing' || !own || !isOver(own)) return [];
  return byPlace(racers.filter((racer) => !isOver(racer))).map((racer) => racer.seat);
}
