import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecodeError } from '../core/bytes';
import { MAX_PACKET_BYTES } from '../core/connection';
import { propId, SETUP_RECORD } from '../core/entities';
import { seededRandom } from '../core/random';
import { damage } from '../testing/damage';
import { steer } from '../testing/rail-game';
import { RailMatch, START } from '../testing/rail-match';
import { Budget } from '../link/budget';
import { StreamOut } from '../link/stream';
import { decodeBundle, decodeRelayPacket, encodeBundle, encodeRelayPacket, noticeCodec } from './wire';
import { HEADER_BYTES } from '../link/packing';

/** A match with every kind of message in it. */
function busyMatch() {
  const match = new RailMatch({
    links: [20, 150, 60],
    avatars: [
      [0, 0],
      [0, 300],
      [1, 0],
    ],
    balls: [
      [0, 150],
      [1, 200],
    ],
    pickups: [
      { kind: 'gem', x: 100, returnsAfter: 30 },
      { kind: 'pad', x: 60, returnsAfter: 30 },
    ],
  });
  for (const player of match.players) {
    player.script = (frame, seat) => steer(Math.sign(100 - player.game.x(seat)) * (5 + (frame % 4)), frame % 50 === 0);
  }
  return match;
}

function capture(lane) {
  const packets = [];
  const send = lane.send.bind(lane);
  lane.send = (packet) => (packets.push(packet), send(packet));
  return packets;
}

const samples = (() => {
  const match = busyMatch();
  const [up, down] = [match.players[0].link.up, match.players[1].link.down].map(capture);
  match.runTo(START + 400);
  const joining = capture(match.join(20, null).link.down);
  match.relay.publish(SETUP_RECORD, Uint8Array.of(1));
  match.runTo(START + 440);
  return { up, down: [...down, ...joining] };
})();

const codecs = [
  ['bundle', samples.up, decodeBundle, encodeBundle],
  ['relay packet', samples.down, decodeRelayPacket, encodeRelayPacket],
];

test.each(codecs)('a %s decodes to what encodes to the same bytes, also at an offset', (_, packets, decode, encode) => {
  expect(packets.length).toBeGreaterThan(100);
  for (const packet of packets) expect(encode(decode(Uint8Array.of(9, ...packet).subarray(1)))).toEqual(packet);
});

test.each(codecs)('a %s that is cut short or goes on is refused', (_, packets, decode) => {
  const longest = packets.reduce((a, b) => (b.length > a.length ? b : a));
  for (let length = 0; length < longest.length; length++)
    expect(() => decode(longest.subarray(0, length))).toThrow(DecodeError);
  expect(() => decode(Uint8Array.of(...longest, 0))).toThrow('goes on after its end');
  expect(() => decode(new Uint8Array(MAX_PACKET_BYTES + 1))).toThrow('longer than');
});

test.each(codecs)('a damaged or random %s throws nothing but DecodeError', (_, packets, decode) => {
  const random = seededRandom(1);
  const attempt = (packet) => {
    try {
      decode(packet);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
  };
  for (let i = 0; i < 10_000; i++) attempt(damage(packets[i % packets.length], random));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80 }), (tail) => attempt(Uint8Array.of(packets[0][0], ...tail))),
    { seed: 1, numRuns: 3000 },
  );
});

test('an event that is not a number is refused', () => {
  const bundle = samples.up.map(decodeBundle).find(({ statements }) => statements[0]?.item.event);
  bundle.statements[0].item.event.value = NaN;
  expect(() => decodeBundle(encodeBundle(bundle))).toThrow('not a finite number');
});

test('the largest header and a full budget of scattered items fit one packet', () => {
  const max = 2 ** 32 - 1;
  const header = {
    ...{ sync: max, sequence: max, frame: max, acks: { highest: max, earlier: 0 }, updates: [] },
    horizon: { count: max, closed: max >>> 1, decided: 0 },
    arrivals: Array(4).fill({ sequence: max, frame: 0 }),
  };
  expect(encodeRelayPacket({ ...header, notices: [] }).length).toBeLessThanOrEqual(HEADER_BYTES);

  const stream = Object.assign(new StreamOut(noticeCodec, 4096), { count: max - 5000 });
  for (let i = 0; i < 1000; i++) stream.push({ type: 'input', seat: 0, frame: max, input: new Uint8Array() });
  stream.parcels.forEach((parcel, i) => (parcel.hasArrived = i % 2 === 1));
  expect(stream.choose(1, new Budget(max, Infinity), 0)).toBe(false);
  expect(encodeRelayPacket({ ...header, notices: stream.dispatch() }).length).toBeGreaterThan(1000);
});

test.each([1, 2, 3, 4, 5, 6])(
  'a client that sends damaged bundles stops neither the relay nor the others (seed %i)',
  (seed) => {
    const match = busyMatch();
    const random = seededRandom(seed);
    const vandal = match.players[1];
    const send = vandal.link.up.send.bind(vandal.link.up);
    vandal.link.up.send = (packet) => {
      // The first two numbers are spared, or a single wild one would put every later bundle out of date.
      const spared = packet[2] < 0x80 ? 3 : 4;
      send(Uint8Array.of(...packet.subarray(0, spared), ...damage(packet.subarray(spared), random)));
    };
    match.runTo(START + 2400);
    match.leave(vandal);
    for (const player of match.players) player.script = () => steer(0);
    match.stepper.step(600);

    expect(match.players.map(({ client }) => client.stats.syncs)).toEqual([1, 1]);
    const [first, second] = match.players.map(({ game }) => [0, 2, propId(0), propId(1)].map((body) => game.x(body)));
    expect(second).toEqual(first);
  },
);
