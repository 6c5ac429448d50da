import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { spawnCli } from '../../server/testing/host-process';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { Replay } from '../../shared/replay/replay';
import { chunksOf, withHeader } from '../../shared/replay/testing/forge';
import { useArena } from '../testing/harness';
import { button, inspect, names, reachPhase, rollWith, scoreboard } from '../ui/testing/player';

const arena = useArena();
const sample = new Uint8Array(readFileSync(new URL('../../shared/replay/testing/version-1.marble', import.meta.url)));

async function downloadBy(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

const pick = (page: Page, name: string, bytes: Uint8Array) =>
  page.getByLabel('Replay file').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(bytes) });
const storedBytes = (page: Page) =>
  page.evaluate(async () => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return 0;
    const database = await answer(indexedDB.open('marble-arena.replays'));
    const [entry] = await answer(database.transaction('entries').objectStore('entries').getAll());
    database.close();
    return entry?.bytes ?? 0;
  });

const timeline = (page: Page) => page.getByRole('slider', { name: 'Timeline' });
const playHead = async (page: Page) => Number(await timeline(page).inputValue());
const shot = async (page: Page) => (await inspect(page))!.shot;

test('a round between two players is downloaded, and shows the same scores in a fresh browser with no host', async () => {
  const ada = await arena.open('/?room=TAPE&name=Ada');
  const bo = await arena.open('/?room=TAPE&name=Bo');
  await expect.poll(() => names(ada)).toEqual(['Ada', 'Bo']);
  await button(ada, 'Show room options').click();
  await ada.getByLabel('Length').selectOption('10');
  // A bot makes sure of some points, however slowly a busy machine lets the two steer.
  await ada.getByLabel('Bots', { exact: true }).selectOption('1');
  await button(ada, 'Start round').click();
  await reachPhase(ada, 'playing');
  await Promise.all([rollWith(ada, 'KeyW'), rollWith(bo, 'KeyW')]);

  await bo.getByRole('heading', { name: 'Best moment' }).waitFor();
  // The podium's own camera circles the winner. This one is behind a marble in the replay.
  await expect.poll(async () => (await shot(bo)).kind).toBe('chase');
  const live = await scoreboard(bo);
  expect(Object.keys(live)).toEqual(expect.arrayContaining(['Ada', 'Bo']));
  expect(Math.max(...Object.values(live))).toBeGreaterThan(0);
  await button(bo, 'Watch replay').click();
  await ada.close();
  const { name, bytes } = await downloadBy(bo, 'Download replay');
  expect(name).toMatch(/^hunt-meadow-[\d-]+\.marble$/);
  await bo.close();

  const page = await arena.open(`${await arena.serveStatic()}?view=replays`);
  await page.getByText('Every round that you play').waitFor();
  await pick(page, 'renamed.txt', bytes);
  await button(page, 'Pause').click();
  const nothing = Object.fromEntries(Object.keys(live).map((player) => [player, 0]));
  const replay = new Replay(bytes);
  const [first] = replay.marks;
  const total = async () => Object.values(await scoreboard(page)).reduce((sum, points) => sum + points);
  for (let again = 0; again < 2; again++) {
    await page.keyboard.press('End');
    await expect.poll(() => scoreboard(page)).toEqual(live);
    await timeline(page).fill(String(first.settledFrame - replay.firstFrame));
    await expect.poll(total).toBeGreaterThanOrEqual(first.value);
    await button(page, 'Previous frame').click();
    await expect.poll(() => scoreboard(page)).toEqual(nothing);
  }
  expect(await page.locator('.timeline .mark-gem').count()).toBeGreaterThan(0);
});

test('a spectator who reloads has one replay, loses at most 5 s on closing the tab, and can keep and delete it', async () => {
  const bots = spawnCli(['bots', '--url', arena.host.url, '--room', 'SHUT', '--count', '2', '--seconds', '600']);
  onTestFinished(() => void bots.child.kill());
  await expect.poll(arena.host.rooms).toContainEqual(expect.objectContaining({ code: 'SHUT', players: 2 }));
  const tab = await arena.open('/?name=Cy');
  await button(tab, 'Create or join a room').click();
  await button(tab, 'Watch SHUT').click();
  await expect.poll(() => names(tab)).toHaveLength(2);
  const players = await names(tab);
  const liveFrame = async () => (await inspect(tab))?.view?.frame ?? 0;
  await expect.poll(() => storedBytes(tab)).toBeGreaterThan(0);
  const reloaded = await liveFrame();
  await tab.reload();
  await expect.poll(liveFrame).toBeGreaterThan(reloaded);
  const arrived = await liveFrame();
  await expect.poll(liveFrame).toBeGreaterThan(arrived + 6 * FRAMES_PER_SECOND);
  const lastSeen = await liveFrame();
  await tab.close();
  bots.child.kill();

  const page = await tab.context().newPage();
  await page.goto(`${arena.origin}/?quality=low`);
  await button(page, 'Replays').click();
  const card = page.getByRole('list', { name: 'Saved replays' }).getByRole('listitem');
  const listed = await card.textContent();
  for (const fact of ['Gem Hunt', 'Meadow', 'Unfinished', ...players, String(new Date().getFullYear())]) {
    expect(listed).toContain(fact);
  }
  const { firstFrame, lastFrame } = new Replay((await downloadBy(page, 'Download')).bytes);
  expect(firstFrame).toBeLessThan(reloaded);
  expect(lastSeen - lastFrame).toBeLessThanOrEqual(5 * FRAMES_PER_SECOND);

  await button(page, 'Keep').click();
  await page.getByRole('button', { name: 'Keep', pressed: true }).waitFor();
  await page.reload();
  await page.getByText('of 200 MB used').waitFor();
  await button(page, 'Watch').click();
  expect(await page.getByRole('alert').textContent()).toContain('truncated');
  await page.keyboard.press('Escape');
  await button(page, 'Delete').click();
  await button(page, 'Delete it?').click();
  await page.getByText('Every round that you play').waitFor();
});

test('bad files get their cause, and a damaged one from an unknown arena can be dropped, steered and filmed', async () => {
  const page = await arena.open('/?view=replays', { paints: true });
  const newer = sample.map((byte, i) => (i === 10 ? 9 : byte));
  for (const [bytes, cause] of [
    [new Uint8Array(), '“a.marble” is empty'],
    [Buffer.from('hello, world\n'), 'is not a Marble Arena replay'],
    [newer, 'version 9, which is newer'],
  ] as const) {
    await pick(page, 'a.marble', bytes);
    await page.getByRole('alert').filter({ hasText: cause }).waitFor();
  }

  const foreign = withHeader(sample, ({ arena }) => Object.assign(arena, { id: 'constructor', name: '<i>Moon' }));
  foreign[chunksOf(foreign)[2].start + 50] ^= 1;
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], 'gift'));
    return transfer;
  }, Array.from(foreign));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await page.getByRole('heading', { name: '<i>Moon' }).waitFor({ state: 'attached' });
  expect(await page.getByRole('alert').textContent()).toMatch(/damaged: 0:0\d\.\d to 0:0\d\.\d is missing/);
  expect(await names(page)).toEqual(['Ada', 'Zoë <b>', 'مريم']);
  await button(page, 'Dismiss').click();

  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('End');
  await button(page, 'Play').waitFor();
  await press('Home', '.', '.', '.', ',', 'ArrowRight');
  await expect.poll(() => playHead(page)).toBe(602);
  await press('ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'r');
  await expect.poll(() => playHead(page)).toBe(0);
  expect(await page.getByLabel('Speed').inputValue()).toBe('8');

  const { seat } = (await shot(page)) as { seat: number };
  await press(']');
  await expect.poll(() => shot(page)).toMatchObject({ kind: 'chase', seat: (seat + 1) % 3 });
  await press('c');
  await expect.poll(async () => (await shot(page)).kind).toBe('free');
  const before = await shot(page);
  await page.keyboard.down('KeyW');
  await expect.poll(() => shot(page)).not.toEqual(before);
  await page.keyboard.up('KeyW');
  await press('c');
  await expect.poll(async () => (await shot(page)).kind).toBe('overview');

  await page.getByLabel('Speed').selectOption('1');
  await timeline(page).fill('240');
  await button(page, 'Export video').click();
  await button(page, 'Save video').click();
  await expect.poll(async () => Number(await page.getByRole('progressbar').getAttribute('value'))).toBeGreaterThan(0);
  await button(page, 'Cancel video').click();
  await button(page, 'Play').waitFor();

  await timeline(page).fill('260');
  await button(page, 'End here').click();
  await button(page, 'Save video').click();
  await page.getByRole('alert').filter({ hasText: 'at least half a second' }).waitFor();
  await timeline(page).fill('336');
  await button(page, 'End here').click();
  // The first encoder that the browser offers fails, and the next makes the film.
  await page.evaluate(() => {
    const { start } = MediaRecorder.prototype;
    MediaRecorder.isTypeSupported = () => true;
    MediaRecorder.prototype.start = function (timeslice) {
      if (this.mimeType.includes('mp4')) throw new DOMException('Busy', 'NotSupportedError');
      start.call(this, timeslice);
    };
  });
  const video = await downloadBy(page, 'Save video');
  expect([video.name.split('.').at(-1), video.bytes.toString('hex', 0, 4)]).toEqual(['webm', '1a45dfa3']);
  expect(await playHead(page)).toBe(336);
  const seen = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const player = document.createElement('video');
    player.src = URL.createObjectURL(new Blob([bytes], { type: 'video/webm' }));
    await new Promise((resolve, reject) => Object.assign(player, { onloadeddata: resolve, onerror: reject }));
    // Straight after a seek there may be no picture to copy yet, so this plays it through and keeps looking.
    const context = new OffscreenCanvas(32, 32).getContext('2d')!;
    let colours = 0;
    player.muted = true;
    await player.play();
    do {
      await new Promise((resolve) => setTimeout(resolve, 50));
      context.drawImage(player, 0, 0, 32, 32);
      colours = Math.max(colours, new Set(new Uint32Array(context.getImageData(0, 0, 32, 32).data.buffer)).size);
    } while (!player.ended && !player.error);
    const sound = await new OfflineAudioContext(1, 1, 8000).decodeAudioData(bytes.buffer);
    const loudest = Math.max(...sound.getChannelData(0));
    return { width: player.videoWidth, seconds: player.duration, colours, loudest };
  }, video.bytes.toString('base64'));
  expect(seen.width).toBe(480);
  expect(seen.seconds).toBeCloseTo(0.8, 1);
  expect(seen.loudest).toBeGreaterThan(0.01);
  expect(seen.colours).toBeGreaterThan(300);
});
