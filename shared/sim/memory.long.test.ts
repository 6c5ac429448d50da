import { expect, test } from 'vitest';
import { namedLink } from '../netcode/core/link-conditioner';
import { Match } from './match';
import { weigh } from './testing/weigh';

test('memory is flat over an hour of rounds, with a guest coming and going, far past frame 65,536', () => {
  const match = new Match({ mode: 'hunt', arena: 'meadow', seed: 1, props: 2 });
  const player = match.join(namedLink('wifi', 0));
  const weights = [];
  for (let round = 0; round < 12; round++) {
    match.startRound(300);
    match.run(270);
    const guest = match.join(namedLink('wifi', 1));
    match.run(20);
    weights.push(weigh(match, player));
    if (round < 11) match.leave(guest);
  }
  match.settle();

  expect(match.server.frame).toBeGreaterThan(3600 * 120);
  expect(match.violations.descriptions).toEqual([]);
  expect(player.session.client.stats.syncs).toBe(1);
  for (const side of ['relay', 'client']) {
    const mean = (some) => some.reduce((sum, weight) => sum + weight[side], 0) / some.length;
    expect(mean(weights.slice(-3)) / mean(weights.slice(0, 3)), side).toBeLessThan(1.1);
  }
});
