/** The few seconds of a round that are most worth seeing again: those in which one player did the most. */
import { EventKind, NOBODY } from '../game/events';
import type { Seat } from '../netcode/core/entities';
import type { RecordedEvent } from './format/events';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import type { Replay } from './replay';

const STREAK_FRAMES = 3 * REPLAY_FRAMES_PER_SECOND;
/** More than anybody does in a streak. It bounds the work on a file that claims otherwise. */
const MOST_DEEDS = 32;
const LEAD_IN_FRAMES = 2 * REPLAY_FRAMES_PER_SECOND;
const LEAD_OUT_FRAMES = REPLAY_FRAMES_PER_SECOND;
/** A marble is knocked out well after the hit that did it, and a goal or a finish needs its run-up. */
const RUN_UP_FRAMES = 3.5 * REPLAY_FRAMES_PER_SECOND;

export interface BestMoment {
  firstFrame: number;
  lastFrame: number;
  /** Whom to watch. */
  seat: Seat;
  /** What they did, in order. */
  deeds: RecordedEvent[];
}

/** Who earned a mark, and its worth in gem points. A mishap counts only in a round with nothing better. */
function creditFor({ kind, subject, object, value }: RecordedEvent): { seat: Seat; worth: number } {
  if (kind === EventKind.gem) return { seat: subject, worth: value };
  if (kind === EventKind.goal) return { seat: object, worth: value > 0 ? 20 : 0.2 };
  return object === NOBODY ? { seat: subject, worth: 0.1 } : { seat: object, worth: 10 };
}

/** Undefined for a round in which nothing happened. */
export function findBestMoment(replay: Replay): BestMoment | undefined {
  const best = replay.arena.course ? leadersLastGate(replay) : bestStreak(replay);
  if (!best) return undefined;
  const { seat, deeds } = best;
  const lead = deeds[0].kind === EventKind.gem ? LEAD_IN_FRAMES : RUN_UP_FRAMES;
  const firstFrame = replay.nearest(deeds[0].settledFrame - lead);
  const lastFrame = replay.nearest(deeds[deeds.length - 1].settledFrame + LEAD_OUT_FRAMES, -1);
  return { firstFrame, lastFrame, seat, deeds };
}

type Feat = Pick<BestMoment, 'seat' | 'deeds'>;

/** In a race it is the winner's finish, or if there was none, the first to the farthest gate. */
function leadersLastGate({ marks }: Replay): Feat | undefined {
  const [mark] = [...marks].sort((a, b) => b.object - a.object || a.value - b.value);
  return mark && { seat: mark.subject, deeds: [mark] };
}

/** Of equal streaks the later wins, as more hung on it. */
function bestStreak(replay: Replay): Feat | undefined {
  const streaks = new Map<Seat, RecordedEvent[]>();
  let best: (Feat & { worth: number }) | undefined;
  for (const mark of replay.marks) {
    const { seat } = creditFor(mark);
    if (seat === NOBODY) continue;
    const recent = streaks.get(seat)?.filter(({ settledFrame }) => mark.settledFrame - settledFrame <= STREAK_FRAMES);
    const deeds = [...(recent ?? []), mark].slice(-MOST_DEEDS);
    streaks.set(seat, deeds);
    const worth = deeds.reduce((total, deed) => total + creditFor(deed).worth, 0);
    if (!best || worth >= best.worth) best = { seat, deeds, worth };
  }
  return best;
}
