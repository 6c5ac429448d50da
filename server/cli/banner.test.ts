import { renderUnicodeCompact } from 'uqr';
import { expect, test } from 'vitest';
import { banner } from './banner';

const localUrl = 'http://localhost:8080/';
const invites = [
  { url: 'http://192.168.1.20:8080/', network: 'Wi-Fi' },
  { url: 'http://10.5.0.2:8080/', network: 'NordLynx (VPN)' },
];

test('the banner names every address, with a QR code of the first', () => {
  const text = banner({ localUrl, invites }, { hasPage: true });
  expect(text.match(/http\S+/g)).toEqual([localUrl, ...invites.map(({ url }) => url)]);
  expect(text).toContain(renderUnicodeCompact(invites[0].url, { border: 2 }));
  expect(text).toMatch(/10\.5\.0\.2:8080\/ +NordLynx \(VPN\)/);
  expect(text).not.toMatch(/container|WSL/);
});

test.each([
  ['container', /-p 8080:8080\/udp.*--public-address ADDRESS:8080/s],
  ['wsl', /networkingMode=mirrored.*port 8080/s],
] as const)('inside a %s it says what to do', (enclosure, advice) => {
  expect(banner({ localUrl, invites }, { hasPage: true, enclosure })).toMatch(advice);
});
