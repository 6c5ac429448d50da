/** Where the host can be opened, on this machine and from others. */
import { isIPv6 } from 'node:net';
import type { InviteAddress } from '../../shared/room/invite-address';
import { rankAdapters, systemAdapters } from './adapters';

const isEverywhere = (address: string): boolean => address === '0.0.0.0' || address === '::';
const isLoopback = (address: string): boolean => address.startsWith('127.') || address === '::1';
const urlOf = (address: string, port: number): string =>
  `http://${isIPv6(address) ? `[${address}]` : address}:${port}/`;

export function localUrl(boundAddress: string, port: number): string {
  return urlOf(isEverywhere(boundAddress) || boundAddress === '127.0.0.1' ? 'localhost' : boundAddress, port);
}

/** The likeliest comes first. A host bound to loopback has none. */
export function lanAddresses(boundAddress: string, port: number, adapters = systemAdapters()): InviteAddress[] {
  if (isLoopback(boundAddress)) return [];
  if (!isEverywhere(boundAddress)) return [{ url: urlOf(boundAddress, port), network: 'Local network' }];
  return rankAdapters(adapters).map(({ address, name, kind }) => ({
    url: urlOf(address, port),
    network: kind ? `${name} (${kind})` : name,
  }));
}
