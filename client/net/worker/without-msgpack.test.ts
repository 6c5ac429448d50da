/** The stand-in, held against the package that it stands in for. */
import { Room } from 'colyseus.js';
import { expect, test } from 'vitest';
import { JSON_FRAME } from '../../../shared/room/wire';
import { Packr, unpack } from './without-msgpack';

function framesSent(changes: object) {
  const frames: number[][] = [];
  const connection = { send: (frame: Uint8Array) => frames.push([...frame]) };
  const room = Object.assign(new Room('marbles'), { connection, ...changes });
  for (const length of [0, 5, 2046, 2047, 20_000, 3])
    room.sendBytes(
      JSON_FRAME,
      Uint8Array.from({ length }, (_, i) => i),
    );
  void room.leave();
  return frames;
}

test('colyseus.js sends the same frames with it, also those that outgrow its buffer', () => {
  const frames = framesSent({ packr: new Packr() });
  expect(frames).toHaveLength(7);
  expect(frames).toEqual(framesSent({}));
});

test('what is left out says so', () => {
  const packr = new Packr();
  for (const use of [unpack, packr.pack, () => packr.encode({})]) expect(use).toThrow(/without-msgpack/);
});
