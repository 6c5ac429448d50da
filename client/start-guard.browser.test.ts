import type { Page, Route } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { drawSlowly, skipPixels } from './testing/frugal-drawing';
import { useArena } from './testing/harness';
import { button } from './ui/testing/player';

const arena = useArena();
const BUNDLE = /assets\/index-.*\.js$/;

/** Not through `arena.open`, which fails a page that throws, and waits for it to load. */
async function visit(prepare: (page: Page) => Promise<unknown>) {
  const page = await arena.browser.newPage({ viewport: { width: 360, height: 640 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(60_000);
  for (const script of [drawSlowly, skipPixels]) await page.addInitScript(script);
  await prepare(page);
  await page.goto(`${arena.origin}/?quality=low`, { waitUntil: 'commit' });
  return page;
}

const says = (page: Page, text: string | RegExp) => page.getByRole('alert').filter({ hasText: text }).waitFor();
const serve = (page: Page, body: string) =>
  page.route(BUNDLE, (route) => route.fulfill({ body, contentType: 'text/javascript' }));

test('a browser that cannot parse the game is told which ones can', async () => {
  const page = await visit(async (page) => {
    await serve(page, 'class Newest { from the future {} }');
    await page.addInitScript(() => {
      window.Function = new Proxy(Function, {
        construct: (real, [code]) => new real(code.replace('static {', 'from the future {')),
      });
    });
  });
  await page.waitForLoadState();
  await says(page, /too old.*Safari \d+.*Chrome.*Firefox \d+/);
  expect(await page.getByRole('button').count()).toBe(0);
});

test('a browser that lacks only some styles is warned, and may try anyway', async () => {
  const page = await visit((page) =>
    page.addInitScript(() => (CSS.supports = (feature: string) => !feature.includes(':has'))),
  );
  await button(page, 'Play').waitFor();
  await says(page, 'too old');
  await button(page, 'Try anyway').click();
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a script or styles that do not arrive, and a throw at the start, each get their cause and another try', async () => {
  const page = await visit((page) => page.route(BUNDLE, (route) => route.abort(), { times: 1 }));
  await says(page, 'could not be loaded');

  await serve(page, 'throw new Error("<b>No marbles</b>")');
  await button(page, 'Try again').click();
  await says(page, /could not start.*<b>No marbles<\/b>/);

  await page.unroute(BUNDLE);
  await page.route('**/*.css', (route) => route.abort());
  await button(page, 'Try again').click();
  await button(page, 'Play').waitFor();
  await says(page, 'could not be loaded');
});

test('a download that hangs is mentioned, until it arrives', async () => {
  let held: Route | undefined;
  const page = await visit(async (page) => {
    await page.clock.install();
    await page.route(BUNDLE, (route) => void (held = route));
  });
  await page.getByText('Loading Marble Arena').waitFor();
  await page.clock.fastForward(20_000);
  await says(page, 'still loading');

  await expect.poll(() => held).toBeDefined();
  await held!.continue();
  await button(page, 'Play').waitFor();
  await expect.poll(() => page.getByRole('alert').count()).toBe(0);
});
