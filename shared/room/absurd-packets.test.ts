/** Packets that decode, and yet say what no client would. Damage to bytes rarely gets this far past a decoder. */
import { expect, test } from 'vitest';
import { ARENA_MODES } from '../game/setup';
import { decodeBundle, encodeBundle } from '../netcode/affection/wire';
import { decodeInputPacket, encodeInputPacket, inputType } from '../netcode/authority/wire';
import { sameBytes } from '../netcode/core/bytes';
import { seededRandom, type Random } from '../netcode/core/random';
import { MODELS } from '../netcode/model-names';
import { VirtualRoom } from './testing/virtual-room';

const NUMBERS = [0, 1, 15, 16, 127, 128, 208, 464, 65_536, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const FLOATS = [NaN, Infinity, -Infinity, 3e38, 1e-40, 999, -999, 0];
/** A single wild one of these would only put all of the sender's later packets out of date. */
const SPARED = ['sync', 'sequence'];

/** Changes a few of the numbers and states in a message, at any depth. */
function distort(message: object, random: Random): void {
  const pick = <T>(values: T[]) => values[Math.floor(random() * values.length)];
  for (const [key, value] of Object.entries(message)) {
    if (value instanceof Uint8Array) {
      if (random() > 0.3 || value.length === 0) continue;
      const at = Math.floor(random() * value.length);
      if (value.length >= 12)
        new DataView(value.buffer).setFloat32(Math.min(at & ~3, value.length - 4), pick(FLOATS), true);
      else value[at] = pick([0, 127, 128, 255]);
    } else if (typeof value === 'object') distort(value, random);
    else if (typeof value === 'number' && !SPARED.includes(key) && random() < 0.05) {
      Object.assign(message, { [key]: random() < 0.5 ? pick(NUMBERS) : value + pick([-100, -1, 1, 100]) });
    }
  }
}

function distorted(packet: Uint8Array, random: Random): Uint8Array {
  const modelId = (packet[0] - inputType(0)) / 2;
  const message = modelId < 0 ? decodeBundle(packet) : decodeInputPacket(modelId, packet);
  distort(message, random);
  try {
    return 'statements' in message ? encodeBundle(message) : encodeInputPacket(modelId, message);
  } catch {
    // The wire cannot even say it.
    return packet;
  }
}

const CASES = [
  ...ARENA_MODES.map((mode) => ({ model: 'affection', mode }) as const),
  ...MODELS.filter((model) => model !== 'affection').map((model) => ({ model, mode: 'hunt' }) as const),
];

test.each(CASES)('in $mode under $model, absurd frames, ids, states and inputs stop nobody else', ({ model, mode }) => {
  const random = seededRandom(1);
  const room = new VirtualRoom({ model, mode, bots: 1 });
  // The first to come is the steward, who has the most to say.
  const [, link] = room.enter('Vandal').play('hard').ends;
  const { session } = room.enter('Ada').play('hard');
  room.runUntil(() => session.live, 1);

  const { send } = link;
  let changed = 0;
  link.send = (packet) => {
    const absurd = Uint8Array.of(packet[0], ...distorted(packet.subarray(1), random));
    if (!sameBytes(absurd, packet)) changed++;
    send(absurd);
  };
  for (let tenths = 0; tenths < 40; tenths++) {
    room.run(0.1);
    const { marbles, balls } = session.view();
    expect([...marbles, ...balls].flatMap(({ position }) => position).every(Number.isFinite)).toBe(true);
    expect(session.live).toBe(true);
  }
  expect(changed).toBeGreaterThan(10);
  expect(session.client.stats.syncs).toBe(1);
});
