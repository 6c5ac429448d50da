import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Replay } from '../../shared/replay/replay';
import { ScriptedGame, scriptedFile } from '../../shared/replay/testing/scripted-game';
import { spawnCli, startHost } from '../testing/host-process';
import { FileRecording, withReplay } from './replay-files';

const folder = mkdtempSync(join(tmpdir(), 'marble-replays-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args: string[]) => spawnCli(args).finished;
const open = (path: string) => new Replay(readFileSync(path));
function saved(name: string, bytes: Uint8Array | string): string {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

test('what sim records is exported with the same scores, and its gems add up to them', async () => {
  const path = saved('sim.marble', 'an old file');
  const sim = await run('sim', '--players', '2', '--seconds', '5', '--record', path, '--json');
  const scores = JSON.parse(sim.stdout).clients.map(({ score }: { score: number }) => score);
  const { code, stdout, stderr } = await run('replay', 'export', path);
  expect([code, stderr]).toEqual([0, '']);

  const [header, ...frames] = stdout.split(/(?<=\n)/).map((line) => JSON.parse(line));
  expect(header).toMatchObject({ version: 1, mode: 'hunt', arena: 'meadow', finished: true, frames: frames.length });
  expect(header.scores).toEqual({ 'Player 1': scores[0], 'Player 2': scores[1] });
  expect(frames.at(-1).scores).toEqual(header.scores);
  expect(frames.at(-1).marbles[1]).toEqual({ player: 'Player 2', position: Array(3).fill(expect.any(Number)) });
  const tally: Record<string, number> = { 'Player 1': 0, 'Player 2': 0 };
  const gems = frames.flatMap(({ events }) => events).filter(({ type }) => type === 'gem');
  expect(Object.keys(gems[0])).toEqual(['type', 'gem', 'player', 'points']);
  for (const { player, points } of gems) tally[player] += points;
  expect(tally).toEqual(header.scores);
});

test('bots record their round under their own names', async () => {
  const host = await startHost();
  onTestFinished(async () => void (await host.stop()));
  const path = join(folder, 'bots.marble');
  const { code, stdout } = await run('bots', '--url', host.url, '--room', 'TAPE', '--seconds', '1', '--record', path);
  const { summary, missing } = open(path);
  expect([code, missing.truncated]).toEqual([0, false]);
  expect(summary.playedSeconds).toBeGreaterThan(1);
  expect(stdout).toContain(`${summary.players[0].name} sees`);
});

test.each<[string, [object, number, number][], object]>([
  ['only a warm-up', [[{ warmUp: true }, 0, 500]], { warmUp: true }],
  ['only a podium', [[{ endFrame: 100 }, 200, 900]], { finished: true, playedSeconds: 0 }],
  [
    'the end of one round, a whole one, and the start of a third',
    [
      [{ round: 1, endFrame: 300 }, 0, 599],
      [{ round: 2, startFrame: 960, endFrame: 2160 }, 600, 2599],
      [{ round: 3, startFrame: 2960, endFrame: 9000 }, 2600, 3500],
    ],
    { finished: true, playedSeconds: 10 },
  ],
])('a visit that sees %s keeps the stretch with the most play', async (_, stretches, summary) => {
  const path = join(folder, 'visit.marble');
  const recording = new FileRecording(path, () => ({}));
  await recording.during(() => {
    for (const [setup, first, last] of stretches) new ScriptedGame(setup).play(recording.recorder, first, last);
  });
  expect(open(path)).toMatchObject({ summary, missing: { warnings: [] } });
});

test('a recording that never begins harms no old file, and leaves no new one', async () => {
  const [old, fresh] = [saved('old.marble', 'precious'), join(folder, 'fresh.marble')];
  for (const path of [old, fresh]) {
    await expect(new FileRecording(path, () => ({})).during(() => Promise.reject('no host'))).rejects.toBe('no host');
  }
  expect([readFileSync(old, 'utf8'), existsSync(fresh)]).toEqual(['precious', false]);
  expect(() => new FileRecording(join(folder, 'no', 'where'), () => ({}))).toThrow(/cannot write .*no such file/);
});

test('export ends quietly when its reader has had enough', async () => {
  const { child, finished } = spawnCli(['replay', 'export', saved('long.marble', scriptedFile(36_000))]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await finished).toMatchObject({ code: 0, stderr: '' });
});

test('a truncated file is described, with its warning on standard error', async () => {
  const { code, stdout, stderr } = await run('replay', 'info', saved('cut', scriptedFile().slice(0, -4000)), '--json');
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: The file is truncated.*\n$/)]);
  expect(JSON.parse(stdout)).toMatchObject({ truncated: true, scores: { Ada: 0, Bo: 0 } });
});

test('a file that cannot be played fails with one line that names the cause', async () => {
  const path = saved('empty.marble', '');
  expect(await run('replay', 'info', path)).toEqual({ code: 1, stdout: '', stderr: `error: ${path} is empty\n` });
  await expect(withReplay(folder, () => {})).rejects.toThrow(/it is a folder/);
  await expect(withReplay(join(folder, 'gone'), () => {})).rejects.toThrow(/gone: no such file/);
});
