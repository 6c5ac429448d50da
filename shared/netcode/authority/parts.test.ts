import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ByteReader, ByteWriter, NO_BYTES } from '../core/bytes';
import { tryDecode } from '../core/codecs';
import { ENTITY_COUNT } from '../core/entities';
import { InputTracker } from '../core/input-tracker';
import { seededRandom } from '../core/random';
import { createClient, createServer } from '../create';
import { authorityMatch, oneWay, START } from '../testing/authority-match';
import { damage } from '../testing/damage';
import { Kind, RailGame, steer } from '../testing/rail-game';
import { readDelta, writeDelta } from './deltas';
import { Reassembly, split } from './fragments';
import { createPast } from './past';
import { ServerSeat } from './server-seat';
import { decodeSnapshot } from './wire';

const edits = fc.array(fc.tuple(fc.nat(ENTITY_COUNT - 1), fc.uint8Array({ maxLength: 64, max: 3 })));
const empty = Array(ENTITY_COUNT).fill(NO_BYTES);
const edited = (states, changes) => changes.reduce((result, [entity, state]) => result.with(entity, state), states);
const change = (frame, value) => ({ frame, input: Uint8Array.of(value) });

describe('the input tracker', () => {
  test('repeats and reordered packets change nothing, and a lost one is made up by the next', () => {
    const tracker = new InputTracker();
    expect(tracker.receive([change(1, 7), change(6, 8)], 8)).toBe(1);
    expect(tracker.receive([change(1, 7)], 4)).toBe(Infinity);
    expect(tracker.receive([change(1, 7), change(6, 8)], 12)).toBe(Infinity);
    expect([5, 6, 99].map((frame) => tracker.track.at(frame)[0])).toEqual([7, 8, 8]);
  });

  test('a change that comes too late counts from the first open frame', () => {
    const tracker = new InputTracker();
    tracker.receive([change(1, 7)], 8);
    expect(tracker.receive([change(3, 8), change(5, 9)], 12)).toBe(9);
    expect([8, 9].map((frame) => tracker.track.at(frame)[0])).toEqual([7, 9]);
  });

  test('a seat hands out one input a frame, then the stale one, and then none', () => {
    const seat = new ServerSeat(0);
    seat.lastHeardTick = 1;
    seat.inputs.receive([change(1, 1)], 1);
    expect(seat.nextInput(1)[0]).toBe(1);
    seat.inputs.receive([change(2, 2), change(3, 3)], 3);
    expect([2, 3, 4, 61, 62].map((tick) => seat.nextInput(tick)[0])).toEqual([2, 3, 3, 3, undefined]);
  });
});

test('a delta turns its baseline into the snapshot, and costs one byte when nothing changed', () => {
  const property = fc.property(edits, edits, (first, second) => {
    const baseline = edited(empty, first);
    const states = edited(baseline, second);
    const out = new ByteWriter(10_000);
    writeDelta(baseline, states, out);
    expect(readDelta(baseline, new ByteReader(out.take())).map(String)).toEqual(states.map(String));
    writeDelta(states, states, out);
    expect(out.offset).toBe(1);
  });
  fc.assert(property, { seed: 1 });
});

test('a long message is put together from pieces in any order, and not without all of them', () => {
  const message = Uint8Array.from({ length: 5000 }, (_, i) => i % 251);
  const [first, ...rest] = split(9, 1, message);
  const reassembly = new Reassembly(9);
  for (const piece of [...rest.reverse(), rest[0]]) {
    expect(piece.length).toBeLessThan(1200);
    expect(reassembly.add(piece)).toBeUndefined();
  }
  expect(reassembly.add(first)).toEqual({ sequence: 1, message });
});

test('reverse deltas give back the same frames as snapshots', () => {
  const steps = fc.array(fc.record({ back: fc.nat(4), changes: edits }), { minLength: 1, maxLength: 25 });
  const property = fc.property(steps, (script) => {
    const [snapshots, deltas] = [createPast('snapshots'), createPast('reverse-deltas')];
    let frame = 0;
    for (const past of [snapshots, deltas]) past.remember(0, empty);
    for (const { back, changes } of script) {
      const from = snapshots.statesAfter(frame - back) && back < 3 ? frame - back : frame;
      const states = edited(snapshots.statesAfter(from), changes);
      frame = from + 1;
      for (const past of [snapshots, deltas]) {
        past.remember(frame, states);
        past.forgetBefore(frame - 5);
      }
      for (let each = -1; each <= frame + 1; each++)
        expect(String(deltas.statesAfter(each))).toBe(String(snapshots.statesAfter(each)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe('interpolation', () => {
  function watching(link, tuning) {
    const match = authorityMatch({ model: 'naive', links: [link, oneWay(1)], tuning });
    match.drive(1, 100, 0, Infinity);
    match.runTo(START);
    return { match, watcher: match.players[0], behind: () => (match.game.x(1) - match.players[0].game.x(1)) / 100 };
  }

  test('30 snapshots a second are shown as even motion, also through jitter, which lengthens the delay', () => {
    const delays = [0, 50].map((jitterMs) => {
      const { match, watcher, behind } = watching({ rttMs: 100, jitterMs, loss: 0 });
      let last = watcher.game.x(1);
      match.runTo(START + 300, () => {
        expect(Math.abs(watcher.game.x(1) - last - 100)).toBeLessThan(10);
        last = watcher.game.x(1);
      });
      return behind();
    });
    expect(delays[1]).toBeGreaterThan(delays[0] + 2);
  });

  test('in a stall it extrapolates for a bounded time, and afterwards the delay is as before', () => {
    const { match, watcher, behind } = watching(oneWay(6), { extrapolateFrames: 10 });
    const usual = behind();
    watcher.link.down.cut = true;
    const lastSent = 100 * Math.ceil(match.game.x(1) / 100);
    match.runTo(START + 100);
    expect((watcher.game.x(1) - lastSent) / 100).toBeGreaterThan(5);
    expect((watcher.game.x(1) - lastSent) / 100).toBeLessThanOrEqual(10);
    watcher.link.down.cut = false;
    match.runTo(START + 300);
    expect(behind()).toBeCloseTo(usual, 0);
  });
});

test("a claim's event survives the loss of its snapshot, and so does a cosmetic one", () => {
  const match = authorityMatch({
    model: 'naive',
    links: [2, 2].map(oneWay),
    avatars: [[0, 0]],
    balls: [[0, 100]],
    pickups: [{ kind: 'gem', x: 100 }],
  });
  match.drive(0, 10, START, START + 10);
  match.runTo(START + 100, (tick) => (match.players[1].link.down.cut = tick > START && tick < START + 50));
  expect(match.players.map(({ events }) => events.map(({ kind }) => kind).sort())).toEqual([
    [Kind.gem, Kind.kick],
    [Kind.gem, Kind.kick],
  ]);
});

test('an input that is chosen not to be predicted waits for the server', () => {
  const predictInput = (input) => (input[0] > 50 ? NO_BYTES : input);
  const movedAtOnce = [10, 60].map((speed) => {
    const match = authorityMatch({ model: 'local-sync', links: [oneWay(6)], tuning: { predictInput } });
    match.drive(0, speed, START, START + 1);
    match.runTo(START + 1);
    const atOnce = match.players[0].game.x(0);
    match.runTo(START + 100);
    expect(match.players[0].game.x(0)).toBe(speed);
    return atOnce;
  });
  expect(movedAtOnce).toEqual([10, 0]);
});

test.each(['naive', 'fair', 'lockstep', 'rollback'])(
  'damaged input packets do not stop a %s server or the other player',
  (model) => {
    const match = authorityMatch({ model, links: [2, 2].map(oneWay) });
    const random = seededRandom(1);
    const { link } = match.players[1];
    const send = link.up.send.bind(link.up);
    link.up.send = (packet) => send(Uint8Array.of(...packet.subarray(0, 3), ...damage(packet.subarray(3), random)));
    match.players[1].script = (tick) => steer(tick % 5);
    match.drive(0, 1, START, Infinity);
    match.runTo(START + 3000);
    expect(match.players[0].game.x(0)).toBeGreaterThan(1000);
  },
);

test('a damaged snapshot throws nothing but DecodeError', () => {
  const match = authorityMatch({
    model: 'rollback',
    links: [2, 2].map(oneWay),
    pickups: [{ kind: 'gem', x: 0, returnsAfter: 9 }],
  });
  const messages = [];
  const { down } = match.players[0].link;
  const send = down.send.bind(down);
  down.send = (packet) => (messages.push(new Reassembly(packet[0]).add(packet).message), send(packet));
  match.players[1].script = (tick) => steer((tick % 5) - 2);
  match.runTo(200);
  const random = seededRandom(1);
  const decode = (bytes) => decodeSnapshot(bytes, () => match.server.world.simulation.initial);
  const results = Array.from({ length: 5000 }, (_, i) =>
    tryDecode(decode, damage(messages[i % messages.length], random)),
  );
  expect(results.includes(undefined) && results.some(Boolean)).toBe(true);
});

test('a mistake in setting up is named', () => {
  expect(() => createServer({ model: 'naive' })).toThrow('needs createGame');
  expect(() => createClient({ model: 'magic', game: new RailGame() })).toThrow(
    'no model named "magic"; choose one of affection,',
  );
});
