import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventKind } from '../game/events';
import { findBestMoment } from './best-moment';
import { BlockKind, joinBytes, signature, SIGNATURE_BYTES, writeBlock } from './format/blocks';
import { MAX_CHUNK_BYTES, MAX_FILE_BYTES, MAX_METRES, ReplayError } from './format/limits';
import { pack, unpack } from './format/packing';
import { Replay } from './replay';
import { blocksOf, chunksOf, withHeader, withPacked, withPayloads } from './testing/forge';
import { gemAt, scriptedFile } from './testing/scripted-game';

/** Five chunks of three seconds. */
const file = scriptedFile(1800, [gemAt(100, 0), gemAt(500, 1), gemAt(1700, 1)]);
const text = (words: string) => new TextEncoder().encode(words);
const flipped = (at: number) => file.map((byte, i) => (i === at ? byte ^ 1 : byte));
const claiming = (length: number, packed: Uint8Array) => {
  const copy = packed.slice();
  new DataView(copy.buffer).setUint32(0, length, true);
  return copy;
};

test.each<[string, () => Uint8Array, RegExp]>([
  ['nothing', () => new Uint8Array(), /is empty/],
  ['text', () => text('hello, world\n'), /is not a Marble Arena replay$/],
  ['a picture', () => Uint8Array.of(0x89, ...text('PNG\r\n'), 0x1a, 10, 0, 0, 0, 13), /looks like a PNG/],
  ['a replay saved as text', () => text(new TextDecoder().decode(file)), /treated as text/],
  ['a newer version', () => file.map((byte, i) => (i === 10 ? 4 : byte)), /version 4, which is newer/],
  ['half a signature', () => file.slice(0, 5), /truncated/],
  ['half a header', () => file.slice(0, 100), /truncated or damaged: its header/],
  ['no frames', () => file.slice(0, chunksOf(file)[0].end - 1), /none of its frames/],
  ['too much', () => joinBytes([signature(1), new Uint8Array(MAX_FILE_BYTES)]), /at most 256 MiB/],
  ['an absurd arena', () => withHeader(file, ({ arena }) => (arena.radius = 1e30)), /arena.radius .* out of range/],
  ['a header bomb', () => withPayloads(file, BlockKind.header, (p) => claiming(2 ** 31, p)), /above the limit/],
  ['chunks that claim too much', () => withPacked(file, (p) => claiming(2 ** 31, p)), /none of its frames/],
])('%s is refused with the cause', (_, bytes, cause) => {
  const open = () => new Replay(bytes());
  expect(open).toThrow(cause);
});

test('inflating stops at the size that was claimed', () => {
  const bomb = claiming(1000, pack(new Uint8Array(2 * MAX_CHUNK_BYTES)));
  expect(() => unpack(bomb, MAX_CHUNK_BYTES)).toThrow(/more than it claims/);
});

test('a file cut at any point plays its whole chunks, and says that it is truncated', () => {
  const chunks = chunksOf(file);
  for (let length = chunks[0].end; length < file.length; length += 37) {
    const replay = new Replay(file.subarray(0, length));
    expect(replay.lastFrame).toBe(360 * chunks.filter(({ end }) => end <= length).length - 1);
    expect(replay.missing.truncated).toBe(true);
  }
  expect(new Replay(file.subarray(0, chunks[2].end - 1)).missing.warnings).toEqual([
    'The file is truncated: it stops at 0:05.9, and the round’s last 0:09.0 is missing.',
  ]);
});

test('one wrong bit anywhere is noticed, and costs at most its own chunk', () => {
  const chunks = chunksOf(file);
  for (let at = SIGNATURE_BYTES; at < file.length; at += 13) {
    const replay = new Replay(flipped(at));
    const intact = chunks.flatMap(({ start, end }, nth) => (at >= start && at < end ? [] : [360 * nth]));
    expect(replay.spans.map(({ firstFrame }) => firstFrame)).toEqual(intact);
    expect(replay.missing.warnings).not.toEqual([]);
  }
});

test.each([
  [0, 'The file is damaged: its first 0:03.0 is missing.'],
  [1, 'The file is damaged: 0:03.0 to 0:06.0 is missing.'],
  [4, 'The file is damaged: its last 0:03.0 is missing.'],
])('damage to chunk %s is named, even when its checksum holds', (nth, warning) => {
  const { start, end } = chunksOf(file)[nth];
  const withHole = joinBytes([file.subarray(0, start + 30), file.subarray(end - 30)]);
  const forged = withPacked(file, (packed, each) => (each === nth ? pack(text('nonsense')) : packed));
  for (const bytes of [withHole, forged]) {
    const replay = new Replay(bytes);
    replay.verify();
    expect(replay.missing.warnings).toEqual([warning]);
    expect(replay.at(800).view).toEqual(new Replay(file).at(800).view);
  }
});

test('what a later release may add is passed over, and what it renumbers is translated', () => {
  const later = withHeader(
    withPacked(file, (packed) => pack(joinBytes([unpack(packed, MAX_CHUNK_BYTES), text('more')]))),
    (header) => {
      Object.assign(header, { mode: 'golf', weather: 'rain' });
      Object.assign(header.arena, { id: 'constructor', name: 'Moon\x1b[2J' });
      Object.assign(header.arena.solids[0], { surface: 'lava' });
      header.vocabulary.events[EventKind.gem] = 'goal';
    },
  );
  const { end } = blocksOf(later)[0];
  const replay = new Replay(joinBytes([later.subarray(0, end), writeBlock(77, text('chat')), later.subarray(end)]));
  expect(replay.missing.warnings).toEqual([]);
  expect(replay.summary).toMatchObject({ mode: 'golf', arena: 'constructor', arenaName: 'Moon\ufffd[2J' });
  expect(replay.arena.solids[0].surface).toBe('floor');
  expect(replay.marks.map(({ kind }) => kind)).toEqual(Array(3).fill(EventKind.goal));
});

const real = new Uint8Array(readFileSync(new URL('testing/version-1.marble', import.meta.url)));
const edits = fc.array(
  fc.record({ at: fc.nat(), remove: fc.nat(3), insert: fc.uint8Array({ maxLength: 3 }), early: fc.boolean() }),
  { minLength: 1, maxLength: 3 },
);
type Edits = typeof edits extends fc.Arbitrary<infer T> ? T : never;

/** Half the edits fall near the start, where the structure is, and keep the length, so that reading gets further. */
const edited = (bytes: Uint8Array, list: Edits) =>
  list.reduce((now, { at, remove, insert, early }) => {
    const place = at % (1 + Math.min(now.length, early ? 1000 : Infinity));
    return joinBytes([now.subarray(0, place), insert, now.subarray(place + (early ? insert.length : remove))]);
  }, bytes);

const numbersIn = (value: unknown): number[] =>
  typeof value === 'number' ? [value] : typeof value === 'object' ? Object.values(value ?? {}).flatMap(numbersIn) : [];

const repacked = (packed: Uint8Array, list: Edits) => pack(edited(unpack(packed, MAX_CHUNK_BYTES), list));

test.each<[string, (list: Edits) => Uint8Array]>([
  ['the file', (list) => edited(real, list)],
  ['chunks, under a true checksum', (list) => withPayloads(real, BlockKind.chunk, (chunk) => edited(chunk, list))],
  [
    'what a chunk inflates to',
    (list) => withPacked(real, (packed, nth) => (nth === 1 ? repacked(packed, list) : packed)),
  ],
  ['what the header inflates to', (list) => withPayloads(real, BlockKind.header, (packed) => repacked(packed, list))],
])('fuzzing %s gives a ReplayError or frames that are safe to draw', (_, mutate) => {
  let opened = 0;
  const property = fc.property(edits, (list) => {
    const bytes = mutate(list);
    try {
      const replay = new Replay(bytes);
      replay.verify();
      const views = [...replay.spans].map(({ lastFrame }) => replay.at(lastFrame).view);
      const all = [views, replay.arena, replay.summary, replay.missing, findBestMoment(replay)];
      expect(numbersIn([all, replay.eventsBetween(0, Infinity)]).every(Number.isFinite)).toBe(true);
      const positions = views.flatMap(({ marbles }) => marbles.flatMap(({ position }) => position));
      expect(positions.every((metres) => Math.abs(metres) <= MAX_METRES)).toBe(true);
      opened++;
    } catch (error) {
      if (!(error instanceof ReplayError)) throw error;
    }
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 120) });
  expect(opened).toBeGreaterThan(0);
});
