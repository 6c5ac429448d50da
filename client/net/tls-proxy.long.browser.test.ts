import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { webProxy } from '../testing/proxies';
import { distance, look, names, rollWith } from '../ui/testing/player';

const arena = useArena();

test('the game works behind a TLS reverse proxy, under another name, port and path prefix', async () => {
  const proxy = await webProxy(arena.host.port, { tls: true });
  const sockets: string[] = [];
  const failures: string[] = [];
  async function prepare(page: Page) {
    page.on('websocket', (socket) => sockets.push(socket.url()));
    page.context().on('response', (response) => response.status() >= 400 && failures.push(response.url()));
    // On loopback a data channel would go round the proxy.
    await page.addInitScript(() => Reflect.deleteProperty(window, 'RTCPeerConnection'));
  }
  const open = (query: string) =>
    arena.open(proxy.url + query, { ignoreHTTPSErrors: true, viewport: { width: 320, height: 240 }, prepare });

  const ada = await open('?room=PROXY&name=Ada');
  const { seat, marble: start } = await look(ada);
  const bo = await open('?room=PROXY&name=Bo');
  await expect.poll(() => names(bo)).toEqual(['Ada', 'Bo']);
  await rollWith(ada, 'KeyW');
  const adaAsBoSeesHer = async () => (await look(bo)).view.marbles.find((marble) => marble.seat === seat)!.position;
  await expect.poll(async () => distance(await adaAsBoSeesHer(), start.position)).toBeGreaterThan(0.5);

  await ada.reload();
  expect((await look(ada)).seat).toBe(seat);
  expect(ada.url()).toContain(`${proxy.url}?`);
  expect(await ada.evaluate(() => [location.protocol, isSecureContext])).toEqual(['https:', true]);
  expect(sockets.length).toBeGreaterThan(0);
  for (const socket of sockets) expect(socket).toContain(proxy.url.replace('https:', 'wss:'));
  expect(failures).toEqual([]);
});
