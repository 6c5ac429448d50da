/**
 * The layout of each arena for each of its modes. Each is built once, on first use. Nothing here pulls in physics.
 * The race courses are too big for a first visit, so their code must be loaded before one is asked for.
 */
import { type ArenaId, type ArenaMode, type Mode, whyNotPlayable } from '../setup';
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

const built: Partial<Record<ArenaId, Partial<Record<Mode, Layout>>>> = {};
let buildCourse: ((id: ArenaId) => Layout) | undefined;

/** Fetches the code of every course, and builds none. For a program that must be ready for whatever round comes. */
export async function loadCourses(): Promise<void> {
  buildCourse ??= (await import('./courses/index')).buildCourse;
}

/** Whether `arenaFor` has the code that it needs. */
export const isLoaded = (_id: ArenaId, mode: Mode): boolean => mode !== 'race' || buildCourse !== undefined;

/** Fetches what `arenaFor` needs. If that fails, it may be tried again. */
export async function loadArena(id: ArenaId, mode: Mode): Promise<void> {
  if (!isLoaded(id, mode)) await loadCourses();
}

/** Returns the same object on every call. */
export function arenaFor(id: ArenaId, mode: Mode): Layout {
  return ((built[id] ??= {})[mode] ??= build(id, mode));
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
