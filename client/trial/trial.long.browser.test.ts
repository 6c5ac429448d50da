import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, distance, inspect, look } from '../ui/testing/player';
import { shortenCourses } from '../ui/testing/short-courses';
import { gapText, raceTimeText } from '../ui/words';

const arena = useArena();
const NAME = '<img src=x>';

const result = (page: Page) => page.getByRole('region', { name: 'Result' });

const storedCounts = (page: Page) =>
  page.evaluate(async () => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const counts: Record<string, number[]> = {};
    for (const { name } of await indexedDB.databases()) {
      const database = await answer(indexedDB.open(name!));
      const stores = [...database.objectStoreNames].map((store) => database.transaction(store).objectStore(store));
      counts[name!] = await Promise.all(stores.map((store) => answer(store.count())));
      database.close();
    }
    return counts;
  });

async function finishRun(page: Page): Promise<number> {
  await page.keyboard.down('KeyW');
  await button(page, 'Save as a file').waitFor();
  await page.keyboard.up('KeyW');
  return (await look(page)).view.racers![0].splits[1];
}

test('with no host, a run is stored and downloaded, and a friend races its ghost', async () => {
  const address = await arena.serveStatic();
  const ada = await arena.open(`${address}?view=trial&course=meadow&name=${NAME}`, { prepare: shortenCourses });
  const adaFrames = await finishRun(ada);
  expect(await result(ada).textContent()).toContain(`Gold medal ${raceTimeText(adaFrames)} New best!`);
  const [download] = await Promise.all([ada.waitForEvent('download'), button(ada, 'Save as a file').click()]);
  // And nothing in the replay library.
  await expect.poll(() => storedCounts(ada)).toEqual({ 'marble-arena.trials': [1, 1] });
  await ada.reload();
  const timesToBeat = ada.getByRole('list', { name: 'Times to beat' });
  await expect.poll(() => timesToBeat.textContent()).toContain(`Your best ${raceTimeText(adaFrames)}`);
  await expect.poll(async () => (await inspect(ada))?.ghosts).toHaveLength(1);
  await ada.goto('about:blank');

  const bo = await arena.open(address, { prepare: shortenCourses });
  await button(bo, 'Time trial').click();
  await bo.getByLabel('Ghost file').setInputFiles(await download.path());
  await button(bo, `Race ${NAME}`).click();
  await bo.getByRole('list', { name: 'Times to beat' }).getByText(NAME).waitFor();
  const start = (await look(bo)).marble.position;
  const ghostGone = async () => distance((await look(bo)).ghosts[0]?.position ?? start, start);
  await expect.poll(ghostGone).toBeGreaterThan(1);

  await bo.locator('.name-tag').getByText(NAME).waitFor();

  await bo.keyboard.press('KeyR');
  await expect.poll(async () => (await look(bo)).view.setup.round).toBe(2);
  await expect.poll(ghostGone).toBeGreaterThan(1);
  const boFrames = await finishRun(bo);
  expect(boFrames).toBeGreaterThan(adaFrames);
  expect(await result(bo).textContent()).toContain(`${NAME} ${gapText(boFrames - adaFrames)}`);
});
