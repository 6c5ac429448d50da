/** The `.arena` files that come with the game. To ship another, put it in `shipped/`. They are fetched on demand. */
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { readArena } from '../../shared/game/arenas/file/read';
import { cardOf } from '../../shared/room/arenas/card';
import type { ArenaCard } from '../../shared/room/messages';

const ADDRESSES = import.meta.glob<string>('./shipped/*.arena', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});
const TIMEOUT_MS = 60_000;

export interface OpenedArena {
  card: ArenaCard;
  file: Uint8Array;
  doc: ArenaDoc;
}

/** Throws an `ArenaError` if it is no arena. */
export function openArena(file: Uint8Array): OpenedArena {
  const doc = readArena(file);
  return { card: cardOf(file, doc), file, doc };
}

export async function fetchBytes(address: string | URL): Promise<Uint8Array> {
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Any that cannot be fetched just now is left out. */
export async function shippedArenas(): Promise<OpenedArena[]> {
  const results = await Promise.allSettled(
    Object.values(ADDRESSES).map(async (url) => openArena(await fetchBytes(url))),
  );
  return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
}
