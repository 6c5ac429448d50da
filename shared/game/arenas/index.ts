/**
 * The layout of each arena for each of its modes. Each is built once, on first use. Nothing here pulls in physics.
 * The race courses are too big for a first visit, so their code must be loaded before one is asked for.
 * A player's arena is here for as long as somebody has it registered.
 */
import { type ArenaHash, type ArenaId, type ArenaMode, type ArenaRef, isBuiltIn } from '../setup';
import { type Mode, whyNotPlayable } from '../setup';
import type { Layout } from './arena';
import * as ballpit from './ballpit';
import { ArenaBuilder } from './builder';
import * as crater from './crater';
import * as foundry from './foundry';
import * as glacier from './glacier';
import * as meadow from './meadow';
import { titleOf } from './titles';

export { titleOf };

type Plans = Record<ArenaMode, (arena: ArenaBuilder) => void>;

const PLANS: Partial<Record<ArenaId, Plans>> = { meadow, crater, glacier, foundry, ballpit };

type Layouts = Partial<Record<Mode, Layout>>;

const built: Partial<Record<ArenaId, Layouts>> = {};
const registered = new Map<ArenaHash, { layoutFor(mode: Mode): Layout; layouts: Layouts; holders: Set<object> }>();
let buildCourse: ((id: ArenaId) => Layout) | undefined;

/**
 * Lets any game in this thread play a player's arena, with `hash` as its set-up's `arena`, until the function returned
 * is called. For a document, `layoutFor` is `(mode) => layoutOf(doc, mode, hash)`. It is asked once a mode.
 */
export function registerArena(hash: ArenaHash, layoutFor: (mode: Mode) => Layout): () => void {
  const entry = registered.get(hash) ?? { layoutFor, layouts: {}, holders: new Set() };
  const holder = {};
  entry.holders.add(holder);
  registered.set(hash, entry);
  return () => {
    if (entry.holders.delete(holder) && entry.holders.size === 0) registered.delete(hash);
  };
}

/** Fetches the code of every course, and builds none. For a program that must be ready for whatever round comes. */
export async function loadCourses(): Promise<void> {
  buildCourse ??= (await import('./courses/index')).buildCourse;
}

/** Whether `arenaFor` has what it needs. */
export const isLoaded = (id: ArenaRef, mode: Mode): boolean =>
  isBuiltIn(id) ? mode !== 'race' || buildCourse !== undefined : registered.has(id);

/** Fetches what `arenaFor` needs for a built-in arena. If that fails, it may be tried again. */
export async function loadArena(id: ArenaRef, mode: Mode): Promise<void> {
  if (isBuiltIn(id) && !isLoaded(id, mode)) await loadCourses();
}

/** Returns the same object on every call. */
export function arenaFor(id: ArenaRef, mode: Mode): Layout {
  if (isBuiltIn(id)) return ((built[id] ??= {})[mode] ??= build(id, mode));
  const entry = registered.get(id);
  if (!entry) throw new Error(`The arena ${id} is not registered: call registerArena first`);
  return (entry.layouts[mode] ??= entry.layoutFor(mode));
}

function build(id: ArenaId, mode: Mode): Layout {
  if (mode === 'race') {
    if (!buildCourse) throw new Error(`The ${id} course is not loaded: wait for loadArena('${id}', 'race') first`);
    return buildCourse(id);
  }
  const plans = PLANS[id];
  if (!plans) throw new RangeError(whyNotPlayable(id, mode));
  const builder = new ArenaBuilder();
  plans[mode](builder);
  return builder.finish({ id, ...titleOf(id) });
}
