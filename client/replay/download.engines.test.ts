/** Playwright takes downloads over from Chromium, which then holds none back. So this drives it with Puppeteer. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { scriptedFile } from '../../shared/replay/testing/scripted-game';
import { TEST_HOSTNAME } from '../testing/chromium';
import { useEngines } from '../testing/engines/harness';
import { findProgram } from '../testing/engines/programs';
import { drawSlowly, skipPixels } from '../testing/frugal-drawing';

const arena = useEngines();

test('on plain http, Chromium saves a replay and a video without asking the player to keep them', async () => {
  const home = mkdtempSync(join(tmpdir(), 'downloads-'));
  const [profile, downloads, gift] = ['profile', 'downloads', 'gift'].map((name) => join(home, name));
  for (const folder of [join(profile, 'Default'), downloads]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify({ download: { default_directory: downloads } }));
  writeFileSync(gift, scriptedFile(70));
  const browser = await puppeteer.launch({
    executablePath: findProgram(['chromium', 'google-chrome'], 'chromium'),
    userDataDir: profile,
    timeout: 0,
    args: [
      `--host-resolver-rules=MAP ${TEST_HOSTNAME} 127.0.0.1, MAP * ~NOTFOUND`,
      ...['--no-proxy-server', '--no-sandbox', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
    ],
  });
  onTestFinished(() => browser.close().then(() => rmSync(home, { recursive: true, maxRetries: 5 })));
  const [page] = await browser.pages();
  page.setDefaultTimeout(120_000);
  for (const script of [drawSlowly, skipPixels]) await page.evaluateOnNewDocument(script);
  await page.goto(`http://${TEST_HOSTNAME}:${arena.host.port}/?view=replays&quality=low`);
  await (await page.waitForSelector('input[type=file]'))!.uploadFile(gift);
  const click = (name: string) => page.locator(`::-p-aria(${name}[role="button"])`).click();
  const saved = () => readdirSync(downloads).sort();

  await click('Download replay');
  await expect.poll(saved).toEqual(['hunt-meadow.marble']);
  expect(readFileSync(join(downloads, 'hunt-meadow.marble'))).toEqual(readFileSync(gift));
  await click('Export video');
  await click('Save video');
  await expect.poll(saved).toEqual(['hunt-meadow.marble', expect.stringMatching(/^hunt-meadow\.(mp4|webm)$/)]);

  // An ordinary link is still held, so this browser would have shown the fault.
  // Only a gesture allows another download.
  await page.keyboard.press('x');
  await page.evaluate(() => {
    const href = URL.createObjectURL(new Blob(['marble']));
    Object.assign(document.createElement('a'), { href, download: 'plain.marble' }).click();
  });
  await expect.poll(saved).toContainEqual(expect.stringMatching(/^Unconfirmed/));
});
