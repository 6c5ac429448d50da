/**
 * What is being edited: a document, and which of its parts are selected. Nothing in this folder knows of the page.
 *
 * A draft is never changed. A command makes a new one, which shares every part that it left alone. So a step of undo
 * costs next to nothing, and whatever is worked out for a part can be kept for as long as that part is.
 */
import type { ArenaDoc, Part } from '../../../shared/game/arenas/file/doc';

export interface Draft {
  doc: ArenaDoc;
  /** Indices of parts, in the order in which they were picked. */
  selection: readonly number[];
}

export type Command = (draft: Draft) => Draft;

export const selectedIn = ({ doc, selection }: Draft): Part[] => selection.map((index) => doc.parts[index]);

export const withParts = ({ doc, selection }: Draft, parts: Part[], picked = selection): Draft => ({
  doc: { ...doc, parts },
  selection: picked,
});

/** With more parts, which are then the selection. */
export function withAdded(draft: Draft, added: Part[]): Draft {
  const { parts } = draft.doc;
  const picked = added.map((_, index) => parts.length + index);
  return added.length > 0 ? withParts(draft, [...parts, ...added], picked) : draft;
}

export function withSelected(draft: Draft, change: (part: Part) => Part): Draft {
  const parts = [...draft.doc.parts];
  for (const index of draft.selection) parts[index] = change(parts[index]);
  return withParts(draft, parts);
}

/** Works something out once for each object. */
export function remembered<Key extends object, Value, Rest extends unknown[]>(
  make: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    if (!known.has(key)) known.set(key, make(key, ...rest));
    return known.get(key)!;
  };
}
