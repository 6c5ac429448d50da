/** An arena may come from anybody. Whatever the bytes, it is refused in one line, or it can be played. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../netcode/core/random';
import { mapOf } from '../../bots/map';
import { MODES } from '../../setup';
import { bytesOf, Table } from '../../testing/table';
import type { Layout } from '../arena';
import type { ArenaDoc } from './doc';
import { ArenaError } from './error';
import { FIELDS, type Field, fitted, POSITION, type Range } from './fields';
import { surveyOf } from './layout';
import { readArena } from './read';
import { docWith } from './testing/docs';
import { HOSTILE } from './testing/hostile';
import { writeArena } from './write';

/** For a longer hunt, as in `FUZZ_SEED=2 FUZZ_TIMES=20`. */
const random = seededRandom(Number(process.env.FUZZ_SEED ?? 1));
const TIMES = Number(process.env.FUZZ_TIMES ?? 1);
const pick = <T>(things: readonly T[]): T => things[Math.floor(random() * things.length)];
const first = readFileSync(new URL('testing/version-1.arena', import.meta.url));

const SCRAPS = [
  'null',
  '[]',
  '{}',
  '""',
  '-0',
  '1e999',
  '-1',
  '0.5',
  '1e-320',
  'true',
  '"\\ud800"',
  '"__proto__"',
  ',',
  '"',
  '\\',
  '\0',
  '[[[[[[[[[',
  '4294967296',
];
/** White space, and a token, by turns. */
const PIECES = String(first).split(/("[^"]*"|[\d.-]+|\S)/);
const TOKENS = PIECES.filter((_, at) => at % 2);

function mutated(): Uint8Array {
  const bytes = Uint8Array.from(first);
  const chance = random();
  if (chance < 0.1) return bytes.subarray(0, Math.floor(random() * bytes.length));
  if (chance < 0.3) return bytes.map((byte, at) => (random() < (at < 4 ? 0.1 : 0.0005) ? 256 * random() : byte));
  const swapped = (piece: string, at: number) =>
    at % 2 && random() < 0.0015 ? pick(random() < 0.6 ? SCRAPS : TOKENS) : piece;
  return Buffer.from(PIECES.map(swapped).join(''));
}

function isAllFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || Object.values(value!).every(isAllFinite);
}

function expectPlayable(layout: Layout, mode: (typeof MODES)[number], seconds: number) {
  expect(isAllFinite(layout)).toBe(true);
  expect(layout.starts).toHaveLength(16);
  const table = new Table({ mode, endFrame: 200 }, ['hard', 'easy', 'normal'], () => layout);
  table.play(seconds);
  const { game } = table;
  expect(game.bodies.filter((body) => !game.isValid(body, bytesOf(game, body)))).toEqual([]);
}

test('a damaged file is refused in one line, or reads as one that can be written', () => {
  let read = 0;
  for (let i = 0; i < 1500 * TIMES; i++) {
    let doc: ArenaDoc;
    try {
      doc = readArena(mutated());
    } catch (error) {
      if (!(error instanceof ArenaError) || !/^\P{Cc}{5,500}$/u.test(error.message)) throw error;
      continue;
    }
    readArena(writeArena(doc));
    read++;
  }
  expect(read).toBeGreaterThan(100);
});

/** Often an end of its range. */
const numberIn = ({ least, most }: Range, usual = 0) =>
  pick([least, most, 0, usual, usual, least + random() * (most - least)]);

function valueOf(field: Field, usual): unknown {
  if (field.type === 'number') return numberIn(field, usual);
  if (field.type === 'numbers') return field.of.map((range, i) => numberIn(range, usual?.[i]));
  if (field.type === 'choice') return pick(field.choices);
  if (field.type === 'corners') return usual.map((corner) => field.of.map((range, i) => numberIn(range, corner[i])));
  return field.type === 'group'
    ? Object.fromEntries(Object.entries(field.fields).map(([name, each]) => [name, valueOf(each, each.default)]))
    : usual;
}

test(
  'a document with its numbers at their extremes can be laid out and played',
  () => {
    const doc = readArena(first);
    for (let i = 0; i < 12 * TIMES; i++) {
      const parts = doc.parts
        .filter(() => random() < 0.6)
        .map((part) => {
          const fields = Object.entries<Field>({ ...FIELDS[part.kind], position: POSITION }).filter(
            ([name]) => random() < (name === 'position' ? 0.1 : 0.4),
          );
          const changes =
            part.kind === 'model' ? [] : fields.map(([name, field]) => [name, valueOf(field, part[name])]);
          return fitted({
            ...part,
            ...Object.fromEntries(changes),
            turn: part.turn.map((each) => pick([each, each, 90, 180, 360 * random()])),
          });
        });
      const mode = MODES[i % MODES.length];
      expectPlayable(surveyOf(docWith(parts, { meshes: doc.meshes }), mode).layout, mode, 1);
    }
  },
  60_000 * TIMES,
);

// testing/measure.ts times them all at full size. Here it is the counted work that must keep to its budget.
test.each(['slivers through one place', 'huge floors in one place'])('%s is played with bounded work', (name) => {
  const { layout, ground } = surveyOf(readArena(writeArena(HOSTILE[name](20_000))), 'hunt');
  expect(ground.effort).toBeLessThan(1.05 * ground.budget);
  expect(mapOf(layout).heights.length).toBeLessThanOrEqual(200_000);
  expectPlayable(layout, 'hunt', 0.1);
});
