/** Laying track, and keeping it in one piece while it is changed. */
import { checkpointsOf, type End, isPiece, type Part, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { fitted } from '../../../shared/game/arenas/file/fields';
import { linkBetween, snapped } from '../../../shared/game/arenas/file/pieces';
import { distance } from '../../../shared/game/arenas/file/vectors';
import { type Command, type Draft, selectedIn, withAdded, withParts, withSelected } from './draft';
import { keepingFinish } from './finish';
import { carried, type Frame, placedAt, seenFrom } from './frames';
import {
  entryOf,
  exitOf,
  followersOf,
  footingAt,
  frameOn,
  JOINT_METRES,
  leaderOf,
  openEndsOf,
  reachedFrom,
  wayFromStart,
} from './joints';
import { tiesIn } from './riders';

/** An end that is dragged this near to another snaps onto it. */
const MAGNET_METRES = 2.5;

const apart = (a: Frame, b: Frame): number => distance(a.position, b.position);

/** `next` followed the end `from`, and now follows `to`. */
function rejoined(next: PiecePart, from: End, to: End): PiecePart {
  const isInLine = Math.abs(seenFrom(from, next.position)[2]) < JOINT_METRES;
  const isAlike = Math.abs(entryOf(next).width - from.width) < JOINT_METRES;
  return isInLine && isAlike ? fitted(snapped(next, to)) : carried(next, from, to);
}

/**
 * Puts changed pieces in the place of old ones. Whatever followed each goes on from its new exit, and whatever stood on
 * any of them still does. `exits` has the end to go on from, where that is not the changed piece's own.
 */
export function relaid(parts: Part[], changed: Map<Part, Part>, exits = new Map<PiecePart, End>()): Part[] {
  const pieces = parts.filter(isPiece);
  const next = new Map(changed);
  const done = new Set<PiecePart>();
  const goOnFrom = (piece: PiecePart): void => {
    done.add(piece);
    const exit = exits.get(piece) ?? exitOf(next.get(piece) as PiecePart);
    for (const follower of followersOf(piece, pieces).filter((each) => !done.has(each))) {
      next.set(follower, rejoined((next.get(follower) ?? follower) as PiecePart, exitOf(piece), exit));
      goOnFrom(follower);
    }
  };
  for (const piece of inRunningOrder(pieces).filter((each) => changed.has(each))) if (!done.has(piece)) goOnFrom(piece);

  const tieOf = done.size > 0 ? tiesIn(parts) : undefined;
  return parts.map((part) => {
    const footing = next.has(part) ? undefined : tieOf?.(part);
    const moved = footing && (next.get(footing.piece) as PiecePart | undefined);
    if (!moved || moved === footing.piece) return next.get(part) ?? part;
    const [from, to] = [frameOn(footing.piece, footing.share), frameOn(moved, footing.share)];
    const rider = carried(part, from, to);
    return rider.kind === 'checkpoint' ? fitted({ ...rider, width: rider.width + to.width - from.width }) : rider;
  });
}

const inRunningOrder = (pieces: PiecePart[]): PiecePart[] => [
  ...new Set([...reachedFrom(openEndsOf(pieces).entries, pieces), ...pieces]),
];

/** Where the next piece goes: after the selected one, or else after the newest that has an open end. */
export const tipOf = (draft: Draft): PiecePart | undefined =>
  selectedIn(draft).findLast(isPiece) ?? openEndsOf(draft.doc.parts).exits.at(-1);

/** Any track that came next makes way. With no track yet, it begins at `otherwise`. */
export const lay =
  (piece: PiecePart, otherwise: Frame): Command =>
  (draft) => {
    const tip = tipOf(draft);
    if (!tip) return withAdded(draft, [placedAt(piece, otherwise.position, [0, otherwise.turn, 0])]);
    const laid = fitted(snapped(piece, exitOf(tip)));
    const parts = relaid(draft.doc.parts, new Map([[tip, tip]]), new Map([[tip, exitOf(laid)]]));
    return withAdded(withParts(draft, parts), [laid]);
  };

/**
 * The track closes up behind a piece that is taken out, unless the rest is also joined on somewhere else, as in a circuit
 * or beside a shortcut. The piece before is then selected, so that another can be laid in its place.
 */
export const takeUp =
  (piece: PiecePart): Command =>
  (draft) => {
    const { parts } = draft.doc;
    const pieces = parts.filter(isPiece);
    const leader = leaderOf(piece, pieces);
    const rest = new Set(reachedFrom([piece], pieces));
    const isHeld = (other: PiecePart): boolean =>
      !rest.has(other) && followersOf(other, pieces).some((next) => next !== piece && rest.has(next));
    const closes = leader && !rest.has(leader) && !pieces.some(isHeld);
    const closed = closes ? relaid(parts, new Map([[piece, piece]]), new Map([[piece, exitOf(leader)]])) : parts;
    const kept = closed.filter((part) => part !== piece);
    return withParts(draft, kept, leader ? [kept.indexOf(leader)] : []);
  };

/** The nearest pair of an open exit among `from` and an open entry among `to`. */
function nearestEnds(parts: Part[], from: Part[], to: Part[]): [PiecePart, PiecePart, metres: number] | undefined {
  const { exits, entries } = openEndsOf(parts);
  const pairs = exits
    .filter((piece) => from.includes(piece))
    .flatMap((piece) =>
      entries
        .filter((next) => next !== piece && to.includes(next))
        .map((next): [PiecePart, PiecePart, number] => [piece, next, apart(exitOf(piece), entryOf(next))]),
    );
  return pairs.sort((a, b) => a[2] - b[2]).at(0);
}

/** The selection, which was just moved, jumps onto any open end that it has come near. */
export const snapEnds = keepingFinish((draft) => {
  const moved = selectedIn(draft);
  if (!moved.some(isPiece)) return draft;
  const { parts } = draft.doc;
  const still = parts.filter((part) => isPiece(part) && !moved.includes(part));
  const [after, before] = [nearestEnds(parts, still, moved), nearestEnds(parts, moved, still)];
  if (after && after[2] < MAGNET_METRES) {
    const [piece, next] = after;
    const jumped = withSelected(draft, (part) => carried(part, entryOf(next), exitOf(piece)));
    const first = jumped.doc.parts[parts.indexOf(next)] as PiecePart;
    return withParts(jumped, relaid(jumped.doc.parts, new Map([[first, fitted(snapped(first, exitOf(piece)))]])));
  }
  if (!before || before[2] >= MAGNET_METRES) return draft;
  return withSelected(draft, (part) => carried(part, exitOf(before[0]), entryOf(before[1])));
});

/** Adds a curve between the open ends of two selected pieces. Without such ends, it changes nothing. */
export const join = keepingFinish((draft) => {
  const picked = selectedIn(draft);
  const ends = picked.length === 2 ? nearestEnds(draft.doc.parts, picked, picked) : undefined;
  if (!ends) return draft;
  const link = linkBetween(exitOf(ends[0]), entryOf(ends[1]));
  const reaches = apart(exitOf(link), entryOf(ends[1])) < JOINT_METRES;
  return reaches ? withAdded(draft, [link]) : draft;
});

/** If all checkpoints stand on the track that leads from the start, numbers them as a marble meets them. */
export const numberAlongTrack: Command = (draft) => {
  const { parts } = draft.doc;
  const first = wayFromStart(parts);
  if (!first) return draft;
  const way = first.pieces;
  const distances = new Map<Part, number>();
  for (const checkpoint of checkpointsOf(draft.doc)) {
    const footing = footingAt(checkpoint.position, way);
    if (!footing) return draft;
    const along = way.indexOf(footing.piece) + footing.share;
    // One that stands behind the start ends a lap.
    distances.set(checkpoint, along < first.share ? way.length + along : along);
  }
  const order = [...distances.keys()].sort((a, b) => distances.get(a)! - distances.get(b)!);
  const numbered = (part: Part, number = order.indexOf(part) + 1): Part =>
    part.kind === 'checkpoint' && part.number !== number ? { ...part, number } : part;
  return withParts(
    draft,
    parts.map((part) => numbered(part)),
  );
};
