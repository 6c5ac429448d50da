/**
 * How pieces of track hang together. A document records no joints: one piece follows another because its entry lies on
 * the other's exit, and a part stands on a piece because of where it is. So a file that was written by hand works too.
 */
import type { Station } from '../../../shared/game/arenas/courses/pieces';
import { type End, isPiece, type Part, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { endAt, layPart } from '../../../shared/game/arenas/file/pieces';
import { degreesOf, wrapped } from '../../../shared/game/arenas/file/turns';
import { between, distance, minus } from '../../../shared/game/arenas/file/vectors';
import type { Vec3 } from '../../../shared/game/view';
import { remembered } from './draft';
import { type Frame, seenFrom } from './frames';

/** Ends that are this near have met. */
export const JOINT_METRES = 0.1;
const JOINT_DEGREES = 1;

export const courseOf = remembered((piece: PiecePart): { stations: Station[]; exit: End } => {
  const { stretches, end } = layPart(piece);
  return {
    stations: stretches.flatMap(({ stations }, index) => (index > 0 ? stations.slice(1) : stations)),
    exit: endAt(end),
  };
});

export const entryOf = (piece: PiecePart): End => endAt(courseOf(piece).stations[0]);
export const exitOf = (piece: PiecePart): End => courseOf(piece).exit;

/** At a fork, each lane begins to one side of the middle. */
export function follows(next: PiecePart, piece: PiecePart): boolean {
  const exit = exitOf(piece);
  if (next === piece || Math.abs(wrapped(next.turn[1] - exit.turn)) > JOINT_DEGREES) return false;
  const [ahead, up, aside] = seenFrom(exit, next.position);
  const reach = Math.max(exit.width, entryOf(next).width) / 2;
  return Math.abs(ahead) < JOINT_METRES && Math.abs(up) < JOINT_METRES && Math.abs(aside) < reach;
}

export const followersOf = (piece: PiecePart, pieces: PiecePart[]): PiecePart[] =>
  pieces.filter((next) => follows(next, piece));

export const leaderOf = (piece: PiecePart, pieces: PiecePart[]): PiecePart | undefined =>
  pieces.find((other) => follows(piece, other));

/** Those that can be reached from `firsts`, each after one that it follows. */
export function reachedFrom(firsts: PiecePart[], pieces: PiecePart[]): PiecePart[] {
  const reached = new Set(firsts);
  for (const piece of reached) for (const follower of followersOf(piece, pieces)) reached.add(follower);
  return [...reached];
}

/** Those that nothing follows, and those that follow nothing. */
export const openEndsOf = remembered((parts: Part[]): { exits: PiecePart[]; entries: PiecePart[] } => {
  const pieces = parts.filter(isPiece);
  const followers = pieces.map((piece) => followersOf(piece, pieces));
  const attached = new Set(followers.flat());
  return {
    exits: pieces.filter((_, index) => followers[index].length === 0),
    entries: pieces.filter((piece) => !attached.has(piece)),
  };
});

/** A place in the middle of a track, and the track's width there. */
export type Section = Frame & { width: number };

/** The middle of a piece, at a share of the way along it. */
export function frameOn(piece: PiecePart, share: number): Section {
  const { stations } = courseOf(piece);
  const along = share * (stations.length - 1);
  const index = Math.min(stations.length - 2, Math.floor(along));
  const [from, to] = [stations[index], stations[index + 1]];
  const turn = degreesOf(from.facing);
  return {
    position: between(from.position, to.position, along - index),
    turn: turn + wrapped(degreesOf(to.facing) - turn) * (along - index),
    width: Math.max(from.width, to.width),
  };
}

/** So many metres short of a piece's exit, but in its second half. */
export function frameFromEnd(piece: PiecePart, metres: number): Section {
  const { stations } = courseOf(piece);
  const spacing = distance(stations.at(-2)!.position, stations.at(-1)!.position);
  return frameOn(piece, Math.max(0.5, 1 - metres / spacing / (stations.length - 1)));
}

const GROUND: Part['kind'][] = ['floor', 'disc', 'ramp', 'bowl', 'boards', 'model'];

/** Whether it belongs on a floor, and is none itself. */
export const stands = (part: Part): boolean => !isPiece(part) && !GROUND.includes(part.kind);

export interface Footing {
  piece: PiecePart;
  share: number;
}

/** The piece that a point stands on, if any. Under a bridge, that is the nearer in height. */
export function footingAt(point: Vec3, pieces: PiecePart[]): Footing | undefined {
  let best: (Footing & { miss: number }) | undefined;
  for (const piece of pieces) {
    const { stations } = courseOf(piece);
    for (let index = 0; index < stations.length - 1; index++) {
      const { position, width, curl, tilt } = stations[index];
      const [x, z] = [point[0] - position[0], point[2] - position[2]];
      if (Math.abs(x) + Math.abs(z) > width + 3) continue;
      const [stepX, stepY, stepZ] = minus(stations[index + 1].position, position);
      const step = Math.hypot(stepX, stepZ) || 1;
      const ahead = (x * stepX + z * stepZ) / step;
      const share = Math.max(0, Math.min(1, ahead / step));
      const aside = (z * stepX - x * stepZ) / step;
      const [beyond, up] = [Math.abs(ahead - share * step), point[1] - position[1] - share * stepY - tilt * aside];
      if (beyond > 0.5 || Math.abs(aside) > width / 2 + 0.5 || up < -1 || up > curl + 2) continue;
      const miss = beyond + Math.abs(up) + 0.1 * Math.abs(aside);
      if (!best || miss < best.miss) best = { piece, share: (index + share) / (stations.length - 1), miss };
    }
  }
  return best;
}

/** The track that leads on from the first start, which stands at a `share` of its first piece. */
export function wayFromStart(parts: Part[]): { pieces: PiecePart[]; share: number } | undefined {
  const pieces = parts.filter(isPiece);
  const start = parts.find(({ kind }) => kind === 'start');
  const first = start && footingAt(start.position, pieces);
  return first && { pieces: reachedFrom([first.piece], pieces), share: first.share };
}
