/** Finds an arena's file by its hash, among those that this player can pick. It works in a page and in a worker. */
import type { ArenaHash } from '../../shared/game/setup';
import { unpackArena } from '../../shared/room/arenas/unpacking';
import { library } from './library';
import { fetchBytes, shippedArenas } from './shipped';

/** Undefined also where storage is blocked. */
export async function fromLibrary(hash: ArenaHash): Promise<Uint8Array | undefined> {
  try {
    const listed = await library.withHash(hash);
    const stored = listed && (await library.get(listed.id));
    // The editor may have saved in between.
    return stored?.entry.hash === hash ? stored.file : undefined;
  } catch {
    return undefined;
  }
}

async function fromHost(hash: ArenaHash, baseUrl: string): Promise<Uint8Array | undefined> {
  try {
    return unpackArena(hash, await fetchBytes(new URL(`api/arenas/${hash}`, baseUrl))).file;
  } catch {
    return undefined;
  }
}

export async function findArena(hash: ArenaHash, baseUrl: string): Promise<Uint8Array | undefined> {
  return (
    (await fromLibrary(hash)) ??
    (await shippedArenas()).find(({ card }) => card.hash === hash)?.file ??
    (await fromHost(hash, baseUrl))
  );
}
