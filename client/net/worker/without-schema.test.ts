/** The stand-in, held against the package that it stands in for. */
import * as real from '@colyseus/schema';
import { expect, test } from 'vitest';
import { JSON_FRAME, PACKET_FRAME } from '../../../shared/room/wire';
import { decode, Decoder, encode, Reflection } from './without-schema';

function written(write, value) {
  const [bytes, at] = [Buffer.alloc(100_000), { offset: 1 }];
  write(bytes, value, at);
  return new Uint8Array(bytes.subarray(0, at.offset));
}

test.each([PACKET_FRAME, JSON_FRAME, 127])('the frame type %i is written as Colyseus writes it', (type) => {
  expect(written(encode.number, type)).toEqual(written(real.encode.number, type));
});

test.each([
  ...[0, 127, 128, 255, 256, 4216, 65_535, 65_536, 2 ** 31 - 1].map((value) => ['number', value]),
  // Colyseus writes a length of 255 as 0, and cannot read that back itself.
  ...[0, 31, 32, 254, 256, 65_536].map((length) => ['string', 'x'.repeat(length)]),
  ['string', 'Zoë 🎱'],
])('a %s that Colyseus wrote is read whole (%#)', (kind, value) => {
  const [bytes, at] = [written(real.encode[kind], value), { offset: 1 }];
  expect(decode.stringCheck(bytes, at)).toBe(kind === 'string');
  expect([decode[kind](bytes, at), at.offset]).toEqual([value, bytes.length]);
});

test('what is left out says so, and is never misread', () => {
  for (const value of [-1, 0.5, 2 ** 31]) {
    expect(() => decode.number(written(real.encode.number, value), { offset: 1 })).toThrow(/without-schema/);
  }
  for (const value of [-1, 0.5, 128]) expect(() => written(encode.number, value)).toThrow(/without-schema/);
  for (const use of [encode.string, Reflection.decode, () => new Decoder()]) expect(use).toThrow(/without-schema/);
});
