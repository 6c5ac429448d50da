/** The worker loads the server-authoritative models on demand, and that download may fail. */
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, look, reachPhase } from '../ui/testing/player';

const arena = useArena();

const MODELS_CHUNK = '**/all-models-*.js';
const NOT_LOADED = 'The netcode model "lockstep" could not be loaded';
const blockModels = (page: Page) => page.context().route(MODELS_CHUNK, (route) => route.abort());

test('in a room, a model that does not load is named, and trying again brings the seat back', async () => {
  const page = await arena.open('/?room=LOAD&name=Ada', { prepare: blockModels });
  const { seat } = await look(page);
  await button(page, 'Show room options').click();
  await page.getByRole('radio', { name: 'Netcode' }).check();
  await page.getByRole('radio', { name: 'Lockstep' }).click();
  await page.getByText(NOT_LOADED).first().waitFor();

  await page.context().unroute(MODELS_CHUNK);
  await button(page, 'Try again').click();
  await expect
    .poll(() => look(page))
    .toMatchObject({ seat, status: { state: 'playing' }, room: { settings: { model: 'lockstep' } } });
});

test('in solo play, a model that does not load is named, and the game goes on without it', async () => {
  const page = await arena.open('/?name=Ada', { prepare: blockModels });
  await button(page, 'Play').click();
  await reachPhase(page, 'playing');
  await button(page, 'Menu').click();
  await button(page, 'Match and bots').click();
  await page.getByRole('radio', { name: 'Lockstep' }).click();
  await page.getByText(NOT_LOADED).first().waitFor();

  await button(page, 'Start a new round').click();
  await reachPhase(page, 'countdown');
  await reachPhase(page, 'playing');
  expect((await look(page)).room!.settings.model).toBe('affection');
});
