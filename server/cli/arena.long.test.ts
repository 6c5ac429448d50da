import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { spawnCli } from '../testing/host-process';

const folder = mkdtempSync(join(tmpdir(), 'marble-arenas-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name: string, parts: object[], encoding: BufferEncoding = 'utf8'): string {
  const path = join(folder, name);
  writeFileSync(path, `\ufeff${JSON.stringify({ format: 'marble-arena', version: 1, parts }, null, 1)}`, encoding);
  return path;
}

const run = (words: string, ...more: string[]) => spawnCli([...words.split(' '), ...more]).finished;
const road = [
  { kind: 'track', length: 40 },
  { kind: 'start', position: [4, 0, 0] },
  { kind: 'checkpoint', position: [24, 0, 0] },
];

test('sim races a course from a file of any name and encoding, and records it', async () => {
  const replay = join(folder, 'race.marble');
  const { stdout } = await run(
    'sim --players 2 --json --arena',
    fileOf('road.txt', [...road, { kind: 'gems', position: [9, 0, 0] }], 'utf16le'),
    '--record',
    replay,
  );
  for (const { finishSeconds } of JSON.parse(stdout).clients) expect(finishSeconds).toBeGreaterThan(1);
  expect(readFileSync(replay).length).toBeGreaterThan(500);
});

test('arena check gives warnings and medals, and succeeds', async () => {
  const { code, stdout } = await run(
    'arena check --json',
    fileOf('air.arena', [...road, { kind: 'start', position: [4, 6, 2] }]),
  );
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    modes: ['sumo', 'race'],
    lacks: { hunt: 'a gem site' },
    warnings: [{ code: 'start-in-air', part: 3, position: [4, 6, 2] }],
    medals: { gold: 3 },
  });
});

test.each([
  ['arena check', () => fileOf('bad.arena', [{ kind: 'flor' }]), /bad.arena: line 6, parts\[0\].kind: must be "floor"/],
  ['sim --mode hunt --arena', () => fileOf('road.arena', road), /for hunt, .*road.arena needs a gem site/],
  ['sim --arena', () => 'medow', /medow is no file, and none of the game's own: meadow/],
])('%s fails with one line that names the cause', async (words, file, cause) => {
  const { code, stderr } = await run(words, file());
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^error: .*\n$/) });
  expect(stderr).toMatch(cause);
});
