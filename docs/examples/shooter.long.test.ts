import { checkGame, MODELS } from 'marble-netcode';
import { expect, test } from 'vitest';
import * as shooter from './shooter/game';

test('the shooter keeps every rule under every model, on every link', () => {
  const { broken, runs } = checkGame(shooter.shooter, { input: shooter.bot, seconds: 3, players: 3 });
  expect([broken, runs.length]).toEqual([[], 7 * MODELS.length]);
});
