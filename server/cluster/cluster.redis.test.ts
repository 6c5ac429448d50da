import { expect, test } from 'vitest';
import { entryOf, matchmake } from '../testing/bare-client';
import { codesAt, enter, hostOn, portOf, startMatch, twoHosts } from '../testing/cluster';
import type { HostProcess } from '../testing/host-process';
import { startRedis } from '../testing/redis-process';

test('any host lists and joins any room, and a code is unique across hosts', async () => {
  const { a, b } = await twoHosts();
  const ada = await enter(a, 'OPEN');
  await enter(b, 'SECRET', { create: { private: true } });
  await expect.poll(b.rooms).toMatchObject([{ code: 'OPEN', hostName: 'Ada', players: 1 }]);
  expect(await codesAt(a)()).toEqual(['OPEN']);

  const bob = await enter(b, 'open', { entry: entryOf('Bob'), create: undefined });
  expect(bob.room.members.map(({ name }) => name)).toEqual(['Ada', 'Bob']);
  expect([portOf(bob), portOf(await enter(a, 'SECRET', { create: undefined }))]).toEqual([a.port, b.port]);
  ada.send({ type: 'kick', memberId: bob.room.youId });
  await bob.closed;
  const again = await matchmake(b.url, { code: 'OPEN', entry: entryOf('Bob', bob.last('welcome')!.token) });
  expect(again.refusal.reason).toBe('kicked');
  expect((await matchmake(b.url, { code: 'NONE', create: undefined })).refusal.reason).toBe('no-such-room');
  await ada.leave();
  await expect.poll(b.rooms).toEqual([]);

  const codes = Array.from({ length: 20 }, (_, index) => `RACE${index}`);
  const racers = await Promise.all(codes.flatMap((code) => [a, b, b, a].map((host) => enter(host, code))));
  await expect.poll(() => racers.map(({ room }) => room.members.length)).toEqual(racers.map(() => 4));
  for (const host of [a, b]) await expect.poll(codesAt(host)).toEqual(codes.toSorted());
});

test('a socket is opened at the public address of the host that has the room', async () => {
  const redis = await startRedis();
  const [a, b] = await Promise.all([
    hostOn(redis.url, '--public-address', 'a.test:8000'),
    hostOn(redis.url, '--public-address', 'https://games.test/marbles/b'),
  ]);
  const socketOf = async (host: HostProcess, code: string) => (await matchmake(host.url, { code })).socketPath;
  for (const host of [a, b]) expect(await socketOf(host, 'AAAA')).toMatch(/^\/\/a\.test:8000\/[\w-]+\/[\w-]+\?/);
  for (const host of [b, a])
    expect(await socketOf(host, 'BBBB')).toMatch(/^https:\/\/games\.test\/marbles\/b\/[\w-]+\//);
});

test("when one host is killed, the other's match goes on, and the dead rooms leave the list", async () => {
  const { a, b } = await twoHosts();
  await Promise.all([enter(a, 'DEAD'), enter(a, 'REUSED')]);
  // The room is made on b and the bots come in through a, which they then no longer need.
  const founder = await enter(b, 'ALIVE', { entry: { ...entryOf('Ada'), spectate: true } });
  founder.send({ type: 'start' });
  const match = await startMatch(a, 'ALIVE');
  await expect.poll(codesAt(b)).toEqual(['ALIVE', 'DEAD', 'REUSED']);

  await a.stop('SIGKILL');
  expect(portOf(await enter(b, 'REUSED'))).toBe(b.port);
  await expect.poll(codesAt(b)).toEqual(['ALIVE', 'REUSED']);
  await match.expectToFinish();
  expect(b.output.stderr).toBe('');
});

test('a host that is stopped tells its players, and frees its codes at once', async () => {
  const { a, b } = await twoHosts();
  const ada = await enter(a, 'MOVE');
  await expect.poll(codesAt(b)).toEqual(['MOVE']);
  expect(await a.stop()).toMatchObject({ code: 0, stderr: '' });
  await ada.closed;
  expect(ada.last('ended')?.reason).toBe('host-stopped');
  expect(await b.rooms()).toEqual([]);
  expect(portOf(await enter(b, 'MOVE'))).toBe(b.port);
});
