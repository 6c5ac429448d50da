import { expect, onTestFinished, test } from 'vitest';
import { Relay } from '../../../shared/netcode/affection/relay/relay';
import { connectedPair } from '../../../shared/netcode/core/connection';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { MAX_ROOMS } from '../../limits';
import { startHost } from '../../testing/host-process';
import { largestThatHolds } from './capacity';
import { Crowd } from './crowd';
import { changeSomebody, StuckRooms } from './endurance';
import { p99LatenessMs, readMetrics } from './measured-host';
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
  for (const kind of ['packets', 'bytes', 'updates', 'commits'] as const) {
    expect(Math.abs(heard[kind] / 2 / tape.heard[kind] - 1), kind).toBeLessThan(0.1);
  }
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
  expect(crowd.heard.updates).toBeGreaterThan(0);
  expect((await readMetrics(host)).get('marble_arena_tick_lateness_seconds_count')).toBeGreaterThan(0);

  const stuck = new StuckRooms();
  await crowd.rooms[0].players[0].socket.drop();
  const before = judged();
  stuck.check(crowd.rooms, 0);
  await expect.poll(() => judged().filter((now, index) => now === before[index])).toHaveLength(1);
  stuck.check(crowd.rooms, 60_000);
  expect([...stuck.codes]).toEqual([crowd.rooms[0].code]);
});

test.each([0, 1, 37, MAX_ROOMS, 1000])('the search comes within 5%% of a capacity of %i', async (capacity) => {
  const found = await largestThatHolds(async (rooms) => rooms <= capacity);
  expect(found).toBeLessThanOrEqual(Math.min(capacity, MAX_ROOMS));
  expect(found).toBeGreaterThanOrEqual(0.95 * Math.min(capacity, MAX_ROOMS));
});

test('p99 is the least bound that 99 ticks in 100 keep to', () => {
  const name = 'marble_arena_tick_lateness_seconds';
  const p99 = (within4Ms: number, within8Ms: number) =>
    p99LatenessMs(
      new Map([
        [`${name}_bucket{le="0.004"}`, within4Ms],
        [`${name}_bucket{le="0.008"}`, within8Ms],
        [`${name}_bucket{le="+Inf"}`, 1000],
        [`${name}_count`, 1000],
      ]),
    );
  expect([p99(990, 1000), p99(989, 990), p99(0, 989)]).toEqual([4, 8, Infinity]);
});
