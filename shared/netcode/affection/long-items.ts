/** A claim or a commit of several large records is too long for a packet, so it travels as several items in a row. */
import { MAX_RECORDS_PER_CLAIM } from '../core/entities';
import type { Modifier } from '../core/modifiers';

/** With one part more than this, an item might not fit a packet. */
const ITEM_BYTES = 600;
const PART_BYTES = 12;
const MODIFIER_BYTES = 14;

interface Part {
  state: Uint8Array;
  modifiers?: readonly Modifier[];
}

/** `make` is told whether more follow. */
export function inItems<P extends Part, Item>(parts: P[], make: (some: P[], goesOn: boolean) => Item): Item[] {
  const groups: P[][] = [[]];
  let bytes = 0;
  for (const part of parts) {
    const size = PART_BYTES + part.state.length + MODIFIER_BYTES * (part.modifiers?.length ?? 0);
    if (bytes > 0 && bytes + size > ITEM_BYTES) {
      groups.push([]);
      bytes = 0;
    }
    groups[groups.length - 1].push(part);
    bytes += size;
  }
  return groups.map((some, i) => make(some, i < groups.length - 1));
}

export class PartJoiner<P> {
  private earlier: P[] = [];

  /** Returns all the parts once the last are in. */
  add(parts: P[], goesOn: boolean | undefined): P[] | undefined {
    const all = [...this.earlier, ...parts].slice(0, MAX_RECORDS_PER_CLAIM);
    this.earlier = goesOn ? all : [];
    return goesOn ? undefined : all;
  }
}
