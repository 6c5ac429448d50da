import { expect, test } from 'vitest';
import { Replay } from '../replay/replay';
import { memoryRecorder } from '../replay/testing/record-match';
import { ARENA_MODES } from './setup';
import { playBots } from './testing/bot-figures';
import { Table } from './testing/table';

test.each(ARENA_MODES)('four bots make a lively game of %s among a thousand balls', (mode) => {
  const minutes = mode === 'ball' ? 3 : 1;
  const round = playBots({ arena: 'ballpit', mode }, ['hard', 'normal', 'normal', 'easy'], 60 * minutes);
  expect(round.awards).toBeGreaterThanOrEqual({ hunt: 60, sumo: 8, ball: 3 }[mode]);
  expect(round.hits / minutes).toBeGreaterThanOrEqual(24);
  expect(round.stuckShare).toBeLessThan(0.03);
  if (mode !== 'sumo') expect(round.falls).toBeLessThanOrEqual(6);
});

test('a minute of 8 hard bots in the pit takes at most 600 kB to replay', () => {
  const { recorder, file } = memoryRecorder();
  const table = new Table({ arena: 'ballpit' }, Array(8).fill('hard'));
  table.play(60, () => recorder.add(table.game, table.frame, table.events.splice(0)));
  recorder.close();
  expect(new Replay(file()).summary.playedSeconds).toBeCloseTo(60, 1);
  expect(file().length).toBeLessThanOrEqual(600_000);
});
