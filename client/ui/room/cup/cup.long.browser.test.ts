import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../../../testing/harness';
import { button, look } from '../../testing/player';

const arena = useArena();

/** Name, gain and points, best first. */
const standings = (page: Page) =>
  page
    .getByRole('table', { name: 'Cup standings' })
    .evaluate((table: HTMLTableElement) =>
      [...table.tBodies[0].rows].map((row) => [...row.cells].slice(1).map((cell) => cell.textContent)),
    );

test('the host makes a cup, its standings outlast a reload, and a champion is crowned', async () => {
  const page = await arena.open('/?room=CUPS&name=Ada');
  await look(page);
  await button(page, 'Choose or make a cup').click();
  // The chosen cup has the focus, and the arrows go round the list.
  await page.getByRole('radio', { name: 'Marble Cup' }).waitFor();
  await page.keyboard.press('ArrowUp');
  await page.getByLabel('Name of your cup').fill('<b>Friday</b>');
  await button(page, 'Add a round').click();
  await page.getByLabel('Length of round 2').selectOption('10');
  await button(page, 'Move round 2 up').press('Enter');
  // That button is now disabled, so the focus has gone to its neighbour.
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Remove round 1');
  await button(page, 'Remove round 2').click();
  await button(page, 'Start cup').click();

  await page.getByText('Round 1 of 2').waitFor();
  await page.reload();
  await expect.poll(() => standings(page)).toEqual([['Ada', '+15', '15']]);
  await page.getByRole('heading', { name: '<b>Friday</b>' }).waitFor();
  await page.getByText('Round 2 of 2: Sumo').waitFor();

  await button(page, 'Menu').click();
  await button(page, 'Cup and invite').click();
  await button(page, 'Skip round').click();
  await page.getByRole('heading', { name: 'You are the champion!' }).waitFor();

  await button(page, 'Lobby').click();
  await button(page, 'Choose or make a cup').click();
  expect(await page.getByLabel('Name of your cup').inputValue()).toBe('<b>Friday</b>');
  expect(await page.getByLabel('Mode of round 2').inputValue()).toBe('sumo');
});
