import { afterAll, beforeAll, expect, test } from 'vitest';
import { PROTOCOL_VERSION } from '../shared/netcode/core/version';
import { MAX_ROOMS } from './limits';
import { BareClient, entryOf, matchmake } from './testing/bare-client';
import { startHost, type HostProcess } from './testing/host-process';

let host: HostProcess;
beforeAll(async () => void (host = await startHost({ args: ['--public-address', 'party.test:8000'] })));
afterAll(() => host.stop());

const enter = (code: string | undefined, name: string, more = {}) =>
  BareClient.enter(host.url, { code, entry: entryOf(name), ...more });
const noRoomsLeft = () => expect.poll(() => host.metric('marble_arena_rooms')).toBe(0);

test('the host reports its health, and metrics as Prometheus text', async () => {
  expect(await (await fetch(`${host.url}healthz`)).text()).toBe('ok\n');
  const ada = await enter('METRIC', 'Ada');
  const metrics = await fetch(`${host.url}metrics`);
  expect(metrics.headers.get('content-type')).toMatch(/^text\/plain; .*version=0\.0\.4/);
  expect(await metrics.text()).toContain('# TYPE marble_arena_rooms gauge\nmarble_arena_rooms 1\n');
  expect(await host.metric('marble_arena_clients{transport="websocket"}')).toBe(1);
  await ada.leave();
  await noRoomsLeft();
});

test('public rooms are listed, private ones only joined by code, and empty ones go away', async () => {
  const ada = await enter('OPEN', '<Ada>', { create: { arena: 'glacier', bots: 3 } });
  const bob = await enter(undefined, 'Bob', { create: { private: true } });
  const cleo = await enter(` ${[...bob.room.code.toLowerCase()].join(' ')}`, 'Cleo', { create: undefined });
  expect(cleo.room.members.map(({ name }) => name)).toEqual(['Bob', 'Cleo']);
  expect(await host.rooms()).toEqual([
    { code: 'OPEN', hostName: '<Ada>', mode: 'hunt', arena: 'glacier', players: 1, maxPlayers: 16, playing: false },
  ]);

  ada.send({ type: 'settings', settings: { private: true } });
  await expect.poll(host.rooms).toEqual([]);
  await Promise.all([ada, bob, cleo].map((client) => client.leave()));
  await noRoomsLeft();
});

test('people who create one code at once end up in one room', async () => {
  const clients = await Promise.all(['race', 'RACE', 'Ra ce', 'race', 'race', 'race'].map((code) => enter(code, 'P')));
  await expect.poll(() => clients.map(({ room }) => room.members.length)).toEqual([6, 6, 6, 6, 6, 6]);
  expect(await host.metric('marble_arena_rooms')).toBe(1);
  await Promise.all(clients.map((client) => client.leave()));
  await noRoomsLeft();
});

test.each([
  [{ version: PROTOCOL_VERSION + 1, entry: 'of another shape' }, 'version', /Reload/],
  [{ code: 'NONE', create: undefined }, 'no-such-room', /no room with that code/],
  [{ code: 'no' }, 'no-such-room', /4 to 8 letters or digits/],
  [{ code: 'NAME', entry: entryOf('') }, 'refused', /enter a name/],
  [{ code: 'NAME', entry: entryOf('x'.repeat(21)) }, 'refused', /at most 20/],
  [{ create: { roundSeconds: 1 } }, 'refused', /from 10 to 3600/],
  [{ create: { mode: 'sumo', arena: 'skyway' } }, 'refused', /only a race course/],
  [{ create: { arena: 'skyway' } }, 'refused', /only a race course/],
])('request %# is refused with its cause, and creates no room', async (request, reason, message) => {
  expect((await matchmake(host.url, request)).refusal).toEqual({ reason, message: expect.stringMatching(message) });
  expect(await host.metric('marble_arena_rooms')).toBe(0);
});

test('a token takes its seat from a socket that is open, or that broke, and a kicked one is turned away', async () => {
  const first = await enter('BACK', 'Ada');
  const { token } = first.last('welcome')!;
  const again = () => BareClient.enter(host.url, { code: 'BACK', entry: entryOf('Ada', token), create: undefined });
  const second = await again();
  await first.closed;
  expect(first.last('ended')?.reason).toBe('replaced');

  second.socket.terminate();
  await expect.poll(host.rooms).toEqual([]);
  const third = await again();
  expect(third.room).toEqual(first.room);

  const bob = await enter('BACK', 'Bob');
  third.send({ type: 'kick', memberId: bob.room.youId });
  await bob.closed;
  const retry = await matchmake(host.url, { code: 'BACK', entry: entryOf('Bob', bob.last('welcome')!.token) });
  expect([bob.last('ended')?.reason, retry.refusal.reason]).toEqual(['kicked', 'kicked']);
  await third.leave();
  await noRoomsLeft();
});

test('only a page on the same machine is told the address for invites', async () => {
  const ask = async (headers = {}) => (await fetch(`${host.url}api/addresses`, { headers })).json();
  expect(await ask()).toEqual(['http://party.test:8000/']);
  expect(await ask({ 'X-Forwarded-For': '127.0.0.1' })).toEqual([]);
});

test('there is a limit to rooms, and those that nobody enters go away', async () => {
  const replies = await Promise.all(Array.from({ length: MAX_ROOMS + 1 }, () => matchmake(host.url, {})));
  expect(replies.filter(({ refusal }) => refusal).map(({ refusal }) => refusal.reason)).toEqual(['full']);
  expect(await host.rooms()).toEqual([]);
  await noRoomsLeft();
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  '%s tells the players, and the process exits cleanly',
  async (signal) => {
    const doomed = await startHost();
    const players = await Promise.all(['ROOM1', 'ROOM2'].map((code) => BareClient.enter(doomed.url, { code })));
    const { code, stderr } = await doomed.stop(signal);
    await Promise.all(players.map(({ closed }) => closed));
    expect(players.map((player) => player.last('ended')?.reason)).toEqual(['host-stopped', 'host-stopped']);
    expect([code, stderr]).toEqual([0, '']);
  },
);
