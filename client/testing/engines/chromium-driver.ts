import { launchChromium } from '../chromium';
import type { Driver, Size } from './driver';

export async function driveChromium(viewport: Size): Promise<Driver> {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? String(error)));
  return {
    goto: (url) => page.goto(url, { timeout: 0 }),
    run: (expression) => page.evaluate(expression),
    keyDown: (code) => page.keyboard.down(code),
    keyUp: (code) => page.keyboard.up(code),
    clickAt: (x, y) => page.mouse.click(x, y),
    screenshot: () => page.screenshot({ timeout: 0 }),
    errors,
    close: () => browser.close(),
  };
}
