import { arenaFor, registerArena } from '../../game/arenas';
import type { Layout } from '../../game/arenas/arena';
import type { ArenaDoc } from '../../game/arenas/file/doc';
import { layoutOf } from '../../game/arenas/file/layout';
import { terrainOf } from '../../game/physics/terrain';
import type { ArenaHash } from '../../game/setup';
import type { Venue } from '../venues';

/** Makes a document playable in this thread, until the function returned is called. It builds nothing. */
export const registerDoc = (hash: ArenaHash, doc: ArenaDoc): (() => void) =>
  registerArena(hash, (mode) => layoutOf(doc, mode, hash));

/** Does the slow work now, which a game would otherwise do in mid-step as it first meets the set-up. */
export function buildAhead({ arena, mode }: Venue): Layout {
  const layout = arenaFor(arena, mode);
  terrainOf(layout);
  return layout;
}
