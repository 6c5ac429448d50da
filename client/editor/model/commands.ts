/** What can be done to the selection. */
import { type ArenaDoc, checkpointsOf, isPiece, type Part, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { mirrored, resized } from '../../../shared/game/arenas/file/edit';
import { fitted } from '../../../shared/game/arenas/file/fields';
import { profileOf } from '../../../shared/game/arenas/file/pieces';
import { wrapped } from '../../../shared/game/arenas/file/turns';
import { distance, minus, plus } from '../../../shared/game/arenas/file/vectors';
import type { Quat, Vec3 } from '../../../shared/game/view';
import { type Command, type Draft, selectedIn, withAdded, withParts, withSelected } from './draft';
import { keepingFinish } from './finish';
import { pivotOf, placedAt, snap, turnedAbout } from './frames';
import { entryOf, exitOf, openEndsOf, stands } from './joints';
import { lay, numberAlongTrack, relaid, takeUp } from './track';

export type Axis = 'x' | 'z';
/** The way to a value within a part, such as `['glide', 'by', 2]`. */
export type Path = readonly (string | number)[];

/** A copy lies this far from its original, so that both show. */
const COPY_OFFSET: Vec3 = [2, 0, 2];
const LENGTHS = ['radius', 'thickness', 'height', 'depth', 'length', 'width', 'rise'];
const SAME_METRES = 0.01;

function lonePieceIn(draft: Draft): PiecePart | undefined {
  const [first, ...others] = selectedIn(draft);
  return first && others.length === 0 && isPiece(first) ? first : undefined;
}

export const move = (by: Vec3): Command =>
  keepingFinish((draft) => withSelected(draft, (part) => placedAt(part, plus(part.position, by))));

export const turn = (by: Quat, pivot: Vec3): Command =>
  keepingFinish((draft) => withSelected(draft, (part) => turnedAbout(part, pivot, by)));

/** Changes each selected part. Track that follows a changed piece stays joined to it. */
export const change = (how: (part: Part) => Part): Command =>
  keepingFinish((draft) => {
    const { parts } = draft.doc;
    // The entry of a piece belongs to the one before it.
    const entry = (part: Part): object | false =>
      isPiece(part) && !openEndsOf(parts).entries.includes(part) && { from: profileOf(entryOf(part)) };
    const changed = (part: Part, next = fitted(how(part))): Part =>
      JSON.stringify(next) === JSON.stringify(part) ? part : fitted({ ...next, ...entry(part) });
    return withParts(draft, relaid(parts, new Map(selectedIn(draft).map((part) => [part, changed(part)]))));
  });

export const valueAt = (whole: unknown, path: Path): unknown =>
  path.reduce((value, key) => (value as Record<string | number, unknown> | undefined)?.[key], whole);

function withValue<T>(whole: T, [key, ...rest]: Path, value: unknown): T {
  if (key === undefined) return value as T;
  const inner = withValue(valueAt(whole, [key]), rest, value);
  return (Array.isArray(whole) ? whole.with(key as number, inner) : { ...whole, [key]: inner }) as T;
}

export const setField = (path: Path, value: unknown): Command => change((part) => withValue(part, path, value));

/** Whichever lengths have changed become whole steps of the grid, unless they are less than one. */
function onGrid(part: Part, before: Part, step: number): Part {
  const paths = [...LENGTHS.map((name) => [name]), ...[0, 1, 2].map((axis) => ['size', axis])];
  return paths.reduce((result, path) => {
    const value = valueAt(part, path);
    const isNew = typeof value === 'number' && value !== valueAt(before, path);
    return isNew && Math.abs(value) > step ? withValue(result, path, snap(value, step)) : result;
  }, part);
}

/** One part grows along its own axes. Many grow alike in every direction, so that they still fit together. */
export const resize =
  (factors: Vec3, pivot: Vec3, step = 0): Command =>
  (draft) => {
    if (draft.selection.length === 1) return change((part) => onGrid(resized(part, factors), part, step))(draft);
    const factor = factors.reduce((most, each) => (Math.abs(each - 1) > Math.abs(most - 1) ? each : most));
    return withSelected(draft, (part) => {
      const grown = resized(part, [factor, part.kind === 'track' ? 1 : factor, factor]);
      return placedAt(grown, plus(pivot, minus(part.position, pivot), factor));
    });
  };

/** A lone piece stays where it is joined, and bends the other way. */
export const mirror =
  (axis: Axis): Command =>
  (draft) => {
    const picked = selectedIn(draft);
    if (lonePieceIn(draft)) return change((part) => placedAt(mirrored(part, axis), part.position, part.turn))(draft);
    const about = pivotOf(picked)[axis === 'x' ? 0 : 2];
    return withSelected(draft, (part) => mirrored(part, axis, about));
  };

/** Whether one would lie in the other, and add nothing to it. */
function coincides(a: Part, b: Part): boolean {
  if (a.kind !== b.kind || distance(a.position, b.position) > SAME_METRES) return false;
  if (isPiece(a) && isPiece(b)) return distance(exitOf(a).position, exitOf(b).position) < SAME_METRES;
  return (stands(a) && a.kind !== 'wall') || Math.abs(wrapped(2 * (a.turn[1] - b.turn[1]))) < 1;
}

/** Copies go on the other side of the world's middle, but not where there is such a part already. */
export const mirrorCopy =
  (axis: Axis): Command =>
  (draft) => {
    const images = selectedIn(draft)
      .map((part) => mirrored(part, axis))
      // A model's position says nothing of where its ground is.
      .filter((image) => image.kind === 'model' || !draft.doc.parts.some((part) => coincides(part, image)))
      .map((part): Part => (part.kind === 'goal' ? { ...part, team: part.team ? 0 : 1 } : part));
    return add({ ...draft.doc, parts: images })(draft);
  };

/** Parts of this document or of another. They bring their meshes, and their checkpoints come after all others. */
export const add =
  (from: Pick<ArenaDoc, 'parts' | 'meshes'>, by: Vec3 = [0, 0, 0]): Command =>
  (draft) => {
    if (from.parts.length === 0) return draft;
    const meshes = [...draft.doc.meshes];
    const last = checkpointsOf(draft.doc).at(-1)?.number ?? 0;
    const order = checkpointsOf(from);
    const adopted = (part: Part): Part => {
      if (part.kind === 'checkpoint') return { ...part, number: last + 1 + order.indexOf(part) };
      if (part.kind !== 'model') return part;
      if (!meshes.includes(from.meshes[part.mesh])) meshes.push(from.meshes[part.mesh]);
      return { ...part, mesh: meshes.indexOf(from.meshes[part.mesh]) };
    };
    const parts = from.parts.map((part) => placedAt(adopted(part), plus(part.position, by)));
    const added = withAdded({ ...draft, doc: { ...draft.doc, meshes } }, parts);
    return order.length > 0 ? numberAlongTrack(added) : added;
  };

/** The selection, as a document of its own. */
export function excerpt(draft: Draft): ArenaDoc {
  const { name, theme, meshes } = draft.doc;
  const parts = draft.doc.parts.filter((_, index) => draft.selection.includes(index));
  return { name, blurb: '', theme, meshes, parts };
}

/** They go where they came from, or beside whatever is there already. */
export const paste =
  (from: ArenaDoc): Command =>
  (draft) => {
    const [first] = from.parts;
    const isTaken = (by: Vec3): boolean =>
      draft.doc.parts.some(
        ({ kind, position }) => kind === first?.kind && distance(position, plus(first.position, by)) < SAME_METRES,
      );
    let by: Vec3 = [0, 0, 0];
    while (isTaken(by)) by = plus(by, COPY_OFFSET);
    return add(from, by)(draft);
  };

/** A lone piece is laid again after itself. */
export const duplicate: Command = (draft) => {
  const piece = lonePieceIn(draft);
  return (piece ? keepingFinish(lay(piece, { position: piece.position, turn: 0 })) : paste(excerpt(draft)))(draft);
};

/** All else stays where it is, so that a paste puts things back as they were. */
export const cut: Command = (draft) => {
  const gone = new Set(draft.selection);
  const kept = draft.doc.parts.filter((_, index) => !gone.has(index));
  return withParts(draft, kept, []);
};

export const remove: Command = (draft) => {
  const piece = lonePieceIn(draft);
  return (piece ? keepingFinish(takeUp(piece)) : cut)(draft);
};

export const describe =
  (changes: Partial<Omit<ArenaDoc, 'parts' | 'meshes'>>): Command =>
  ({ doc, selection }) => ({ doc: { ...doc, ...changes }, selection });
