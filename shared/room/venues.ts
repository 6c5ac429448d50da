/** A *venue* is a mode in an arena: all that it takes to know what a round is played on, and what to load for it. */
import { arenasFor, isBuiltIn, whyNotPlayable, type ArenaRef, type Mode } from '../game/setup';

export interface Venue {
  mode: Mode;
  arena: ArenaRef;
}

export const isSameVenue = (a?: Venue, b?: Venue): boolean => a?.mode === b?.mode && a?.arena === b?.arena;

/** The venue, if it is one that is loaded on demand. */
export const needsOf = ({ mode, arena }: Venue): Venue | undefined =>
  mode === 'race' || !isBuiltIn(arena) ? { mode, arena } : undefined;

/** The mode in that arena if it can be played there, and otherwise in the first where it can. */
export function playable({ mode, arena }: Venue): Venue {
  return { mode, arena: whyNotPlayable(arena, mode) ? arenasFor(mode)[0] : arena };
}

/** All that a room may play with no further command, for whoever loads ahead. */
export function venuesIn({ settings, cup }: { settings: Venue; cup?: { rounds: readonly Venue[] } }): Venue[] {
  return [settings, ...(cup?.rounds ?? [])].map(({ mode, arena }) => ({ mode, arena }));
}
