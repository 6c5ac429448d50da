/** The host's own set of arenas, from `--arenas`. It is read once, as the host starts, and kept packed. */
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { readArena } from '../../shared/game/arenas/file/read';
import { checkArenaSize } from '../../shared/game/arenas/file/text';
import type { ArenaHash } from '../../shared/game/setup';
import { cardOf } from '../../shared/room/arenas/card';
import { MAX_PACKED_BYTES, megabytes, packArena } from '../../shared/room/arenas/packing';
import type { PackedArena } from '../../shared/room/arenas/stock';
import { MAX_SHELF_ARENAS, MAX_SHELF_BYTES } from '../limits';

export type Shelf = ReadonlyMap<ArenaHash, PackedArena>;

/** Rejects if the folder cannot be read. `onSkipped` hears of each file that is not offered, and why. */
export async function readShelf(folder: string, onSkipped: (path: string, reason: string) => void): Promise<Shelf> {
  const names = await readdir(folder).catch(({ code }: NodeJS.ErrnoException) => {
    const cause =
      code === 'ENOENT' ? 'does not exist' : code === 'ENOTDIR' ? 'is not a folder' : `cannot be read (${code})`;
    throw new Error(`--arenas ${folder} ${cause}`);
  });
  const shelf = new Map<ArenaHash, PackedArena & { fileName: string }>();
  // A Mac leaves a hidden twin of each file on a stick.
  for (const name of names.filter((name) => /^[^.].*\.arena$/i.test(name)).sort()) {
    const path = join(folder, name);
    try {
      if (shelf.size === MAX_SHELF_ARENAS) throw new Error(`a host offers at most ${MAX_SHELF_ARENAS} arenas`);
      const arena = { ...(await readOne(path)), fileName: name };
      const twin = shelf.get(arena.card.hash);
      if (twin) throw new Error(`it is the same as ${twin.fileName}`);
      if ([...shelf.values()].reduce((sum, { packed }) => sum + packed.length, arena.packed.length) > MAX_SHELF_BYTES) {
        throw new Error(`a host offers at most ${megabytes(MAX_SHELF_BYTES)} of packed arenas`);
      }
      shelf.set(arena.card.hash, arena);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      onSkipped(path, code ? `it cannot be read (${code})` : message);
    }
  }
  return shelf;
}

/** These files are the operator's own, and no room is open yet, so they are read right here. */
async function readOne(path: string): Promise<PackedArena> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error('it is not a file');
  checkArenaSize(stats.size);
  const file = await readFile(path);
  const card = cardOf(file, readArena(file));
  const packed = await packArena(file);
  if (packed.length > MAX_PACKED_BYTES) throw new Error(`it packs to more than ${megabytes(MAX_PACKED_BYTES)}`);
  return { card, packed };
}
