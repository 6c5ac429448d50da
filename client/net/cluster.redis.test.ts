import { expect, test } from 'vitest';
import { BareClient } from '../../server/testing/bare-client';
import { startRedis } from '../../server/testing/redis-process';
import { useArena } from '../testing/harness';
import { names, rollWith } from '../ui/testing/player';

const arena = useArena();

test("a page from one host plays in another's room, and goes on when its own host is killed", async () => {
  const args = ['--redis', (await startRedis()).url];
  const [near, far] = await Promise.all([arena.startHost({ args }), arena.startHost({ args })]);
  await BareClient.enter(far.url, { code: 'AWAY' });

  // `arena.open` would fail a page that talks to a second origin.
  const page = await arena.browser.newPage({ viewport: { width: 320, height: 240 } });
  await page.goto(`${near.origin}/?room=AWAY&name=Bo&quality=low`);
  await expect.poll(() => names(page)).toEqual(['Ada', 'Bo']);
  expect(await near.metric('marble_arena_rooms')).toBe(0);

  await near.stop('SIGKILL');
  const packetsIn = () => far.metric('marble_arena_packets_total{direction="in"}');
  const before = await packetsIn();
  await rollWith(page, 'KeyW');
  await expect.poll(packetsIn).toBeGreaterThan(before + 30);
  expect(await names(page)).toEqual(['Ada', 'Bo']);
  await page.close();
});
