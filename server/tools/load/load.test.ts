import { expect, onTestFinished, test } from 'vitest';
import { Relay } from '../../../shared/netcode/affection/relay/relay';
import { connectedPair } from '../../../shared/netcode/core/connection';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { startHost } from '../../testing/host-process';
import { isWorthGoingOn, verdictOn } from './capacity';
import { Crowd } from './crowd';
import { changeSomebody, StuckRooms } from './endurance';
import { loadAddon } from './light-channel';
import { latenessOf, readMetrics } from './measured-host';
import { Parrot } from './parrot';
import { Heard, PLAYERS_PER_ROOM, recordTape } from './tape';

const tape = recordTape(10);

test.each([0, 5])('a relay passes on as much of a tape as of real play, with seat %i there first', (first) => {
  const relay = new Relay();
  const heard = new Heard();
  const ends = Array.from({ length: PLAYERS_PER_ROOM }, (_, index) => {
    const [near, far] = connectedPair();
    relay.assign((first + index) % PLAYERS_PER_ROOM, relay.join(far));
    return { near, parrot: new Parrot(tape, heard, near.send) };
  });
  // Twice round the tape, so that its seam is played too.
  for (let frame = 0; frame <= 2 * tape.seconds * FRAMES_PER_SECOND; frame++) {
    relay.tick(frame * FRAME_MS);
    for (const { near, parrot } of ends) for (let packet; (packet = near.receive());) parrot.hear(packet);
  }
  for (const kind of ['packets', 'bytes', 'commits'] as const) {
    expect(Math.abs(heard[kind] / 2 / tape.heard[kind] - 1), kind).toBeLessThan(0.1);
  }
  expect([heard.updates, tape.heard.updates]).toEqual([0, 0]);
});

test('a crowd plays on a real host while people come and go, and a room that stops is found stuck', async () => {
  const host = await startHost();
  onTestFinished(async () => void (await host.stop()));
  const crowd = new Crowd(host.url, tape);
  await crowd.resize(2);
  for (const luck of [0.25, 0.75, 0]) await changeSomebody(crowd, luck);
  const judged = () => crowd.rooms.flatMap(({ players }) => players.map(({ parrot }) => parrot?.judged ?? 0));
  await expect.poll(() => Math.min(...judged())).toBeGreaterThan(30);
  await expect.poll(host.rooms).toMatchObject(Array(2).fill({ players: 8, playing: true }));
  await expect.poll(() => crowd.heard.commits).toBeGreaterThan(0);
  expect((await readMetrics(host)).get('marble_arena_tick_lateness_seconds_count')).toBeGreaterThan(0);

  const stuck = new StuckRooms();
  await crowd.rooms[0].players[0].socket.drop();
  const before = judged();
  stuck.check(crowd.rooms, 0);
  await expect.poll(() => judged().filter((now, index) => now === before[index])).toHaveLength(1);
  stuck.check(crowd.rooms, 60_000);
  expect([...stuck.codes]).toEqual([crowd.rooms[0].code]);
});

test('a crowd moves to data channels, and plays on there when somebody drops out and returns', async () => {
  const [host, rtc] = await Promise.all([startHost(), loadAddon()]);
  onTestFinished(() => host.stop().then(rtc.cleanup));
  const crowd = new Crowd(host.url, tape, rtc);
  await crowd.resize(1);
  await changeSomebody(crowd, 0.75);
  await expect.poll(() => host.metric('marble_arena_clients{transport="datachannel"}')).toBe(PLAYERS_PER_ROOM);
  await expect.poll(() => crowd.players.every(({ path }) => path.transport === 'datachannel')).toBe(true);
  const before = crowd.players.map(({ parrot }) => parrot.judged);
  await expect.poll(() => crowd.players.every(({ parrot }, i) => parrot.judged > before[i] + 5)).toBe(true);
});

test('a host is blamed only for lateness beyond that of the idle process, and a short load proves nothing', () => {
  const verdict = (late, idleLate, rest = {}) =>
    verdictOn({ packets: 1, onTransport: 1, late: { share: late }, idleLate: { share: idleLate }, ...rest });
  expect([verdict(0.005, 0), verdict(0.02, 0), verdict(0.055, 0.05)]).toEqual(['holds', 'late', 'holds']);
  expect(verdict(0, 0, { packets: 0.9 })).toBe('too few packets');
  expect(verdict(0, 0, { onTransport: 0.5 })).toBe('fell back to WebSockets');
});

test('the climb goes past one late step, but not past two or a short load', () => {
  expect([[], ['holds', 'late'], ['late', 'holds']].map(isWorthGoingOn)).toEqual([true, true, true]);
  expect([['late', 'late'], ['too few packets']].map(isWorthGoingOn)).toEqual([false, false]);
});

test('p99 is the least bound that 99 ticks in 100 keep to, and a tick is late after a frame', () => {
  const name = 'marble_arena_tick_lateness_seconds';
  const lateness = (within4Ms: number, within8Ms: number) =>
    latenessOf(
      new Map([
        [`${name}_bucket{le="0.004"}`, within4Ms],
        [`${name}_bucket{le="0.008"}`, within8Ms],
        [`${name}_bucket{le="+Inf"}`, 1000],
        [`${name}_count`, 1000],
      ]),
    );
  expect([lateness(990, 1000), lateness(989, 990), lateness(0, 750)]).toEqual([
    { p99Ms: 4, worstMs: 8, share: 0 },
    { p99Ms: 8, worstMs: Infinity, share: expect.closeTo(0.01, 6) },
    { p99Ms: Infinity, worstMs: Infinity, share: 0.25 },
  ]);
});
