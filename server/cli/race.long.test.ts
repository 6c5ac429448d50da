import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { HeadlessClient, reservePlace } from '../bots/headless-client';
import { entryOf } from '../testing/bare-client';
import { spawnCli, startHost } from '../testing/host-process';

const folder = mkdtempSync(join(tmpdir(), 'marble-races-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = async (words: string, ...more: string[]) =>
  (await spawnCli([...words.split(' '), ...more]).finished).stdout;

test('the times that sim reports for a race are those of its replay', async () => {
  const path = join(folder, 'race.marble');
  const { clients, wrongFinishes } = JSON.parse(
    await run('sim --mode race --arena skyway --players 2 --last-metres 10 --json --record', path),
  );
  expect(wrongFinishes).toBe(0);
  const info = await run('replay info', path);
  expect(info).toMatch(/played to the end/);
  clients.forEach(({ place, finishSeconds }, seat) => {
    expect(info).toMatch(new RegExp(`${place} +${finishSeconds.toFixed(3)} s  Player ${seat + 1}`));
  });
});

test('a headless client races on a host that runs the rules itself', async () => {
  const host = await startHost();
  const create = { model: 'rollback', mode: 'race', arena: 'skyway' };
  const client = new HeadlessClient(
    await reservePlace(host.url, { code: 'RACE', entry: entryOf('Bo'), create }),
    'hard',
  );
  const timer = setInterval(() => client.update(performance.now()), 4);
  onTestFinished(async () => {
    clearInterval(timer);
    client.leave();
    await host.stop();
  });
  await vi.waitUntil(() => client.room && client.session.live, 30_000);
  await expect.poll(() => client.session.view().racers?.[0].progress).toBeGreaterThan(0.02);
  expect([client.ended, host.output.stderr]).toEqual([undefined, '']);
});
