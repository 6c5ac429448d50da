/** The whole worker in a room on a host. */
import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Replay } from '../../../shared/replay/replay';
import { ending } from '../../../shared/room/endings';
import { SEAT_KEPT_MS } from '../../../shared/room/messages';
import { profileOf, VirtualRoom } from '../../../shared/room/testing/virtual-room';
import { ReplayStore } from '../../replay/store/replay-store';
import { cut, joinWithWorker, last, post, run, world } from './testing/fake-host';

beforeEach(async () => {
  await joinWithWorker(new VirtualRoom());
  await vi.dynamicImportSettled();
  await run(0.5);
  expect(last('state')?.state).toBe('playing');
});

afterEach(() => void vi.useRealTimers());

test('after a silent drop of 60 s the worker is back in the same seat, with what was asked meanwhile', async () => {
  const [{ token }, { seats }] = [last('welcome')!, world.room];
  cut();
  await run(60);
  expect(last('state')?.state).toBe('reconnecting');
  post({ type: 'command', command: { type: 'profile', profile: profileOf('Ada II') } });

  world.isCut = false;
  await run(9);
  expect([last('state')?.state, last('welcome')!.token, world.room.seats]).toEqual(['playing', token, seats]);
  expect(last('room')!.room.members).toMatchObject([{ name: 'Ada II', connected: true }]);
});

test('a host that stays away is given up, but not while the seat is kept', async () => {
  cut();
  await run(SEAT_KEPT_MS / 1000);
  expect(last('ended')).toBeUndefined();
  await run(16);
  expect(last('ended')?.reason).toBe('unreachable');
});

test('a worker that wakes from a long freeze reads what waited, and keeps its socket', async () => {
  const { socket } = world;
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + 20_000);
  await run(3);
  expect([world.socket === socket, socket.isDead, last('ended')]).toEqual([true, false, undefined]);
});

test('when a host died and came back without the room, the player is told that it closed', async () => {
  cut();
  [world.isCut, world.hasRoom] = [false, false];
  await run(8);
  expect(last('ended')).toMatchObject({ reason: 'no-such-room', message: expect.stringMatching(/room closed/) });
});

test('when the host stops in mid-round, the replay is saved whole', async () => {
  post({ type: 'command', command: { type: 'start' } });
  await run(5);
  const stoppedFrame = world.room.server.frame;
  world.socket.tell({ type: 'ended', ...ending('host-stopped') });
  vi.useRealTimers();

  const store = await ReplayStore.open();
  await expect.poll(() => store.list()).toMatchObject([{ closed: true }]);
  const [{ id }] = await store.list();
  expect(stoppedFrame - new Replay(await store.read(id)).lastFrame).toBeLessThan(60);
});

test('the number that tells a namesake apart does not become part of their name on reconnecting', async () => {
  world.room.host.enter(
    { connection: { send() {}, receive: () => undefined }, tell() {} },
    { profile: profileOf('Bob') },
  );
  post({ type: 'command', command: { type: 'profile', profile: profileOf('Bob') } });
  await run(1);
  cut();
  world.isCut = false;
  await run(9);
  expect([world.reserved.entry.profile.name, last('room')!.room.members[0].name]).toEqual(['Bob', 'Bob (2)']);
});

test('a room does not pause, and the only excuse for no frames is a silent host', async () => {
  post({ type: 'read', count: Infinity });
  post({ type: 'pause', paused: true });
  world.told = [];
  post({ type: 'ping' });
  await run(0.1);
  expect([last('alive'), last('frames')?.type]).toEqual([undefined, 'frames']);

  cut();
  for (const seconds of [2, 20]) {
    await run(seconds);
    world.told = [];
    post({ type: 'ping' });
    expect(last('alive')).toBeDefined();
  }
});

test('a channel that does not open is asked for again, and a late answer is not taken for the new one', async () => {
  const first = last('want-channel')!.attempt;
  await run(5);
  const second = last('want-channel')!.attempt;
  world.socket.tell({ type: 'answer', sdp: 'for the second', attempt: second });
  world.socket.tell({ type: 'answer', sdp: 'for the first', attempt: first });
  expect(last('answer')!.sdp).toBe('for the second');
});

test('a model that loads only after the room has left it again does not take the session over', async () => {
  post({ type: 'want-reports', wanted: true });
  for (const model of ['rollback', 'affection'])
    world.room.host.command(world.socket, { type: 'settings', settings: { model } });
  await vi.dynamicImportSettled();
  world.told = [];
  post({ type: 'read', count: Infinity });
  await run(2);
  expect([last('state'), last('report')!.report.model]).toEqual([undefined, 'affection']);
});
