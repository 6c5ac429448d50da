import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../../testing/harness';
import { button, look, reachPhase, rollWith } from '../testing/player';

const arena = useArena();

const panel = (page: Page) => page.getByRole('region', { name: 'Netcode' });
const modelShown = (page: Page) => panel(page).getByRole('heading').textContent();
const figure = (page: Page, name: string) => panel(page).locator(`dt:text-is("${name}") + dd`).textContent();

/** Counts the reports that the page's workers send it. */
const countReports = (page: Page) =>
  page.addInitScript(`window.reports = 0;
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener('message', ({ data }) => (window.reports += data.type === 'report'));
      }
    }`);

test('F3 shows edges, owners and figures in a match against bots, and asks for nothing while it is off', async () => {
  const page = await arena.open('/?name=Ada', { prepare: countReports });
  const reports = () => page.evaluate<number>('window.reports');
  await page.getByRole('radio', { name: 'Sumo' }).check();
  await button(page, 'Play').click();
  await reachPhase(page, 'playing');
  expect([await reports(), await panel(page).count()]).toEqual([0, 0]);

  await page.keyboard.press('F3');
  await expect.poll(() => page.getByRole('list', { name: 'Owners' }).textContent()).toBe('1Ada');
  expect(await panel(page).getByRole('term').allTextContents()).toEqual([
    'Transport',
    'Round trip',
    'Loss',
    'Rollbacks',
    'Resimulated',
    'Rejections',
    'Clients',
  ]);
  expect(await figure(page, 'Transport')).toBe('Local');
  await page.locator('.owner-ring').first().waitFor({ state: 'attached' });
  await page.waitForFunction(() => document.querySelector('.edge-arrow') !== null);

  await page.keyboard.press('F3');
  await panel(page).waitFor({ state: 'detached' });
  expect(await page.locator('.marks').count()).toBe(0);
  const reportsInHalfASecond = async () => {
    const [before, { view }] = [await reports(), await look(page)];
    await expect.poll(async () => (await look(page)).view.frame).toBeGreaterThan(view.frame + 60);
    return (await reports()) - before;
  };
  await expect.poll(reportsInHalfASecond).toBe(0);

  // The room inside the page changes its model as one on a host does.
  await page.keyboard.press('F3');
  await button(page, 'Menu').click();
  await button(page, 'Match and bots').click();
  await page.getByRole('radio', { name: 'Lockstep' }).click();
  await button(page, 'Start a new round').click();
  await expect.poll(() => modelShown(page)).toContain('Lockstep');
  expect((await look(page)).view.marbles).toHaveLength(4);
});

test('the host changes the model: at once in a warm-up, and during a round only for the next', async () => {
  const ada = await arena.open('/?room=MODEL&name=Ada');
  await look(ada);
  const bob = await arena.open('/?room=MODEL&name=Bob');
  const { seat } = await look(bob);
  await bob.keyboard.press('F3');
  await expect.poll(() => bob.getByRole('list', { name: 'Owners' }).textContent()).toBe('1Ada2Bob');
  expect(await figure(bob, 'Transport')).toMatch(/^Web(Socket|RTC)$/);
  expect(await figure(bob, 'Clients')).toBe('Agree: no states sent');

  await button(ada, 'Show room options').click();
  await ada.getByRole('radio', { name: 'Netcode' }).check();
  await ada.getByRole('radio', { name: 'Rollback' }).click();
  await ada.getByText('suits players whom you do not trust').waitFor();
  await expect.poll(() => modelShown(bob)).toContain('Rollback');
  expect(await panel(bob).textContent()).toContain('no affection edges and no owners');
  expect(await bob.locator('.owner-ring').count()).toBe(0);
  const bobAsAdaSeesHim = async () => (await look(ada)).view.marbles.find((marble) => marble.seat === seat)!.position;
  const start = await bobAsAdaSeesHim();
  await rollWith(bob, 'KeyW');
  await expect.poll(bobAsAdaSeesHim).not.toEqual(start);

  await ada.getByRole('button', { name: 'Start round' }).click();
  await expect.poll(async () => (await look(bob)).view.setup.warmUp).toBe(false);
  await button(ada, 'Menu').click();
  await button(ada, 'Room and invite').click();
  await ada.getByRole('radio', { name: 'Affection' }).click();
  await expect.poll(async () => (await look(bob)).room!.settings.model).toBe('affection');
  expect(await modelShown(bob)).toContain('Rollback');
  await button(ada, 'Start a new round').click();
  await expect.poll(() => modelShown(bob)).toContain('Affection');
  expect(await look(bob)).toMatchObject({ seat, status: { state: 'playing' } });
});
