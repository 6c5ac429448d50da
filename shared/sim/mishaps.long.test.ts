import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import { namedLink } from '../netcode/core/link-conditioner';
import { Match } from './match';
import { eventfulMatch, playEventfulMatch } from './testing/mishaps';

test.each([1, 2, 3])('the invariants hold through loss, outages, drift, joins and leaves (seed %i)', (seed) => {
  let awards = 0;
  const property = fc.property(eventfulMatch, (story) => {
    const match = playEventfulMatch(story);
    awards += match.auditor.awards;
    expect(match.violations.descriptions).toEqual([]);
  });
  fc.assert(property, { seed, numRuns: 18, endOnFailure: true });
  expect(awards).toBeGreaterThan(50);
});

test.each([
  [12, "a route that becomes longer is not taken for a thin link, which would hold back that player's states"],
  [318, "a throttled steward's own marble does not take every turn from the ball"],
])('mishap %i: %s', (seed) => {
  const match = playEventfulMatch(fc.sample(eventfulMatch, { seed, numRuns: 1, unbiased: true })[0]);
  expect(match.violations.descriptions).toEqual([]);
});

test('a fall during an outage is claimed after it, and each fall counts once', () => {
  const match = new Match({ mode: 'sumo', arena: 'meadow', seed: 1 });
  const [faller] = [0, 1].map((player) => match.join(namedLink('internet', player)));
  match.startRound(60);
  match.run(1);
  const fall = () => ({ ...NEUTRAL_INPUT, moveX: 1 });
  for (const player of match.players) player.letGo();
  faller.steer = fall;
  const falls = () => match.players[1].settledGame.state.seats[0].falls;
  while (faller.session.game.pose(0).position.y > -1) match.stepper.step();
  faller.link.up.cut = true;
  match.run(4);
  faller.link.up.cut = false;
  match.run(10);
  match.settle();

  expect(falls()).toBeGreaterThan(1);
  expect(
    match.players[1].settledGame.state.seats[0].fallsClaimed.read(faller.session.game.state.seats[0].currentStamp)
      .falls,
  ).toBe(falls());
  expect(match.violations.descriptions).toEqual([]);
});
