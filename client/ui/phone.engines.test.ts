import { expect, test } from 'vitest';
import { useEngines } from '../testing/engines/harness';
import { measureFields } from './testing/phone';
import { look } from './testing/player';

const arena = useEngines();

test.each(['webkit', 'firefox'] as const)('in %s a game holds the screen, and no field is small', async (engine) => {
  const tab = await arena.open(engine, '/');
  await tab.click('Play');
  await look(tab);
  const playedSeconds = () => tab.evaluate(() => document.querySelector('video')?.currentTime);
  await expect.poll(playedSeconds).toBeGreaterThan(0);
  await tab.evaluate(() => void (document.querySelector('video')!.currentTime = 15));
  await expect.poll(playedSeconds).toSatisfy((seconds) => seconds > 0 && seconds < 10);

  await tab.click('Menu');
  await tab.click('Match and bots');
  await expect.poll(() => tab.evaluate(measureFields)).toSatisfy(({ count }) => count > 0);
  expect((await tab.evaluate(measureFields)).small).toEqual([]);
  await tab.click('Close');
  await tab.click('Leave');
  await expect.poll(playedSeconds).toBeUndefined();
});

// Firefox refuses full screen to a page without the focus, which a driven one lacks.
test('WebKit goes to full screen', async () => {
  const tab = await arena.open('webkit', '/');
  await tab.click('Full screen');
  await expect.poll(() => tab.evaluate(() => document.fullscreenElement?.tagName)).toBe('HTML');
});
