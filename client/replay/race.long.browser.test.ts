import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Replay } from '../../shared/replay/replay';
import { useArena } from '../testing/harness';
import { button } from '../ui/testing/player';

const arena = useArena();
const sample = readFileSync(new URL('../../shared/replay/testing/version-2.marble', import.meta.url));

test('a race from a file is scrubbed with its gates, places and times, and none of the courses is fetched', async () => {
  const fetched: string[] = [];
  const prepare = (page) =>
    page.context().on('response', async (response) => fetched.push(await response.text().catch(() => '')));
  const page = await arena.open(`${await arena.serveStatic()}?view=replays`, { prepare });
  await page.getByLabel('Replay file').setInputFiles({ name: 'race', mimeType: 'text/plain', buffer: sample });
  const timeline = page.getByRole('slider', { name: 'Timeline' });
  await timeline.focus();
  await page.keyboard.press('End');
  await button(page, 'Play').waitFor();
  const rows = async () =>
    (await page.getByRole('table', { name: 'Scoreboard' }).getByRole('row').allInnerTexts()).map((row) =>
      row.replace(/\s+/g, ' ').trim(),
    );

  await expect.poll(rows).toEqual(['Bo 0:07.05', 'Cy No time']);
  expect(await page.locator('.mark-finish').count()).toBe(2);
  expect(await page.locator('.mark-checkpoint').count()).toBe(2);

  const replay = new Replay(sample);
  await timeline.fill(String(replay.header.startFrame + 720 - replay.firstFrame));
  await expect.poll(rows).toEqual(['Ada 0:05.79', expect.stringMatching(/^Bo \+0\.8/), expect.stringMatching(/^Cy/)]);
  // The clock is that of whoever is followed: first the winner, and then one who is still racing.
  expect(await page.getByRole('timer').innerText()).toBe('0:05.79');
  await page.keyboard.press(']');
  await expect.poll(() => page.getByRole('timer').innerText()).toBe('0:06.00');
  await button(page, 'Race this').waitFor();
  expect(fetched.length).toBeGreaterThan(2);
  expect(fetched.filter((text) => text.includes('A course may have at most'))).toEqual([]);
});
