/**
 * Making what is drawn of the largest arena takes a second, for which the page must not stand still. So a *heavy* arena
 * is made in a worker. Until that is done it has a stand-in, which is the same arena with nothing solid in it.
 */
import type { Arena } from '../../../shared/game/arenas/arena';

/** In triangles. It is above any built-in course, which is thus there from its first frame. */
export const HEAVY = 15_000;
/** A box takes about as long to make as this many triangles of a mesh. */
const SOLID_WEIGHT = 50;

const standIns = new WeakMap<Arena, { shown: Arena; done?: Promise<unknown> }>();

export const weightOf = ({ solids }: Arena): number =>
  solids.reduce((sum, { shape }) => sum + SOLID_WEIGHT + (shape.kind === 'mesh' ? shape.triangles.length / 3 : 0), 0);

/** `shown` is what can be drawn at once. When `done`, that is the arena itself. */
export function prepare(arena: Arena): { shown: Arena; done?: Promise<unknown> } {
  if (!standIns.has(arena)) {
    const state: ReturnType<typeof prepare> = { shown: arena };
    standIns.set(arena, state);
    if (weightOf(arena) > HEAVY) {
      state.shown = { ...arena, solids: [] };
      // If the worker cannot be had, the page does the work after all.
      const show = (): Arena => (state.shown = arena);
      state.done = import('./make-apart').then(({ makeApart }) => makeApart(arena)).then(show, show);
    }
  }
  return standIns.get(arena)!;
}
