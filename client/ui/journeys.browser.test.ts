import { expect, test } from 'vitest';
import { COUNTDOWN_FRAMES } from '../../shared/game/setup';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { INTERMISSION_SECONDS } from '../../shared/room/messages';
import { fingersOn } from '../input/testing/fingers';
import { useArena } from '../testing/harness';
import { button, inspect, look, names, reachPhase, rollWith, scoreboard, takeAGem } from './testing/player';

const arena = useArena();

test('a first visit is one click from playing, and name and marble are remembered', async () => {
  const page = await arena.open('/', { paints: true });
  await expect.poll(async () => (await inspect(page))?.view?.marbles.length).toBeGreaterThan(1);
  await page.getByLabel('Your name').fill('Zoë');
  await button(page, 'Change marble').click();
  await page.getByRole('radio', { name: 'Zigzag' }).check();
  await page.getByRole('radio', { name: 'Grape' }).check();
  await page.reload();

  await button(page, 'Play').click();
  await reachPhase(page, 'playing');
  const { room, stage } = await look(page);
  expect(room!.members.filter(({ bot }) => !bot)).toMatchObject([
    { name: 'Zoë', design: { pattern: 'zigzag', colour: 8 } },
  ]);
  expect(stage.quality).toBe('low');
  expect(await names(page)).toHaveLength(4);
  expect(await page.getByRole('region', { name: 'Controls' }).textContent()).toContain('WASD');
  await rollWith(page, 'ArrowUp');
  // The address asked for low quality for this visit only.
  expect(await page.evaluate(() => localStorage.getItem('marble-arena.preferences'))).not.toContain('quality');
});

test('friends join a private room by link and by code, and the host can kick', async () => {
  const host = await arena.open('/?name=Ada');
  await button(host, 'Create or join a room').click();
  await host.getByLabel('Private').check();
  await button(host, 'Create room').click();
  await button(host, 'Show room options').click();
  const { code } = (await look(host)).room!;
  expect(new URL(host.url()).searchParams.get('room')).toBe(code);
  expect(await arena.host.rooms()).not.toContainEqual(expect.objectContaining({ code }));
  await host.getByRole('img', { name: 'QR code' }).waitFor();

  // Pasted back, because a plain-http page cannot read the clipboard any other way.
  await button(host, 'Copy link').click();
  await host.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
  await host.keyboard.press('ControlOrMeta+V');
  const link = await host.locator('textarea').inputValue();
  expect(link).toBe(`${arena.origin}/?room=${code}`);

  const guest = await arena.open(link);
  await rollWith(guest, 'KeyW');
  await expect.poll(() => names(host)).toHaveLength(2);
  expect(await button(guest, 'Start round').count()).toBe(0);

  await guest.keyboard.press('Escape');
  await button(guest, 'Leave').click();
  await expect.poll(() => names(host)).toEqual(['Ada']);
  expect(guest.url()).not.toContain('room=');
  await guest.getByLabel('Your name').fill('Bo');
  await button(guest, 'Create or join a room').click();
  await guest.getByLabel('Room code').fill(` ${[...code.toLowerCase()].join(' ')}`);
  await guest.keyboard.press('Enter');
  await expect.poll(() => names(host)).toEqual(['Ada', 'Bo']);

  await host.getByRole('radio', { name: 'Players' }).check();
  await button(host, 'Kick Bo').click();
  expect(await guest.getByRole('alert').textContent()).toContain('removed you');
});

test('a short round runs from the countdown to the podium and a rematch', async () => {
  const page = await arena.open('/?room=ROUND&name=Ada', { hasTouch: true });
  await takeAGem(page);
  await button(page, 'Show room options').click();
  await page.getByLabel('Length').selectOption('10');
  await button(page, 'Start round').click();
  await page.getByRole('timer').waitFor();
  await reachPhase(page, 'playing');
  // What was scored in the warm-up was practice.
  await expect.poll(() => scoreboard(page)).toEqual({ Ada: 0 });
  const { round } = (await look(page)).view.setup;

  await page.getByRole('region', { name: 'Results' }).getByRole('heading', { name: 'You win!' }).waitFor();
  const ended = (await look(page)).view.setup.endFrame;
  // A thumb is often still down when the round ends.
  const { press, tap } = await fingersOn(page);
  await press({ x: 5, y: 160 });
  await tap(button(page, 'Rematch'));
  await reachPhase(page, 'playing');
  const { setup } = (await look(page)).view;
  expect(setup.round).toBe(round + 1);
  // Sooner than the next round would have come by itself.
  expect(setup.startFrame - COUNTDOWN_FRAMES).toBeLessThan(ended + INTERMISSION_SECONDS * FRAMES_PER_SECOND);
  expect(await page.getByRole('region', { name: 'Results' }).count()).toBe(0);
});

test('a spectator comes in from the list, follows a marble, and then takes a seat', async () => {
  const player = await arena.open('/?room=WATCH&name=Ada');
  const { seat } = await look(player);
  const page = await arena.open('/?name=Bo');
  await button(page, 'Create or join a room').click();
  await button(page, 'Watch WATCH').click();
  await expect.poll(() => names(page)).toEqual(['Ada']);
  await page.locator('.name-tag', { hasText: 'Ada' }).waitFor();

  await button(page, 'Next marble').click();
  await expect.poll(async () => (await inspect(page))?.shot).toMatchObject({ kind: 'chase', seat });
  expect(await page.getByRole('region', { name: 'Spectating' }).textContent()).toContain('Ada');
  await page.keyboard.press('ArrowRight');
  await expect.poll(async () => (await inspect(page))?.shot.kind).toBe('overview');

  await button(page, 'Join the game').click();
  await expect.poll(() => names(player)).toEqual(['Ada', 'Bo']);
  await rollWith(page, 'KeyW');
});

test('names with markup, or written from right to left, show as typed', async () => {
  const [markup, arabic] = ['<img src=x>&amp;<b>', 'مريم 7!'];
  const first = await arena.open(`/?room=NAMES&name=${encodeURIComponent(markup)}`);
  await look(first);
  const second = await arena.open(`/?room=NAMES&name=${encodeURIComponent(arabic)}`);
  await expect.poll(() => names(second)).toEqual([markup, arabic]);
  await expect.poll(() => second.locator('.name-tag').allTextContents()).toEqual([markup]);
  expect(await second.getByRole('region', { name: 'Lobby' }).textContent()).toContain(markup);
  expect(await second.locator('img[src="x"]').count()).toBe(0);
  const shown = second.getByRole('table').getByText(arabic);
  expect(await shown.evaluate((name) => getComputedStyle(name).direction)).toBe('rtl');
});
