import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../testing/build';
import { firstLoad, firstVisit } from './first-load';

test('a first visit loads at most 420 kB, worker and fonts included, and nothing that can wait', async () => {
  const downloads = await firstVisit();
  const sources = downloads.flatMap(({ sources }) => sources);
  expect(sources).toContainEqual(expect.stringContaining('client/main.tsx'));
  expect(sources).toContainEqual(expect.stringContaining('client/net/worker/main.ts'));
  expect(downloads.map(({ path }) => path)).toContainEqual(expect.stringMatching(/\.woff2$/));
  expect(sources).toContainEqual(expect.stringContaining('node_modules/colyseus.js/'));
  expect(sources.filter((source) => /@colyseus\/(schema|httpie)|netcode\/authority\//.test(source))).toEqual([]);
  expect((await firstLoad(downloads)).value).toBeLessThanOrEqual(420);

  for (const source of [
    '../client/lab/index.ts',
    '../client/replay/viewer/deck.tsx',
    '../shared/game/arenas/courses/track.ts',
  ]) {
    await expect(firstLoad([{ path: '/assets/index.js', bytes: 1, sources: [source] }])).rejects.toThrow(/first visit/);
  }
});

test('the build holds neither the tutorial nor the examples, nor their physics engine', async () => {
  const folder = join(await build(), 'client');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const maps = files.filter((file) => file.endsWith('.map'));
  const sources = maps.flatMap((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')).sources);
  expect(files.filter((file) => file.endsWith('.html'))).toEqual(['index.html']);
  expect(sources).toContainEqual(expect.stringContaining('client/main.tsx'));
  expect(sources.filter((source) => /\.\.\/docs\/|rapier/.test(source))).toEqual([]);
});
