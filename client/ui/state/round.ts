/** The little of a world view that menus and the HUD show. It changes a few times a second, not on every frame. */
import type { ArenaRef, Mode, Phase } from '../../../shared/game/setup';
import type { PowerUp, RacerView, ScoreView, WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { INTERMISSION_SECONDS } from '../../../shared/room/messages';

/** Progress changes on every frame, so whatever shows it reads the view itself. */
export type Racer = Omit<RacerView, 'progress'>;

export interface Round {
  number: number;
  mode: Mode;
  arena: ArenaRef;
  phase: Phase;
  /** Until this phase ends, rounded up. */
  secondsLeft: number;
  lengthSeconds: number;
  /** Since the start, rounded down. */
  secondsPlayed: number;
  scores: ScoreView[];
  teamScores?: [number, number];
  racers?: Racer[];
  /** The times of those who finished this race and then left their seats. They keep their places. */
  leaversTimes: number[];
  /** Of the marble that the camera is on. */
  held?: PowerUp;
  active?: { powerUp: PowerUp; left: number };
}

const POWER_UP_STEPS = 40;

function leaversTimesIn({ setup, racers = [] }: WorldView, before?: Round): number[] {
  if (before?.number !== setup.round || setup.warmUp) return [];
  const hasLeft = ({ seat, hasFinished }: Racer): boolean =>
    hasFinished && !racers.some((now) => now.seat === seat && now.splits.length > 0);
  return [...before.leaversTimes, ...(before.racers ?? []).filter(hasLeft).map(({ splits }) => splits.at(-1)!)];
}

export function summariseRound(view: WorldView, seat: Seat | undefined, before?: Round): Round {
  const leaversTimes = leaversTimesIn(view, before);
  const { setup, phase, frame } = view;
  const { held, active } = view.marbles.find((marble) => marble.seat === seat) ?? {};
  const endsAt = {
    'warm-up': frame,
    countdown: setup.startFrame,
    playing: setup.endFrame,
    podium: setup.endFrame + INTERMISSION_SECONDS * FRAMES_PER_SECOND,
  }[phase];
  return {
    number: setup.round,
    mode: setup.mode,
    arena: setup.arena,
    phase,
    secondsLeft: Math.max(0, Math.ceil((endsAt - frame) / FRAMES_PER_SECOND)),
    lengthSeconds: Math.ceil((setup.endFrame - setup.startFrame) / FRAMES_PER_SECOND),
    secondsPlayed: Math.max(0, Math.floor((frame - setup.startFrame) / FRAMES_PER_SECOND)),
    scores: view.scores.map((score) => ({ ...score })),
    teamScores: view.teamScores && [...view.teamScores],
    racers: view.racers?.map(({ seat, place, splits, hasFinished, isGoingWrongWay, hasMissedGate }) => ({
      seat,
      place: place + leaversTimes.filter((frames) => !hasFinished || frames < splits.at(-1)!).length,
      splits,
      hasFinished,
      isGoingWrongWay,
      hasMissedGate,
    })),
    leaversTimes,
    held,
    active: active && { powerUp: active.powerUp, left: Math.ceil(active.left * POWER_UP_STEPS) / POWER_UP_STEPS },
  };
}
