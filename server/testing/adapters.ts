/** Made-up network adapters. Nothing is ever sent to their addresses. */
import type { NetworkInterfaceInfo } from 'node:os';

export const NO_MAC = '00:00:00:00:00:00';

export const on = (address: string, mac = '3c:52:82:11:22:33', netmask = '255.255.255.0') =>
  ({
    address,
    mac,
    netmask,
    internal: address.startsWith('127.'),
    family: address.includes(':') ? 'IPv6' : 'IPv4',
  }) as NetworkInterfaceInfo;
