import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../shared/room/messages';
import type { BareClient } from '../testing/bare-client';
import { enter, hostOn, portOf, twoHosts } from '../testing/cluster';
import type { HostProcess } from '../testing/host-process';
import { startRedis } from '../testing/redis-process';
import { readSettings, writeSettings } from './kept-settings';
import { RedisLink } from './redis-link';

const SUMO = { ...DEFAULT_SETTINGS, mode: 'sumo', private: true } as const;

async function linkTo(url: string) {
  const link = await RedisLink.open(new URL(url));
  onTestFinished(() => link.close(new Error('the test is over')));
  return link;
}

async function empty(host: HostProcess, client: BareClient) {
  await client.leave();
  await expect.poll(() => host.metric('marble_arena_rooms')).toBe(0);
}

test('a room that emptied on one host opens as it was on another, even if the first is gone', async () => {
  const { redis, a, b } = await twoHosts();
  const link = await linkTo(redis.url);
  await empty(a, await enter(a, 'KEPT', { create: SUMO }));
  await expect.poll(() => readSettings(link, 'KEPT')).toEqual(SUMO);
  await a.stop('SIGKILL');

  const friend = await enter(b, 'KEPT', { create: undefined });
  expect([portOf(friend), friend.room.settings]).toEqual([b.port, SUMO]);
});

test('a room that emptied while Redis was away is passed on once it is back', async () => {
  const redis = await startRedis();
  const host = await hostOn(redis.url);
  const ada = await enter(host, 'KEPT', { create: SUMO });
  await redis.kill();
  await empty(host, ada);

  const link = await linkTo((await startRedis({ port: redis.port })).url);
  await expect.poll(() => readSettings(link, 'KEPT')).toEqual(SUMO);
});

test('Redis keeps the latest settings of the latest rooms, and nothing for good', async () => {
  const link = await linkTo((await startRedis()).url);
  const codes = ['AAAA', 'BBBB', 'CCCC'];
  for (const [index, code] of codes.entries()) {
    await writeSettings(link, { code, settings: SUMO, leftMs: 500_000 + 1000 * index }, 2);
  }
  await writeSettings(link, { code: 'CCCC', settings: DEFAULT_SETTINGS, leftMs: 1000 }, 2);
  expect(await Promise.all(codes.map((code) => readSettings(link, code)))).toEqual([undefined, SUMO, SUMO]);
  expect(await link.commands.dbsize()).toBe(3);
  for (const key of ['emptied', 'emptied:BBBB']) expect(await link.commands.pttl(key)).toBeGreaterThan(0);

  await link.commands.set('emptied:ODD1', '{"mode":"chess"}');
  expect(await readSettings(link, 'ODD1')).toBeUndefined();
});
