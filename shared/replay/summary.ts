/** A replay in a few lines: what was played, by whom, and how it came out. */
import { byTiming, placesOf } from '../game/places';
import type { WorldView } from '../game/view';
import type { Span } from './format/chunk';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import type { Header, Player } from './format/schemas';

/** One frame, and who was in it. */
export interface Snapshot {
  view: WorldView;
  players: readonly Player[];
}

export interface PlayerResult extends Player {
  team: 0 | 1;
  points: number;
  /** These three are in a race only. `splits` has the frames from the start to each gate that was passed. */
  place?: number;
  splits?: number[];
  hasFinished?: boolean;
}

export interface Summary {
  recordedAtMs?: number;
  model?: string;
  mode: string;
  arena: string;
  arenaName: string;
  /** Of a player's arena, whose `arena` is a hash. */
  theme?: string;
  warmUp: boolean;
  /** From the first frame to the last. */
  seconds: number;
  /** The part of that between the start and the end of the round. */
  playedSeconds: number;
  /** Whether it reaches the end of the round. If not, the scores are those at its last frame. */
  finished: boolean;
  /** In a race, whose end is not known when its file begins. */
  endFrame?: number;
  /** The winner first. */
  players: PlayerResult[];
  teamScores?: [number, number];
}

/**
 * `atTimeUp` says who took part, since people leave during the podium. `last` has any points that settled late.
 * `atFinishes` has those who finished a race and did not stay for its end.
 */
export function summarise(
  header: Header,
  firstFrame: number,
  { atTimeUp, last, atFinishes }: { atTimeUp: Snapshot; last: Snapshot; atFinishes: readonly Snapshot[] },
): Summary {
  const { recordedAtMs, model, mode, arena, warmUp, startFrame } = header;
  const { frame: lastFrame, teamScores, racers, setup } = last.view;
  const { endFrame } = setup;
  const finished = !warmUp && lastFrame >= endFrame;
  const latest = resultsIn(last);
  const stayed = resultsIn(atTimeUp).map((player) => latest.find(({ id }) => id === player.id) ?? player);
  const gone = (warmUp ? [] : atFinishes)
    .flatMap(resultsIn)
    .filter(({ id, hasFinished }) => hasFinished && !stayed.some((each) => each.id === id && each.hasFinished));
  const players = [...new Map([...stayed, ...gone].map((player) => [player.id, player])).values()];
  if (racers && (finished || gone.length > 0)) {
    // Whoever left after their finish keeps their place, so nobody moves up into it.
    const timings = players.map(({ splits = [], hasFinished = false }) => ({ splits, hasFinished }));
    placesOf(timings, byTiming).forEach((place, i) => (players[i].place = place));
  }
  return {
    recordedAtMs,
    model,
    mode,
    arena: arena.id,
    arenaName: arena.name,
    ...(arena.theme && { theme: arena.theme }),
    warmUp,
    ...lengthsOf({ warmUp, startFrame, endFrame }, { firstFrame, lastFrame }),
    finished,
    ...(racers && { endFrame }),
    players: players.sort((a, b) => (a.place ?? 0) - (b.place ?? 0) || b.points - a.points || a.seat - b.seat),
    teamScores,
  };
}

export function lengthsOf(
  { warmUp, startFrame, endFrame }: Pick<Header, 'warmUp' | 'startFrame' | 'endFrame'>,
  { firstFrame, lastFrame }: Span,
): Pick<Summary, 'seconds' | 'playedSeconds'> {
  const playedFrames = warmUp ? 0 : Math.min(lastFrame, endFrame) - Math.max(firstFrame, startFrame);
  return {
    seconds: (lastFrame - firstFrame) / REPLAY_FRAMES_PER_SECOND,
    playedSeconds: Math.max(0, playedFrames) / REPLAY_FRAMES_PER_SECOND,
  };
}

function resultsIn({ view, players }: Snapshot): PlayerResult[] {
  return players.flatMap((player) => {
    const score = view.scores.find(({ seat }) => seat === player.seat);
    const racer = view.racers?.find(({ seat }) => seat === player.seat);
    const standing = racer && { place: racer.place, splits: racer.splits, hasFinished: racer.hasFinished };
    return score ? [{ ...player, ...score, ...standing }] : [];
  });
}

/** Minutes and seconds from the start of a replay, such as 1:05.3. */
export function timeText(frames: number): string {
  const tenths = Math.floor((10 * frames) / REPLAY_FRAMES_PER_SECOND);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}
