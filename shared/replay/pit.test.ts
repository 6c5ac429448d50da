import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EventKind } from '../game/events';
import { PIT_LIFE, PIT_ROW, pitBalls, type PitView } from '../game/pit-view';
import { LOOSE_BALL_IDS } from '../game/rules/ball-ids';
import { Table } from '../game/testing/table';
import { ByteReader, ByteWriter, DecodeError } from '../netcode/core/bytes';
import { seededRandom } from '../netcode/core/random';
import { attempt } from './contents';
import { exportFrames } from './export-lines';
import { pitAt, PitBuilder, readPit } from './format/pit';
import { Replay } from './replay';
import { splice, takeApart } from './splice';
import { memoryRecorder } from './testing/record-match';

/** Four seconds, so two chunks, in which a ball is also teleported. The second file starts in the first one's midst. */
const [whole, late] = [memoryRecorder(), memoryRecorder()];
const table = new Table({ arena: 'ballpit', mode: 'ball', props: 300 }, ['hard', 'hard', 'hard', 'hard']);
const truth = new Map<number, PitView>();
table.play(4, () => {
  if (table.frame === 200) table.game.place(LOOSE_BALL_IDS[150], [9, 3, 9], [0, 0, 0]);
  truth.set(table.frame, table.view.pit!);
  whole.recorder.add(table.game, table.frame, table.events.splice(0));
  if (table.frame > 100 && table.frame < 400) late.recorder.add(table.game, table.frame, []);
});
for (const { recorder } of [whole, late]) recorder.close();

function worstError(replay: Replay): number {
  let worst = 0;
  for (const [frame, { rows }] of truth) {
    const replayed = replay.at(frame).view.pit!.rows;
    for (let at = 0; at < rows.length; at += PIT_ROW) {
      const off = (i: number) => replayed[at + i] - rows[at + i];
      worst = Math.max(worst, off(PIT_LIFE) || off(PIT_LIFE + 1) ? Infinity : Math.hypot(off(0), off(1), off(2)));
    }
  }
  return worst;
}

test('every ball of a pit is within 3.4 cm on every frame, with its id and its life', () => {
  expect(truth.get(480)).not.toEqual(truth.get(240));
  expect(worstError(new Replay(whole.file()))).toBeLessThan(0.034);
});

test('recordings of a pit that overlap are cut and joined', () => {
  const joined = new Replay(splice([late.file(), whole.file()].map(takeApart)));
  expect(joined.missing.gaps).toEqual([]);
  expect(worstError(joined)).toBeLessThan(2 * 0.034);
});

test('an export lists every ball, and who ploughed into which', () => {
  const lines = [...exportFrames(new Replay(whole.file()))] as { balls: { ball: number }[]; events: object[] }[];
  expect(lines[0].balls.map(({ ball }) => ball).sort((a, b) => a - b)).toEqual(table.game.bodies.slice(4));
  expect(lines.flatMap(({ events }) => events)).toContainEqual({
    type: 'plough',
    bodies: [{ player: expect.any(String) }, { ball: expect.any(Number) }],
    speed: expect.any(Number),
  });
});

test('a pit that was released plays as it was recorded. Its two files must never be made again', () => {
  const read = (ending: string) => readFileSync(new URL(`testing/version-1-pit.${ending}`, import.meta.url));
  const replay = new Replay(read('marble'));
  const { frame, balls, ploughs } = JSON.parse(read('json').toString());
  const near = (position: number[]) => position.map((metres) => expect.closeTo(metres, 1));
  expect(pitBalls(replay.at(frame).view.pit)).toEqual(balls.map(([id, ...at]) => ({ id, position: near(at) })));
  expect(replay.eventsBetween(0, frame).filter(({ kind }) => kind === EventKind.plough)).toHaveLength(ploughs);
});

test('damaged bytes of a pit are refused, or give finite balls', () => {
  const views = [...truth.values()].slice(150, 250).map(({ radius, rows }) => ({ radius, rows: rows.slice(0, 100) }));
  const builder = new PitBuilder(views[0]);
  for (const view of views) builder.add(view);
  const out = new ByteWriter(builder.maxBytes);
  builder.write(out);
  const good = out.take();
  const random = seededRandom(5);
  const below = (limit: number) => Math.floor(random() * limit);
  const verdicts = { refused: 0, read: 0 };
  for (let trial = 0; trial < 1000; trial++) {
    const bytes = good.slice(0, trial % 10 ? undefined : below(good.length));
    bytes[below(bytes.length)] = [0, 127, 255, below(256)][below(4)];
    const paths = attempt(() => readPit(new ByteReader(bytes), views.length));
    verdicts[paths instanceof DecodeError ? 'refused' : 'read']++;
    if (!(paths instanceof DecodeError)) expect(pitAt(paths, below(100)).rows.every(Number.isFinite)).toBe(true);
  }
  expect(Math.min(verdicts.refused, verdicts.read)).toBeGreaterThan(100);
});
