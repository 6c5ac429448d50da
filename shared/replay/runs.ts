/** One racer's way down a course, taken out of a replay, to be raced again as a ghost. */
import { byTiming } from '../game/places';
import type { Quat, Vec3 } from '../game/view';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import type { Player } from './format/schemas';
import { unitRotation } from './format/things';
import type { Replay } from './replay';

/** Whatever a file holds after this much of a race is left out of a ghost. */
export const MAX_RUN_FRAMES = 20 * 60 * REPLAY_FRAMES_PER_SECOND;
/** A ghost rolls on for this long past the line. */
const RUN_OUT_FRAMES = 2 * REPLAY_FRAMES_PER_SECOND;

export interface Run {
  /** With their name and design. */
  player: Player;
  /** For each gate passed, in order, the frames from the start. */
  splits: number[];
  hasFinished: boolean;
}

export interface RunPose {
  position: Vec3;
  rotation: Quat;
  radius: number;
  /** Changes when it comes back after a fall. */
  life: number;
  progress: number;
}

/** For each frame from the start, a row of position, rotation, radius, life and progress. It is plain data. */
export type RunPoses = Float32Array;

const ROW = 10;
const RADIUS = 7;
const LIFE = 8;
const PROGRESS = 9;

/** Best first. Empty unless the replay is of a race. */
export function runsIn(replay: Replay): Run[] {
  if (replay.header.warmUp) return [];
  const runs = replay.summary.players.flatMap(({ id, seat, name, design, bot, splits, hasFinished = false }) =>
    splits ? { player: { id, seat, name, design, bot }, splits, hasFinished } : [],
  );
  return runs.sort(byTiming);
}

/** A frame that the file lacks, or that is from before the player joined, has a radius of 0. */
export function posesOf(replay: Replay, { player, splits, hasFinished }: Run): RunPoses {
  const { startFrame } = replay.header;
  const wanted = hasFinished ? (splits.at(-1) ?? 0) + RUN_OUT_FRAMES : Infinity;
  const frames = Math.max(0, 1 + Math.min(wanted, replay.lastFrame - startFrame, MAX_RUN_FRAMES));
  const poses = new Float32Array(ROW * frames);
  for (let next = 0; next < frames; next++) {
    const { view, players } = replay.at(startFrame + next, player.seat);
    if (view.frame < startFrame + next) break;
    next = view.frame - startFrame;
    const [marble] = view.marbles;
    if (next >= frames || !marble || !players.some(({ id }) => id === player.id)) continue;
    const { position, rotation, radius, life } = marble;
    poses.set([...position, ...rotation, radius, life, view.racers?.[0].progress ?? 0], ROW * next);
  }
  return poses;
}

/** `frames` from the start may be a fraction. Before the start and after the end, it stands where it began or ended. */
export function poseAt(poses: RunPoses, frames: number): RunPose | undefined {
  const at = Math.max(0, Math.min(poses.length / ROW - 1, frames));
  const from = poses.subarray(ROW * Math.floor(at), ROW * Math.floor(at) + ROW);
  const to = poses.subarray(ROW * Math.ceil(at), ROW * Math.ceil(at) + ROW);
  if (!(from[RADIUS] > 0)) return undefined;
  const share = to[RADIUS] > 0 && to[LIFE] === from[LIFE] ? at % 1 : 0;
  const mix = (column: number, side = 1): number => from[column] + (side * to[column] - from[column]) * share;
  // q and −q are the same rotation, and the nearer gives the short way round.
  const side = from[3] * to[3] + from[4] * to[4] + from[5] * to[5] + from[6] * to[6] < 0 ? -1 : 1;
  return {
    position: [mix(0), mix(1), mix(2)],
    rotation: unitRotation([3, 4, 5, 6].map((column) => mix(column, side))),
    radius: mix(RADIUS),
    life: from[LIFE],
    progress: mix(PROGRESS),
  };
}
