// A thousand balls and more, with every observer watching.
import { expect, test } from 'vitest';
import { ARENA_MODES } from '../game/setup';
import { namedLink } from '../netcode/core/link-conditioner';
import { Match } from './match';
import { simulate } from './simulate';
import { RestlessGame } from './standard-scene';

test.each([
  ['affection', 1000, true],
  ['affection', 2000, false],
  ['rollback', 1000, false],
])('under %s, a pit of %i is joined in mid-round, with agreement within 3 s', (model, props, isRestless) => {
  const createGame = isRestless ? () => new RestlessGame() : undefined;
  const match = new Match({ model, mode: 'hunt', arena: 'ballpit', props, seed: 1, createGame });
  const first = match.join(namedLink('internet', 0));
  match.startRound(60);
  match.run(isRestless ? 12 : 5);
  const late = match.join(namedLink('internet', 1));
  const compared = match.history.compared;
  match.run(3);
  expect(late.client.live).toBe(true);
  expect(first.settledFrame - late.settledFrame).toBeLessThan(12);
  expect(match.history.compared - compared).toBeGreaterThan(model === 'affection' ? 500 : 50);
  expect(match.violations.descriptions).toEqual([]);
});

test.each(ARENA_MODES)('%s in the pit holds on harsh', (mode) => {
  const links = [0, 1, 2, 3].map((player) => namedLink('harsh', player));
  const report = simulate({
    mode,
    arena: 'ballpit',
    seconds: 20,
    seed: 1,
    level: 'hard',
    links,
    skipsInputLatency: true,
  });
  expect(report.violations).toEqual([]);
  expect(report.awards).toBeGreaterThan(0);
});
