/** What a test does in the editor, as a player would. */
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { button } from '../../ui/testing/player';

type Pixel = [x: number, y: number];

export const numberField = (page: Page, name: string) => page.getByRole('spinbutton', { name, exact: true });
export const selected = (page: Page) => page.getByLabel('Selected').locator('option:checked').textContent();

/** Where the camera's target is on the screen, once the picture has caught up. */
export async function middleOf(page: Page): Promise<Pixel> {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const { x, y, width, height } = (await page.locator('.clearing').boundingBox())!;
  return [x + width / 2, y + height / 2];
}

export async function drag(page: Page, from: Pixel, to: Pixel): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

export async function downloadBy(page: Page, name: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}
