import type { ArenaDoc } from '../../game/arenas/file/doc';
import { hashOf } from '../../game/arenas/file/hash';
import { modesOf } from '../../game/arenas/file/modes';
import type { ArenaCard } from '../messages';

/** `doc` is what `file` holds. */
export function cardOf(file: Uint8Array, doc: ArenaDoc, hash = hashOf(file)): ArenaCard {
  const { name, blurb, theme, medals } = doc;
  return { hash, name, blurb, theme, modes: modesOf(doc).playable, ...(medals && { medals }), bytes: file.length };
}
