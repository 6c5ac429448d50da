import type { NetworkInterfaceInfo } from 'node:os';
import { renderUnicodeCompact } from 'uqr';
import { expect, test } from 'vitest';
import { lanUrls, localUrl } from './addresses';
import { banner } from '../cli/host';

const on = (address: string, internal = false) =>
  ({ address, internal, family: address.includes(':') ? 'IPv6' : 'IPv4' }) as NetworkInterfaceInfo;

const LAPTOP = {
  lo: [on('127.0.0.1', true)],
  docker0: [on('172.17.0.1')],
  eth0: [on('169.254.3.4')],
  wlan0: [on('fe80::1'), on('192.168.1.20')],
};

test('the address that a phone can reach comes first', () => {
  expect(lanUrls('0.0.0.0', 2567, LAPTOP)).toEqual(['http://192.168.1.20:2567/', 'http://172.17.0.1:2567/']);
});

test('a host bound to one address offers only that one, and none if it is loopback', () => {
  expect(lanUrls('fd00::7', 80, LAPTOP)).toEqual(['http://[fd00::7]:80/']);
  expect(lanUrls('127.0.0.1', 80, LAPTOP)).toEqual([]);
});

test('the banner names every address, with a QR code of the first', () => {
  const inviteUrls = lanUrls('0.0.0.0', 2567, LAPTOP);
  const text = banner({ localUrl: localUrl('0.0.0.0', 2567), inviteUrls }, true);
  expect(text.match(/http\S+/g)).toEqual(['http://localhost:2567/', ...inviteUrls]);
  expect(text).toContain(renderUnicodeCompact('http://192.168.1.20:2567/', { border: 2 }));
});
