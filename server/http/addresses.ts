/** Where the host can be opened, on this machine and from others. */
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

const isEverywhere = (address: string): boolean => address === '0.0.0.0' || address === '::';
const isLoopback = (address: string): boolean => address.startsWith('127.') || address === '::1';
const urlOf = (address: string, port: number): string =>
  `http://${isIPv6(address) ? `[${address}]` : address}:${port}/`;

/** Adapters of containers, virtual machines and VPNs, which a friend's phone is unlikely to reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|vEthernet|VirtualBox|VMware|u?tun|tap|wg|tailscale|zt|bridge)/i;

export function localUrl(boundAddress: string, port: number): string {
  return urlOf(isEverywhere(boundAddress) || boundAddress === '127.0.0.1' ? 'localhost' : boundAddress, port);
}

/** The likeliest comes first. A host bound to loopback has none. */
export function lanUrls(boundAddress: string, port: number, adapters = networkInterfaces()): string[] {
  if (!isEverywhere(boundAddress)) return isLoopback(boundAddress) ? [] : [urlOf(boundAddress, port)];
  return Object.entries(adapters)
    .sort(([a], [b]) => Number(VIRTUAL.test(a)) - Number(VIRTUAL.test(b)))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    .map(({ address }) => urlOf(address, port));
}
