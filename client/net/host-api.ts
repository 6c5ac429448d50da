/** What the page asks its host outside a room. There may be no host: the static build runs from any web server. */
import type { InviteAddress } from '../../shared/room/invite-address';
import type { RoomListing } from '../../shared/room/messages';

const TIMEOUT_MS = 8000;

/** The folder that the page was served from, which behind a proxy need not be `/`. */
export const baseUrl = (): string => new URL('.', location.href).href;

export async function fetchList<T>(path: string): Promise<T[] | undefined> {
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

export const isLocalhost = ({ hostname }: { hostname: string }): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(hostname);

/**
 * Where friends may reach the host, the likeliest first, and never none. "localhost" means nothing on a friend's
 * phone, so there the host is asked for its addresses.
 */
export async function inviteAddresses(): Promise<InviteAddress[]> {
  const addresses = isLocalhost(location) ? await fetchList<InviteAddress>('api/addresses?named') : undefined;
  return addresses?.length ? addresses : [{ url: baseUrl(), network: location.host }];
}

export function linkInto(code: string, address: InviteAddress): string {
  const url = new URL(address.url);
  url.searchParams.set('room', code);
  return url.href;
}

/** A link into the room, by the likeliest address. */
export const inviteUrl = async (code: string): Promise<string> => linkInto(code, (await inviteAddresses())[0]);
