import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button } from '../ui/testing/player';

const arena = useArena();

const PHONE = { viewport: { width: 360, height: 640 } };

const withNoSystemLocale = (page: Page) =>
  page.addInitScript(() => Object.defineProperty(Navigator.prototype, 'language', { value: 'en-US@posix' }));

const pane = (page: Page, letter: string) => page.getByRole('region', { name: `Pane ${letter}` });
const parameter = (page: Page, name: string) => new URL(page.url()).searchParams.get(name);
const frame = async (page: Page) => Number((await page.getByText(/^Frame \d+$/).textContent())!.slice('Frame '.length));
const figures = async (page: Page, name: string) =>
  (await page.getByRole('figure', { name }).locator('.lab-figures b').allTextContents()).map(Number);
const yourHeightsPx = (page: Page) =>
  page
    .locator('.who', { hasText: 'You' })
    .evaluateAll((labels) => labels.map((label) => Number(label.getAttribute('y'))));

test('the first screen leads to the Lab, which needs no host, plays by itself, and shows how two models differ', async () => {
  const scripts: string[] = [];
  const prepare = (page: Page) =>
    page.on('response', async (response) => {
      if (response.url().endsWith('.js')) scripts.push(await response.text().catch(() => ''));
    });
  const page = await arena.open(await arena.serveStatic(), { ...PHONE, prepare });
  const link = page.getByRole('link', { name: 'Netcode Lab' });
  await link.waitFor();
  const isLabLoaded = () => scripts.some((script) => script.includes('Cut the link'));
  expect(isLabLoaded()).toBe(false);
  await link.click();
  await expect.poll(isLabLoaded).toBe(true);

  await page.getByRole('radio', { name: 'Race for a gem' }).check();
  await pane(page, 'A').getByText('The rival got the gem.').waitFor();
  await pane(page, 'B').getByText('You got the gem.').waitFor();
  await button(page, 'Pause').click();
  const [errors, resimulation] = [await figures(page, 'Error'), await figures(page, 'Resimulation')];
  expect(errors[0]).toBeGreaterThan(errors[1]);
  expect(resimulation[1]).toBeGreaterThan(resimulation[0]);
  expect(Math.min(...(await figures(page, 'Bytes')))).toBeGreaterThan(0);
  expect(await page.locator('.lab').evaluate((lab) => lab.scrollWidth - lab.clientWidth)).toBe(0);
});

test('the address holds the settings, bad ones fall back, and the controls work from the keyboard', async () => {
  const page = await arena.open('/?view=lab&paused=true&left=fair&right=psychic&rtt=-1&loss=7', {
    ...PHONE,
    prepare: withNoSystemLocale,
  });
  const valueOf = (label: string) => page.getByLabel(label, { exact: true }).inputValue();
  const values = () => Promise.all(['Left model', 'Right model', 'Your round trip', 'Loss'].map(valueOf));
  expect(await values()).toEqual(['fair', 'affection', '200', '7']);

  const tabTo = async (label: string) => {
    const control = page.getByLabel(label, { exact: true });
    do await page.keyboard.press('Tab');
    while (!(await control.evaluate((element) => element === document.activeElement)));
  };
  await tabTo('Left model');
  await page.keyboard.press('ArrowDown');
  await tabTo('Step one frame');
  await page.keyboard.press('Space');
  await page.keyboard.press('Period');
  await page.keyboard.press('NumpadDecimal');
  await expect.poll(() => frame(page)).toBe(3);
  await tabTo('Loss');
  await page.keyboard.press('ArrowRight');
  expect(await page.locator('.lab-view .ghost').count()).toBe(4);
  for (const key of ['KeyG', 'F3']) await page.keyboard.press(key);
  await expect.poll(() => page.locator('.lab-view .ghost').count()).toBe(0);
  await pane(page, 'A').getByText('no edges or owners').waitFor();
  expect(await pane(page, 'B').locator('.owner-ring').count()).toBeGreaterThan(0);

  await expect.poll(() => parameter(page, 'graph')).toBe('true');
  await page.reload();
  expect(await values()).toEqual(['lockstep', 'affection', '200', '8']);
  expect([await page.getByLabel('Ghost of the true state').isChecked(), await frame(page)]).toEqual([false, 0]);
  await page.getByRole('radio', { name: 'Harsh' }).check();
  await page.getByRole('radio', { name: '0.1×' }).check();
  await expect
    .poll(() => ['rtt', 'jitter', 'loss', 'speed'].map((name) => parameter(page, name)))
    .toEqual(['250', '30', '10', '0.1']);
});

test('one key steers both panes, each after its own delay, and a cut link stops only the one that waits', async () => {
  const page = await arena.open('/?view=lab&scenario=hit&left=naive&right=affection&rtt=300&paused=true', PHONE);
  await pane(page, 'B').getByText('You', { exact: true }).waitFor();
  const step = async (frames: number) => {
    await button(page, 'Step one frame').evaluate((element: HTMLElement, times) => {
      for (let time = 0; time < times; time++) element.click();
    }, frames);
  };
  const hasMoved = async (from: number[]) => (await yourHeightsPx(page)).map((y, side) => Math.abs(y - from[side]) > 1);

  const start = await yourHeightsPx(page);
  await page.keyboard.down('KeyW');
  await step(24);
  expect(await hasMoved(start)).toEqual([false, true]);
  await step(48);
  expect(await hasMoved(start)).toEqual([true, true]);
  const delays = await figures(page, 'Input delay');
  expect(delays[0]).toBeGreaterThan(300);
  expect(delays[1]).toBeLessThan(17);

  await button(page, 'Cut the link').click();
  await button(page, 'Restart').click();
  await step(72);
  expect(await hasMoved(start)).toEqual([false, true]);
  await button(page, 'Play').click();
  await pane(page, 'B').getByText('Out of touch').waitFor();
  await button(page, 'Mend the link').click();
  await expect.poll(() => page.getByText('Out of touch').count()).toBe(0);
});
