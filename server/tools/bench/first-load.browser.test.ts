import { expect, test } from 'vitest';
import { firstLoad, firstVisit } from './first-load';

test('a first visit loads at most 400 kB, worker and fonts included, and neither the Lab nor the viewer', async () => {
  const downloads = await firstVisit();
  const sources = downloads.flatMap(({ sources }) => sources);
  expect(sources).toContainEqual(expect.stringContaining('client/main.tsx'));
  expect(sources).toContainEqual(expect.stringContaining('client/net/worker/main.ts'));
  expect(downloads.map(({ path }) => path)).toContainEqual(expect.stringMatching(/\.woff2$/));
  expect((await firstLoad(downloads)).value).toBeLessThanOrEqual(400);

  for (const source of ['../client/lab/index.ts', '../client/replay/viewer/deck.tsx']) {
    await expect(firstLoad([{ path: '/assets/index.js', bytes: 1, sources: [source] }])).rejects.toThrow(/first visit/);
  }
});
