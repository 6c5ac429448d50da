/** What happens to a game when its page is left, covered by a menu, or loses its worker. */
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { BareClient, entryOf } from '../../server/testing/bare-client';
import { useArena } from '../testing/harness';
import { button, inspect, look, names, rollWith } from './testing/player';

const arena = useArena({ backForwardCache: true });

const status = (page: Page) => async () => (await inspect(page))?.status.state;
const storedName = (page: Page) => page.evaluate(() => JSON.parse(localStorage['marble-arena.preferences']).name);

test('a player who goes to another page is away at once, and Back returns them to their seat', async () => {
  const other = await BareClient.enter(arena.host.url, { code: 'CACHED', entry: entryOf('Bob') });
  const page = await arena.open('/?room=CACHED&name=bob', {
    // An open data channel may keep a page out of the cache.
    prepare: (page) => page.addInitScript('delete window.RTCPeerConnection'),
  });
  await expect.poll(() => names(page)).toEqual(['Bob', 'bob (2)']);
  const before = other.room.members[1];
  await page.evaluate(() => addEventListener('pageshow', ({ persisted }) => Object.assign(window, { persisted })));

  await page.goto(`${arena.origin}/healthz`);
  await expect.poll(() => other.room.members[1].connected).toBe(false);
  // Playwright loses track of a page that comes out of the cache, so from here on it is asked over DevTools.
  const devTools = await page.context().newCDPSession(page);
  const ask = async (expression: string) => (await devTools.send('Runtime.evaluate', { expression })).result.value;
  await ask('history.back()');
  await expect.poll(() => other.room.members.slice(1)).toEqual([before]);
  expect(await ask('window.persisted'), 'the page came from the cache').toBe(true);
  await expect.poll(() => ask('marbleArena.inspect().status.state')).toBe('playing');
});

test('a page whose worker has gone deaf says so, and Rejoin returns to the same seat and name', async () => {
  await BareClient.enter(arena.host.url, { code: 'DEAF', entry: entryOf('Bob') });
  const page = await arena.open('/?room=DEAF&name=Bob');
  const { seat, room } = await look(page);
  await page.workers()[0].evaluate('self.onmessage = null');

  await page.getByText('The game has stopped responding').waitFor();
  expect(await status(page)()).toBe('stalled');
  await button(page, 'Rejoin').click();
  await expect.poll(status(page)).toBe('playing');
  expect(await look(page)).toMatchObject({ seat, room: { youId: room!.youId } });
  await rollWith(page, 'KeyW');
  expect([await names(page), await storedName(page)]).toEqual([['Bob', 'Bob (2)'], 'Bob']);
});

test('a name is typed in whole characters, and solo play waits for the menu, its dialogs and a hidden tab', async () => {
  const page = await arena.open('/', { prepare: (page) => page.addInitScript('delete Intl.Segmenter') });
  await page.getByLabel('Your name').fill('Twenty less one abc🇸🇪🇳🇴');
  await button(page, 'Play').click();
  await look(page);
  expect(await names(page)).toContain('Twenty less one abc🇸🇪');

  const frame = async () => (await look(page)).view.frame;
  const frameAfterSomeDraws = async () => {
    for (let draw = 0; draw < 3; draw++) await page.evaluate(() => new Promise(requestAnimationFrame));
    return frame();
  };
  const comeToRest = () =>
    expect.poll(async () => (await frameAfterSomeDraws()) - (await frameAfterSomeDraws())).toBe(0);
  await button(page, 'Menu').click();
  await page.getByText('The game is paused').waitFor();
  await comeToRest();
  await button(page, 'Settings').click();
  await comeToRest();
  const pausedAt = await frame();
  await button(page, 'Close').click();
  await button(page, 'Resume').click();
  await expect.poll(frame).toBeGreaterThan(pausedAt);

  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await comeToRest();
});
