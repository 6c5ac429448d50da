import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { fingersOn, pointOf } from '../input/testing/fingers';
import { useArena } from '../testing/harness';
import { coveringTheMarble, measureFields } from './testing/phone';
import { button, isRolling, look } from './testing/player';

const arena = useArena();
const PHONE = {
  viewport: { width: 320, height: 454 },
  hasTouch: true,
  isMobile: true,
  reducedMotion: 'reduce',
} as const;
/** What browsers leave of small and large phones, each way up. */
const SCREENS = ['375x553', '360x640', '430x739', '568x260', '667x331', '932x380', '320x454'];
const REPLAY = fileURLToPath(new URL('../../shared/replay/testing/version-1.marble', import.meta.url));

const radio = (page: Page, name: string) => page.getByRole('radio', { name });
const dialog = (page: Page, name: string) => page.getByRole('dialog', { name });

async function expectNoZoom(page: Page) {
  await expect.poll(async () => (await page.evaluate(measureFields)).count).toBeGreaterThan(0);
  expect((await page.evaluate(measureFields)).small).toEqual([]);
}

test('every kind of control works, once, with a thumb on the stick', async () => {
  const page = await arena.open('/?room=THUMB&name=Ada', { ...PHONE, viewport: { width: 320, height: 400 } });
  await look(page);
  const seen = await page.evaluateHandle(() => {
    const seen = { clicks: 0, leftToBrowser: 0 };
    window.addEventListener('click', () => seen.clicks++, true);
    // Chromium would not click for these anyway, but another browser may.
    window.addEventListener('touchend', (end) => end.cancelable && !end.defaultPrevented && seen.leftToBrowser++, true);
    return seen;
  });
  const { press, tap, drag } = await fingersOn(page);
  const thumb = await press({ x: 20, y: 390 });

  await tap(button(page, 'Show room options'));
  await expectNoZoom(page);
  await tap(radio(page, 'Netcode'));
  await expect.poll(() => radio(page, 'Netcode').isChecked()).toBe(true);
  await tap(button(page, 'Hide room options'));
  await thumb.moveTo({ x: 20, y: 375 });
  await expect.poll(() => isRolling(page)).toBe(true);

  // A finger that slides off a button has changed its mind.
  const menu = await pointOf(button(page, 'Menu'));
  await drag(menu, { x: menu.x, y: menu.y + 80 });
  await tap(button(page, 'Menu'));
  await dialog(page, 'Menu').waitFor();
  expect(await seen.jsonValue()).toEqual({ clicks: 4, leftToBrowser: 0 });
  expect(await isRolling(page)).toBe(false);

  await tap(button(page, 'Settings'));
  await expectNoZoom(page);
  await tap(page.getByLabel('Mute'));
  await expect.poll(() => page.getByLabel('Mute').isChecked()).toBe(true);
  await tap(page.getByText('Mute'), 0.05);
  await expect.poll(() => page.getByLabel('Mute').isChecked()).toBe(false);
  const volume = page.getByLabel('Volume');
  await tap(volume, 0.5);
  await expect.poll(() => volume.getAttribute('aria-valuetext')).toBe('50%');
  await drag(await pointOf(volume), await pointOf(volume, 1.1));
  await expect.poll(() => volume.getAttribute('aria-valuetext')).toBe('100%');

  await tap(radio(page, 'Keys'));
  await button(page, 'Reset keys').waitFor();
  const from = await pointOf(page.getByText('Roll left'));
  await drag(from, { x: from.x, y: from.y - 60 });
  await expect.poll(() => page.locator('.dialog-body').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(20);
  await tap(button(page, 'Close'));

  await tap(button(page, 'Your marble'));
  await tap(page.getByLabel('Your name'));
  await page.keyboard.type('m');
  await expectNoZoom(page);
  await tap(radio(page, 'Zigzag'));
  await expect
    .poll(async () => (await look(page)).room!.members)
    .toMatchObject([{ name: expect.stringContaining('m'), design: { pattern: 'zigzag' } }]);
  await tap(button(page, 'Close'));
  await tap(button(page, 'Resume'));
  await expect.poll(() => isRolling(page)).toBe(true);
  await thumb.moveTo({ x: 20, y: 390 });

  await tap(button(page, 'Menu'));
  await tap(button(page, 'Spectate'));
  await tap(button(page, 'Join the game'));
  await look(page);

  await tap(button(page, 'Menu'));
  await tap(button(page, 'Replays'));
  await page.getByLabel('Replay file').setInputFiles(REPLAY);
  await tap(button(page, 'Next frame'));
  const timeline = page.getByRole('slider', { name: 'Timeline' });
  await expect.poll(() => timeline.inputValue()).toBe('1');
  await tap(timeline, 0.5);
  const played = () => timeline.evaluate(({ value, max }: HTMLInputElement) => Number(value) / Number(max));
  await expect.poll(played).toBeCloseTo(0.5, 1);
  await expectNoZoom(page);
  await tap(page.getByLabel('Speed'));
  await page.locator('select:open').waitFor();
});

test('no field outside a room makes an iPhone zoom, and the Lab’s clock works while a key is held', async () => {
  const page = await arena.open('/', PHONE);
  await expectNoZoom(page);
  await button(page, 'Create or join a room').tap();
  await page.getByLabel('Room code').waitFor();
  await expectNoZoom(page);

  await page.goto(`${arena.origin}/?view=lab&quality=low`);
  await expectNoZoom(page);
  const { press, tap } = await fingersOn(page);
  await press(await pointOf(button(page, 'Roll left')));
  await tap(button(page, 'Pause'));
  await button(page, 'Play').waitFor();
});

test('nothing covers the marble on any phone, in the warm-up or the countdown', async () => {
  const page = await arena.open('/?room=COVER&name=Ada', PHONE);
  const expectClear = async () => {
    for (const screen of SCREENS) {
      const [width, height] = screen.split('x').map(Number);
      await page.setViewportSize({ width, height });
      expect(await page.evaluate(coveringTheMarble), screen).toEqual([]);
    }
  };
  await page.getByRole('region', { name: 'Controls' }).waitFor();
  await expectClear();

  await button(page, 'Show room options').tap();
  await page.getByLabel('Bots', { exact: true }).selectOption('5');
  await radio(page, 'Team Ball').tap();
  await page.locator('.scoreboard .team-badge').first().waitFor();
  // The countdown is over too soon to be measured on every screen, so a copy of it stays.
  await page.locator('.announcer').evaluate((announcer) => {
    new MutationObserver((_, observer) => {
      if (!announcer.querySelector('.objective')) return;
      observer.disconnect();
      announcer.before(announcer.cloneNode(true));
    }).observe(announcer, { childList: true });
  });
  await button(page, 'Start round').tap();
  await page.locator('.announcer + .announcer').waitFor({ state: 'attached' });
  await expectClear();
});

test('on plain http a video holds the screen while in a room, and full screen comes and goes', async () => {
  const page = await arena.open('/?room=AWAKE', PHONE);
  expect(await page.evaluate(() => 'wakeLock' in navigator)).toBe(false);
  const clip = page.locator('video');
  const playedSeconds = () => clip.evaluate((video: HTMLVideoElement) => video.currentTime);
  await expect.poll(playedSeconds).toBeGreaterThan(0);
  expect(await clip.boundingBox()).toEqual({ x: 0, y: 0, ...PHONE.viewport });
  const facts = await clip.evaluate((video: HTMLVideoElement & { webkitAudioDecodedByteCount: number }) => {
    video.currentTime = 15;
    return { muted: video.muted, loop: video.loop, hasSound: video.webkitAudioDecodedByteCount > 0 };
  });
  expect(facts).toEqual({ muted: true, loop: false, hasSound: true });
  await expect.poll(playedSeconds).toBeLessThan(10);

  const isFull = () => page.evaluate(() => document.fullscreenElement === document.documentElement);
  const { press, tap } = await fingersOn(page);
  const thumb = await press({ x: 20, y: 440 });
  await tap(button(page, 'Menu'));
  await tap(button(page, 'Full screen'));
  await expect.poll(isFull).toBe(true);
  await thumb.lift();
  await button(page, 'Menu').tap();
  await button(page, 'Leave').tap();
  await clip.waitFor({ state: 'detached' });
  await button(page, 'Exit full screen').tap();
  await expect.poll(isFull).toBe(false);
  await button(page, 'Full screen').waitFor();
});

function imitateIPhone() {
  Object.assign(navigator, { audioSession: { type: 'auto' } });
  for (const name of ['fullscreenEnabled', 'webkitFullscreenEnabled']) Reflect.deleteProperty(Document.prototype, name);
}

test('an iPhone has no full screen button, and keeps its music unless sound is wanted in silent mode', async () => {
  const page = await arena.open('/', { ...PHONE, prepare: (page) => page.addInitScript(imitateIPhone) });
  const session = () => page.evaluate('navigator.audioSession.type');
  await button(page, 'Settings').tap();
  expect(await page.locator('[aria-label="Full screen"]').count()).toBe(0);
  expect(await session()).toBe('ambient');
  await page.getByLabel('Sound in silent mode').check();
  expect(await session()).toBe('playback');
  await dialog(page, 'Settings').getByLabel('Mute').check();
  expect(await session()).toBe('ambient');

  await button(page, 'Close').tap();
  await button(page, 'Play').tap();
  const state = () => page.locator('video').evaluate(({ muted, paused }: HTMLVideoElement) => ({ muted, paused }));
  await expect.poll(state).toEqual({ muted: false, paused: false });
});
