// The tutorial and the examples, served as by `npm run dev`, and played with real keys.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../client/testing/chromium';
import { ROOT } from '../../server/testing/host-process';

const cacheDir = mkdtempSync(join(tmpdir(), 'marble-vite-'));
let vite, browser;

beforeAll(async () => {
  vite = await createServer({
    root: ROOT,
    cacheDir,
    mode: 'development',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await vite.listen();
  browser = await launchChromium({});
});
afterAll(async () => {
  await browser?.close();
  await vite?.close();
  rmSync(cacheDir, { recursive: true, force: true });
});

async function open(path) {
  const page = await browser.newPage({ viewport: { width: 860, height: 680 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${vite.httpServer.address().port}/docs/${path}`);
  return page;
}

test("the tutorial's host and page play as printed, through a reload, and say when the room is full", async () => {
  const host = spawn(process.execPath, ['--import', 'tsx', 'docs/tutorial/host.ts'], {
    cwd: ROOT,
    env: { ...process.env, PORT: '0' },
  });
  onTestFinished(() => void host.kill());
  let printed = '';
  host.stdout.on('data', (text) => (printed += text));
  await expect.poll(() => printed).toMatch(/port: \D*\d+/);
  const path = `tutorial/?port=${/port: (?:\S+m)?(\d+)/.exec(printed)[1]}`;
  const says = (page, words) => expect.poll(() => page.textContent('p')).toMatch(words);

  const ada = await open(path);
  await says(ada, 'You 0');
  const bo = await open(path);
  await says(bo, 'Rival 0, You 0');
  // Ada starts on the diagonal that leads through the coin. Both keys go down between two ticks.
  await ada.evaluate(() =>
    ['ArrowRight', 'ArrowDown'].forEach((code) => dispatchEvent(new KeyboardEvent('keydown', { code }))),
  );
  await says(bo, /^Rival [1-9], You 0/);
  await ada.reload();
  await says(ada, /^You [1-9], Rival 0/);

  for (const seat of [2, 3]) await says(await open(path), new RegExp(`^(Rival \\d, ){${seat}}You`));
  await says(await open(path), 'all the seats are taken');
});

test.each([
  ['shooter', 'affection', 'Space'],
  ['shooter', 'local-sync', 'Space'],
  ['boxes', 'rollback', 'KeyW'],
])('the %s can be played under %s', async (name, model, key) => {
  const page = await open(`examples/${name}/?model=${model}`);
  await expect.poll(() => page.textContent('#scores')).toContain('You: 0');
  await page.keyboard.down(key);
  await expect.poll(() => page.textContent('#scores')).toMatch(name === 'boxes' ? /: [1-9]/ : /You: [1-9]/);
});
