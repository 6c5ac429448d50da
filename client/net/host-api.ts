/** What the page asks its host outside a room. There may be no host: the static build runs from any web server. */
import type { RoomListing } from '../../shared/room/messages';

const TIMEOUT_MS = 8000;

/** The folder that the page was served from, which behind a proxy need not be `/`. */
export const baseUrl = (): string => new URL('.', location.href).href;

async function fetchList<T>(path: string): Promise<T[] | undefined> {
  try {
    const response = await fetch(new URL(path, baseUrl()), { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const list: unknown = await response.json();
    return response.ok && Array.isArray(list) ? list : undefined;
  } catch {
    return undefined;
  }
}

/** The public rooms, or undefined when there is no host. */
export const fetchRooms = (): Promise<RoomListing[] | undefined> => fetchList('api/rooms');

/** A link into the room. "localhost" means nothing on a friend's phone, so there the host is asked for its address. */
export async function inviteUrl(code: string): Promise<string> {
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(location.hostname);
  const [address] = (isLocal && (await fetchList<string>('api/addresses'))) || [];
  const url = new URL(address ?? baseUrl());
  url.searchParams.set('room', code);
  return url.href;
}
