/** A replay of a player's arena is read here with that arena not registered, as where it was never seen. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { ArenaDoc } from '../game/arenas/file/doc';
import { newPart } from '../game/arenas/file/fields';
import { layoutOf } from '../game/arenas/file/layout';
import { LIMITS } from '../game/arenas/file/limits';
import { readArena } from '../game/arenas/file/read';
import { writeArena } from '../game/arenas/file/write';
import { courseFingerprint } from '../game/arenas/fingerprint';
import type { Mode } from '../game/setup';
import { Table } from '../game/testing/table';
import { roughYard } from '../room/testing/own-arenas';
import { Replay } from './replay';
import { memoryRecorder } from './testing/record-match';
import { member } from './testing/scripted-game';

const HASH = '0123456789abcdef'.repeat(4);

function record(doc: ArenaDoc, mode: Mode) {
  const layout = layoutOf(readArena(writeArena(doc)), mode, HASH);
  // What is played does not matter here, and physics on the largest arena takes seconds to set up.
  const table = new Table({ startFrame: 0, endFrame: 600 }, 1);
  const { recorder, file } = memoryRecorder({ layoutFor: () => layout });
  recorder.cast.setMembers([member(1, 0, 'Ada')]);
  table.play(0.1, () => recorder.add(table.game, table.frame, table.events.splice(0)));
  recorder.close();
  const replay = new Replay(file());
  replay.verify();
  expect(replay.missing.warnings).toEqual([]);
  return { layout, replay };
}

const looksOf = ({ theme, solids, goals }) => ({
  theme,
  goals,
  tints: solids.map(({ tint, shape }) => [tint, shape.tints, shape.triangles?.length]),
});

test.each(['ball', 'race'] as const)(
  'in %s it keeps its theme, tints and goals, in a format that the last release reads',
  (mode) => {
    const { layout, replay } = record(roughYard(200), mode);
    expect(looksOf(replay.arena)).toEqual(
      JSON.parse(JSON.stringify(looksOf(layout)), (_, value) => value ?? undefined),
    );
    expect(JSON.stringify(looksOf(replay.arena))).toMatch(/glacier.*#ff8800.*#112233/);
    expect([replay.version, replay.summary]).toMatchObject([2, { arena: HASH, arenaName: 'Rough', theme: 'glacier' }]);
  },
);

test('the arena that is still in play stands in for the file’s own, and no other does', () => {
  const { layout, replay } = record(roughYard(200), 'race');
  const again = new Replay(replay.file, layout);
  expect(again.arena).toBe(layout);
  expect([again.summary, again.missing, again.at(Infinity)]).toEqual([
    replay.summary,
    replay.missing,
    replay.at(Infinity),
  ]);
  expect(new Replay(replay.file, { ...layout, id: 'f'.repeat(64), solids: [] }).arena).toEqual(replay.arena);
});

test('the largest arena that is allowed plays, as format 3', () => {
  const doc = roughYard(LIMITS.triangles);
  const pieces = LIMITS.track / 5;
  for (let i = 0; i < pieces; i++) {
    const position = [(i % 30) * 30 - 450, 20, Math.floor(i / 30) * 45 - 450] as [number, number, number];
    doc.parts.push(newPart('track', { position, length: 5, curl: 3, width: 12, roof: 'closed', curve: 20 }));
  }
  for (let i = 0; doc.parts.length < LIMITS.parts; i++) {
    const glide = i < LIMITS.moving ? { by: [1, 2, 3] as [number, number, number], seconds: 3, phase: 0 } : undefined;
    const position = [LIMITS.extent - i / 3, -LIMITS.extent, LIMITS.extent] as [number, number, number];
    doc.parts.push(newPart('wall', { position, turn: [i, i, i], size: [0.05, 0.05, 0.05], tint: '#abcdef', glide }));
  }
  const { layout, replay } = record(doc, 'race');
  expect([replay.version, replay.arena.solids.length]).toEqual([3, layout.solids.length]);
  expect(courseFingerprint(replay.arena)).toBe(courseFingerprint(layout));
});

/** `version-3.marble` must never be made again: if this fails, the reader is what has to change. */
test('a version 3 file plays as it was recorded', () => {
  const replay = new Replay(readFileSync(new URL('testing/version-3.marble', import.meta.url)));
  replay.verify();
  expect([replay.version, replay.missing.warnings, replay.arena.solids.length]).toEqual([3, [], 1102]);
  expect(JSON.stringify(looksOf(replay.arena))).toMatch(/glacier.*#ff8800.*#112233/);
  expect(replay.at(Infinity).view.marbles[0].position[0]).toBeCloseTo(-6, 0);
});
