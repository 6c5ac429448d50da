import { expect, test } from 'vitest';
import { entryOf, matchmake } from '../testing/bare-client';
import { codesAt, enter, hostOn, portOf, startMatch, twoHosts } from '../testing/cluster';
import { spawnCli } from '../testing/host-process';
import { startRedis } from '../testing/redis-process';

test('losing Redis ends no match, and rooms are shared again when it comes back empty', async () => {
  const { redis, a, b } = await twoHosts();
  const { token } = (await enter(a, 'STAY')).last('welcome')!;
  const match = await startMatch(b, 'PLAY');

  await redis.kill();
  await expect.poll(() => a.output.stderr).toMatch(/^Redis is lost \(.*\n$/);
  expect(await a.metric('marble_arena_redis_connected')).toBe(0);
  expect(await codesAt(a)()).toEqual(['STAY']);
  const returning = { entry: entryOf('Ada', token), create: undefined };
  expect((await enter(a, 'STAY', returning)).room.members).toHaveLength(1);
  expect(await matchmake(b.url, { code: 'STAY', ...returning })).toMatchObject({ status: 503 });
  expect((await matchmake(b.url, { code: 'STAY' })).refusal.message).toMatch(/out of touch/);

  await startRedis({ port: redis.port });
  // However early b is asked, it must not make a second room of that code.
  await expect.poll(() => matchmake(b.url, { code: 'STAY' })).toHaveProperty('socketPath');
  expect(portOf(await enter(b, 'STAY'))).toBe(a.port);
  await expect.poll(codesAt(b)).toContain('STAY');
  await expect.poll(() => matchmake(a.url, { code: 'FRESH' })).toHaveProperty('socketPath');
  await match.expectToFinish();
});

test('while Redis hangs, a host serves its own rooms and still stops cleanly', async () => {
  const redis = await startRedis();
  const host = await hostOn(redis.url);
  const ada = await enter(host, 'HANG');
  redis.signal('SIGSTOP');
  expect((await enter(host, 'HANG')).room.members).toHaveLength(2);
  expect(await codesAt(host)()).toEqual(['HANG']);
  expect((await host.stop()).code).toBe(0);
  await ada.closed;
  expect(ada.last('ended')?.reason).toBe('host-stopped');
});

test('a Redis that cannot be used gives one line with the cause, and without the password', async () => {
  const redis = await startRedis({ args: ['--requirepass', 'open@sesame'] });
  const address = `127.0.0.1:${redis.port}`;
  async function expectFailure(url: string, cause: string) {
    const result = await spawnCli(['--host', '127.0.0.1', '--port', '0', '--redis', url]).finished;
    const line = new RegExp(`^error: cannot use Redis at ${address} \\(.*${cause}.*\n$`);
    expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(line) });
    expect(result.stderr).not.toContain('sesame');
  }
  const [host] = await Promise.all([
    hostOn(`redis://:open%40sesame@${address}/3`),
    expectFailure(redis.url, 'NOAUTH'),
    expectFailure(`redis://:shut-sesame@${address}`, 'WRONGPASS'),
  ]);
  expect(await host.metric('marble_arena_redis_connected')).toBe(1);
  await redis.kill();
  await expectFailure(redis.url, 'ECONNREFUSED');
});
