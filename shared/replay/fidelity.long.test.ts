import { expect, test } from 'vitest';
import { EventKind } from '../game/events';
import { Table } from '../game/testing/table';
import type { TimedEvent } from '../netcode/core/game';
import { MODELS } from '../netcode/model-names';
import { exportFrames } from './export-lines';
import { Replay } from './replay';
import { expectLikeness } from './testing/likeness';
import { memoryRecorder, recordMatch } from './testing/record-match';

test.each([
  ['hunt', 'foundry'],
  ['sumo', 'crater'],
  ['ball', 'glacier'],
] as const)('a replay of %s in %s is within 1 cm of the settled game on every frame', (mode, arena) => {
  const { file, settled, summary } = recordMatch({ mode, arena, seconds: 5 }).clients[0];
  const replay = new Replay(file);
  expect(replay.missing).toEqual({ gaps: [], truncated: false, warnings: [] });
  expect(replay.firstFrame).toBeLessThan(replay.header.startFrame);
  expect(replay.lastFrame).toBeGreaterThan(replay.header.endFrame);
  expect(replay.summary).toEqual(summary);

  const identity = ({ frame, kind, subject, object }: TimedEvent) => `${frame} ${kind} ${subject} ${object}`;
  for (let frame = replay.firstFrame; frame <= replay.lastFrame; frame++) {
    const { view, events } = settled.get(frame)!;
    expectLikeness(replay.at(frame).view, view);
    const replayed = replay.eventsBetween(frame - 1, frame);
    expect(replayed.map(identity).sort()).toEqual(events.map(identity).sort());
  }
});

test('clients on a harsh network record the same awards, and those add up to the final scores', () => {
  const { report, clients } = recordMatch({ link: 'harsh', seconds: 14, recorders: 4 });
  const replays = clients.map(({ file }) => new Replay(file));
  const awards = replays.map(({ marks }) =>
    marks
      .filter(({ kind }) => kind === EventKind.gem)
      .map(({ object, subject, value }) => ({ gem: object, seat: subject, points: value }))
      .sort((a, b) => a.gem - b.gem),
  );
  expect(awards[0].length).toBeGreaterThan(10);
  expect(new Set(awards[0].map(({ gem }) => gem)).size).toBe(awards[0].length);
  for (const [client, { summary }] of replays.entries()) {
    expect(awards[client]).toEqual(awards[0]);
    for (const { seat, points } of summary.players) {
      expect(points).toBe(report.clients[seat].score);
      expect(awards[0].reduce((sum, award) => sum + (award.seat === seat ? award.points : 0), 0)).toBe(points);
    }
  }
  const last = [...exportFrames(replays[3])].at(-1) as { scores: Record<string, number> };
  expect(Object.values(last.scores)).toEqual(report.clients.map(({ score }) => score));
});

test.each(MODELS)('under %s, a replay is whole and ends on the confirmed scores', (model) => {
  const { report, clients } = recordMatch({ model, players: 2, props: 0, seconds: 3 });
  const { summary, missing, marks } = new Replay(clients[0].file);
  expect([summary.finished, missing.warnings]).toEqual([true, []]);
  expect(marks.length).toBeGreaterThan(0);
  for (const { seat, points } of summary.players) expect(points).toBe(report.clients[seat].score);
});

test('five minutes of 8 hard bots in the arena that compresses worst take at most 1 MB', () => {
  const { recorder, file } = memoryRecorder();
  const table = new Table({ arena: 'crater', props: 0, endFrame: 300 * 120 }, Array(8).fill('hard'));
  table.play(300, () => recorder.add(table.game, table.frame, table.events.splice(0)));
  recorder.close();
  expect(new Replay(file()).summary.playedSeconds).toBeCloseTo(300, 1);
  expect(file().length).toBeLessThanOrEqual(1_000_000);
});
