/** Opens an arena that has come from somebody else. This can take a second, so a host does it in another process. */
import type { ArenaDoc } from '../../game/arenas/file/doc';
import { hashOf } from '../../game/arenas/file/hash';
import { LIMITS } from '../../game/arenas/file/limits';
import { readArena } from '../../game/arenas/file/read';
import type { ArenaHash } from '../../game/setup';
import { DecodeError } from '../../netcode/core/bytes';
import { unpack } from '../../replay/format/packing';

/** Throws an Error that says what is wrong with it. Nothing is read before its size and hash are known to be right. */
export function unpackArena(hash: ArenaHash, packed: Uint8Array): { file: Uint8Array; doc: ArenaDoc } {
  let file: Uint8Array;
  try {
    file = unpack(packed, LIMITS.bytes);
  } catch (error) {
    throw error instanceof DecodeError ? new Error(`it cannot be unpacked, as ${error.message}`) : error;
  }
  if (hashOf(file) !== hash) throw new Error('it is not the file that its hash names');
  return { file, doc: readArena(file) };
}
