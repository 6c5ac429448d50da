import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { readArena } from '../../shared/game/arenas/file/read';
import { useArena } from '../testing/harness';
import { button, inspect, look, names } from '../ui/testing/player';
import { downloadBy, drag, middleOf, numberField, selected } from './testing/builder';

const arena = useArena();
const DESKTOP = { viewport: { width: 960, height: 540 } };

const download = async (page: Page, name = 'Download') => readArena(await downloadBy(page, name));
const finishTimes = (page: Page) =>
  page.getByRole('table', { name: 'Scoreboard', includeHidden: true }).locator('tr').allTextContents();

test('a course is built with clicks, hosted and raced, and its replay opens where it was never seen', async () => {
  const ada = await arena.open('/?view=editor&name=Ada', DESKTOP);
  await button(ada, 'New course').click();
  await button(ada, 'Got it').click();
  await ada.getByLabel('Name', { exact: true }).fill('<b>Dash</b>');
  await button(ada, 'Downhill').click();
  await button(ada, 'Show selection').click();
  await ada.getByRole('radio', { name: 'Game' }).check();
  await button(ada, 'Checkpoint').click();
  await ada.mouse.click(...(await middleOf(ada)));
  await expect.poll(() => selected(ada)).toBe('Checkpoint 1');

  await button(ada, 'Check').click();
  await ada.getByText('The bots found nothing wrong.').waitFor();
  const built = await download(ada);
  expect(built.parts.map(({ kind }) => kind)).toEqual(['wall', 'start', 'track', 'checkpoint', 'track', 'checkpoint']);
  expect(built.medals!.gold).toBeLessThanOrEqual(built.medals!.bronze);

  await button(ada, 'Host').click();
  await expect.poll(async () => (await inspect(ada))?.room?.settings.mode).toBe('race');
  await ada.waitForURL(/room=/);
  const bo = await arena.open(`${ada.url()}&name=Bo`);
  await expect.poll(() => names(ada)).toEqual(['Ada', 'Bo']);
  await look(bo);
  await button(ada, 'Start round').click();
  await expect.poll(async () => (await look(bo)).view.setup.warmUp).toBe(false);
  for (const page of [ada, bo]) await page.keyboard.down('KeyW');
  // It loads while they race. Its first screen, behind the list of replays, has the way into the editor.
  const cy = await arena.open(`${await arena.serveStatic()}?view=replays`);
  expect(await cy.locator('a', { hasText: 'Editor' }).getAttribute('href')).toBe('?view=editor');
  await button(bo, 'Watch replay').waitFor();
  const times = await finishTimes(bo);
  expect(times.toSorted()).toEqual([expect.stringMatching(/^Ada0:\d\d/), expect.stringMatching(/^Bo0:\d\d/)]);
  await ada.close();
  await button(bo, 'Watch replay').click();
  const buffer = await downloadBy(bo, 'Download replay');
  await bo.close();

  await cy.getByLabel('Replay file').setInputFiles({ name: 'race.marble', mimeType: 'text/plain', buffer });
  await cy.getByText('<b>Dash</b>').first().waitFor();
  await cy.getByRole('slider', { name: 'Timeline' }).press('End');
  await expect.poll(() => finishTimes(cy)).toEqual(times);
});

test('with no host, work is changed by pointer and keys, tried, and found again after its tab is closed', async () => {
  const address = `${await arena.serveStatic()}?view=editor`;
  const page = await arena.open(address, DESKTOP);
  await button(page, 'New arena').click();
  await button(page, 'Got it').click();
  await button(page, 'Bumper').press('Enter');
  const valueOf = async (name: string) => Number(await numberField(page, name).inputValue());

  // Undo works from a field, a number that is left half typed stays with its own part, and Esc takes one back.
  const height = numberField(page, 'Position: Y');
  await height.fill('2 m');
  await height.press('Enter');
  await expect.poll(() => height.inputValue()).toBe('2');
  await height.press('Control+z');
  await expect.poll(() => height.inputValue()).toBe('0');
  await height.fill('3');
  await page.locator('.picker button').first().click();
  await expect.poll(async () => [await selected(page), await height.inputValue()]).toEqual(['Gem site 2', '0']);
  await page.keyboard.press('Control+z');
  await height.fill('7');
  await height.press('Escape');
  await expect.poll(async () => [await selected(page), await height.inputValue()]).toEqual(['Bumper', '0']);

  await page.keyboard.press('Enter');
  await page.locator('[aria-label="Position: X"]:focus').press('Escape');

  // The green handle stands on the bumper's foot, and points up the screen.
  await page.keyboard.press('f');
  const [x, y] = await middleOf(page);
  await drag(page, [x, y - 45], [x, y - 120]);
  await expect.poll(() => valueOf('Position: Y')).toBeGreaterThan(1);
  await page.keyboard.press('Control+z');
  await expect.poll(() => valueOf('Position: Y')).toBe(0);

  await button(page, 'Turn').click();
  await middleOf(page);
  // The near side of the ring.
  await drag(page, [x, y + 58], [x + 40, y + 58]);
  await expect.poll(() => valueOf('Turn')).not.toBe(0);
  expect((await valueOf('Turn')) % 15).toBeCloseTo(0);

  for (const key of ['Control+c', 'Control+v', 'Escape', 'f', 'b']) await page.keyboard.press(key);
  await drag(page, [x - 200, y - 150], [x + 200, y + 150]);
  await expect.poll(() => selected(page)).toBe('6 parts');
  const built = await download(page);
  expect(built.parts.filter(({ kind }) => kind === 'bumper').length).toBe(2);

  await page.keyboard.press('h');
  await button(page, 'Back to editor').waitFor();
  await expect.poll(async () => (await look(page)).view.marbles.length).toBe(4);
  await page.keyboard.press('t');
  await expect.poll(() => selected(page)).toBe('6 parts');

  await button(page, 'Host').click();
  await page.getByText('Rooms need a host').waitFor();
  const again = await page.context().newPage();
  await page.close();
  await again.goto(address);
  expect(await download(again)).toEqual(built);
});

test('where storage is blocked, that is said, and nothing goes without a question', async () => {
  const prepare = (page: Page) =>
    page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Blocked', 'SecurityError');
      };
    });
  const page = await arena.open('/?view=editor', { prepare, viewport: { width: 360, height: 640 }, hasTouch: true });
  const pick = (name: string, buffer: Buffer) =>
    page.getByLabel('Arena or model').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await pick('typo.arena', Buffer.from('{\n  "format": marble'));
  await page.getByText(/“typo.arena” cannot be opened: line 2/).waitFor();
  await button(page, 'Back to the editor').tap();
  await button(page, 'Got it').tap();
  await button(page, 'Post').tap();
  await page.touchscreen.tap(...(await middleOf(page)));
  await page.getByText('Your changes are not being saved.').waitFor();
  await button(page, 'Hide this').tap();

  // Two fingers are the camera's, even if one lands on the post's handles.
  await button(page, 'Part').tap();
  const position = await Promise.all(
    [...'XYZ'].map(async (axis) => +(await numberField(page, `Position: ${axis}`).inputValue())),
  );
  const [x, y] = await middleOf(page);
  const touch = await page.context().newCDPSession(page);
  for (const [type, apart] of [
    ['touchStart', 40],
    ['touchMove', 80],
  ] as const) {
    const touchPoints = [
      { id: 0, x: x - 120, y },
      { id: 1, x, y: y - apart },
    ];
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });

  // Chromium takes a tap so soon after a flick for the stopping of it.
  await button(page, 'New or open').click();
  await pick('shipped', readFileSync(new URL('../arenas/shipped/cloud-nine.arena', import.meta.url)));
  expect((await download(page, 'Download it first')).parts.at(-1)).toMatchObject({ kind: 'post', position });
  await page.getByRole('button', { name: /^Cloud Nine/ }).waitFor();
});
