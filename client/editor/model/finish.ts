/** The finish keeps to the far end of the track, so that a course can be raced at any moment of its making. */
import { type ArenaDoc, checkpointsOf, isPiece, type Part } from '../../../shared/game/arenas/file/doc';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { distance } from '../../../shared/game/arenas/file/vectors';
import { type Command, selectedIn, withParts } from './draft';
import { placedAt } from './frames';
import { frameFromEnd, openEndsOf, type Section, wayFromStart } from './joints';

/** A gate's posts stand outside the rails. */
const GATE_MARGIN = 2;
/** Of track that is left beyond the finish. */
const RUN_OUT_METRES = 3;
/** A finish that has been moved further than this was meant to be where it is. */
const NEAR_METRES = 1;

export const spanning = (gate: Part, { position, turn, width }: Section): Part =>
  placedAt({ ...gate, width: width + GATE_MARGIN }, position, [0, turn, 0]);

/** Near the end of the track that leads from the start. A circuit has none. */
function lineOf(parts: Part[]): Section | undefined {
  const way = wayFromStart(parts)?.pieces ?? [];
  const end = way.findLastIndex((piece) => openEndsOf(parts).exits.includes(piece));
  const last = way.slice(0, end + 1).findLast(({ kind }) => kind !== 'gap');
  return last && frameFromEnd(last, RUN_OUT_METRES);
}

/** A course with no checkpoint gets one at the end of its track. */
export function finished(doc: ArenaDoc): ArenaDoc {
  const line = checkpointsOf(doc).length === 0 && lineOf(doc.parts);
  return line ? { ...doc, parts: [...doc.parts, spanning(newPart('checkpoint'), line)] } : doc;
}

/** For a command that changes track and leaves it selected. If the finish is selected too, it was meant to go along. */
export const keepingFinish =
  (command: Command): Command =>
  (draft) => {
    const next = command(draft);
    const [finish, moved] = [draft, next].map(({ doc }) => checkpointsOf(doc).at(-1));
    const picked = selectedIn(next);
    const before = finish && moved && picked.some(isPiece) && !picked.includes(moved) && lineOf(draft.doc.parts);
    const after = before && distance(finish.position, before.position) < NEAR_METRES && lineOf(next.doc.parts);
    if (!after || JSON.stringify(after) === JSON.stringify(before)) return next;
    return withParts(
      next,
      next.doc.parts.map((part) => (part === moved ? spanning(part, after) : part)),
    );
  };
