/** Short and real versions of what shared/room/real-life.test.ts does for a whole minute on virtual time. */
import { expect, test } from 'vitest';
import { openFreezableTab } from '../testing/freezable-tab';
import { useArena, type OpenOptions } from '../testing/harness';
import { Player, PROBE_PAGE, profileOf } from '../testing/probe/player';
import type { Probe } from '../testing/probe/probe';
import { webProxy } from '../testing/proxies';

declare const probe: Probe;

const arena = useArena({ page: PROBE_PAGE });
const visit = async (address?: string, options?: OpenOptions) => new Player(await arena.open(address, options));
const names = async (player: Player) => (await player.room()).members.map(({ name }) => name);

test('a reload keeps the seat, a copy of the tab takes it over, leaving frees it, and a kick lasts', async () => {
  const bob = await (await visit()).join('RELOAD', 'Bob');
  const ada = await (await visit()).join('RELOAD', 'Ada');
  const before = await ada.me();
  await ada.page.reload();
  await ada.join(' re load ', 'Ada');
  expect([await ada.me(), await names(ada)]).toEqual([before, ['Bob', 'Ada']]);
  await ada.isSeenJumpingBy(bob);

  const copy = await visit();
  const storage = await ada.page.evaluate(() => ({ ...sessionStorage }));
  await copy.page.evaluate((items) => void Object.assign(sessionStorage, items), storage);
  await copy.join('RELOAD', 'Ada');
  expect(await copy.me()).toEqual(before);
  await expect.poll(ada.status).toMatchObject({ state: 'ended', reason: 'replaced' });

  await copy.page.evaluate(() => probe.link!.leave());
  await expect.poll(() => names(bob)).toEqual(['Bob']);
  await expect.poll(() => bob.marble(before.seat)).toBeUndefined();
  await expect.poll(() => copy.page.workers()).toEqual([]);

  await ada.join('RELOAD', 'Ada');
  expect((await ada.me()).id, 'the token is stale by now').not.toBe(before.id);

  await bob.page.evaluate((memberId) => probe.link!.command({ type: 'kick', memberId }), (await ada.me()).id);
  await expect.poll(ada.status).toMatchObject({ state: 'ended', reason: 'kicked' });
  // All that a new tab lacks is this one's session storage.
  await ada.page.evaluate(() => sessionStorage.clear());
  await ada.open({ kind: 'join', code: 'RELOAD', createIfMissing: true, profile: profileOf('Not Ada') });
  await expect.poll(ada.states).toHaveLength(2);
  expect(await ada.status()).toMatchObject({ state: 'ended', reason: 'kicked' });
});

test('behind a path prefix and with storage blocked, a silent drop mends itself and keeps the seat', async () => {
  const proxy = await webProxy(arena.host.port);
  const lockDown = () => {
    const get = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
    Object.defineProperty(window, 'sessionStorage', { get });
    // The proxy carries no UDP, as most do not.
    Reflect.deleteProperty(window, 'RTCPeerConnection');
  };
  const bob = await (await visit()).join('DROP', 'Bob');
  const ada = await (await visit(proxy.url, { prepare: (page) => page.addInitScript(lockDown) })).join('DROP', 'Ada');
  expect(await ada.page.evaluate(() => probe.inviteUrl('DROP'))).toBe(`${proxy.url}?room=DROP`);
  expect(await ada.page.evaluate(() => probe.fetchRooms())).toContainEqual(expect.objectContaining({ code: 'DROP' }));
  const before = await ada.me();

  proxy.cut();
  await expect.poll(ada.status).toEqual({ state: 'reconnecting' });
  await expect.poll(async () => (await bob.room()).members[1].connected).toBe(false);
  proxy.mend();
  await ada.isPlaying();
  expect(await ada.me()).toEqual(before);
  await ada.isSeenJumpingBy(bob);
});

test('a tab that was playing the bots stalls nobody while it is frozen or hidden, and catches up', async () => {
  const ada = new Player(await openFreezableTab(arena.browser, `${arena.origin}/`));
  await ada.open({ kind: 'create', settings: { bots: 2 }, profile: profileOf('Ada') });
  await ada.isPlaying();
  const bob = await (await visit()).join((await ada.room()).code, 'Bob');
  const points = async () => (await bob.view())!.scores.reduce((sum, { points }) => sum + points, 0);
  const frame = async (player: Pick<Player, 'view'>) => (await player.view())!.frame;
  const onChannels = () => arena.host.metric('marble_arena_clients{transport="datachannel"}');
  await expect.poll(onChannels).toBe(2);

  await ada.page.freeze();
  await ada.page.thaw();
  expect(await ada.page.evaluate(() => document.hidden)).toBe(true);
  const pointsWhenHidden = await points();
  await expect.poll(points).toBeGreaterThan(pointsWhenHidden);
  await ada.isSeenJumpingBy(bob);

  await ada.page.freeze();
  // That the host no longer hears her probes shows that the worker is frozen too.
  await expect.poll(onChannels).toBe(1);
  const [frozenAt, pointsThen] = [await frame(bob), await points()];
  await expect.poll(() => frame(bob)).toBeGreaterThan(frozenAt + 5 * 120);
  await expect.poll(points).toBeGreaterThan(pointsThen);
  expect(await onChannels()).toBeLessThan(2);

  await ada.page.thaw();
  await ada.page.show();
  await expect.poll(async () => Math.abs((await frame(bob)) - (await frame(ada)))).toBeLessThan(30);
  await ada.isPlaying();
  await ada.isSeenJumpingBy(bob);
});

test('when the host stops players are told, and can join again once it is back', async () => {
  const host = await arena.startHost();
  const ada = await (await visit(host.origin)).join('STOP', 'Ada');
  await expect.poll(ada.transport).toBe('datachannel');
  expect((await host.stop()).code).toBe(0);
  await expect
    .poll(ada.status)
    .toEqual({ state: 'ended', reason: 'host-stopped', message: expect.stringMatching(/stopped/) });

  await arena.startHost({ args: ['--port', `${host.port}`] });
  await ada.join('STOP', 'Ada');
  expect(await names(ada)).toEqual(['Ada']);
});

test('a page of another version is told to reload, and a wrong code that there is no such room', async () => {
  const ada = await visit();
  const destination = { kind: 'join', code: 'NOWHERE', createIfMissing: false, profile: profileOf('Ada') } as const;
  await ada.open(destination);
  await expect.poll(ada.status).toMatchObject({ state: 'ended', reason: 'no-such-room' });

  await ada.page
    .context()
    .route('**/matchmake', (route) => route.continue({ postData: { ...route.request().postDataJSON(), version: -1 } }));
  await ada.open(destination);
  await expect
    .poll(ada.status)
    .toEqual({ state: 'ended', reason: 'version', message: expect.stringMatching(/Reload/) });
});
