/**
 * CPU time for each stage of getting an arena to play: `npx tsx shared/game/arenas/file/testing/measure.ts [NAME]`.
 * Hills of growing size come first, and then documents that are made to be slow.
 */
import { mapOf } from '../../../bots/map';
import { terrainOf } from '../../../physics/terrain';
import type { BotLevel } from '../../../setup';
import { Table } from '../../../testing/table';
import type { ArenaDoc } from '../doc';
import { newPart } from '../fields';
import { furnished } from '../furnish';
import { layoutOf } from '../layout';
import { LIMITS } from '../limits';
import { readArena } from '../read';
import { writeArena } from '../write';
import { at, docWith } from './docs';
import { hills, HOSTILE } from './hostile';

const FRAMES = 360;

function timed<Result>(work: () => Result): [Result, number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, Math.round((user + system) / 1000)];
}

function measure(doc: ArenaDoc) {
  const bytes = writeArena(doc);
  const [read, reading] = timed(() => readArena(bytes));
  const [layout, laying] = timed(() => layoutOf(read, 'hunt'));
  const [, physics] = timed(() => terrainOf(layout));
  const [, map] = timed(() => mapOf(layout));
  const [, course] = timed(() => layoutOf(read, 'race'));
  const table = new Table({}, Array<BotLevel>(16).fill('hard'), () => layout);
  const [, playing] = timed(() => table.play(FRAMES / 120));
  const frame = Number((playing / FRAMES).toFixed(2));
  return {
    kB: Math.round(bytes.length / 1000),
    reading,
    laying,
    physics,
    map,
    course,
    balls: layout.looseBalls,
    frame,
  };
}

function meadowOf(triangles: number): ArenaDoc {
  const finish = at('checkpoint', [25, 0, 25], { autoTurn: true });
  return furnished(docWith([newPart('model'), finish], { meshes: [hills(triangles, 60)] }));
}

const docs: Record<string, () => ArenaDoc> = {
  ...Object.fromEntries([6000, 60_000, 200_000].map((count) => [`hills of ${count} triangles`, () => meadowOf(count)])),
  ...Object.fromEntries(Object.entries(HOSTILE).map(([name, make]) => [name, () => make(LIMITS.triangles)])),
};
// The first run also compiles the code.
measure(meadowOf(6000));
const chosen = Object.entries(docs).filter(([name]) => new RegExp(process.argv[2] ?? '').test(name));
console.log('Milliseconds of CPU. A frame has sixteen bots.');
console.table(Object.fromEntries(chosen.map(([name, make]) => [name, measure(make())])));
