// Selective resimulation must give what a whole rollback gives, bit for bit, on every frame that a client shows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arenasFor, ARENA_MODES } from '../game/setup';
import { LINK_NAMES } from '../netcode/core/link-conditioner';
import { STEERINGS } from './keyboard-hands';
import { playBothWays } from './testing/both-ways';

const match = fc.record({
  seed: fc.nat(),
  mode: fc.constantFrom(...ARENA_MODES),
  arena: fc.constantFrom(...arenasFor('hunt')),
  link: fc.constantFrom(...LINK_NAMES),
  steering: fc.constantFrom(...STEERINGS),
  players: fc.integer({ min: 2, max: 4 }),
  props: fc.constantFrom(0, 8, 60),
  isRestless: fc.boolean(),
});

test.each(['affection', 'rollback'])('under %s, whole matches come out the same either way', (model) => {
  const property = fc.property(match, (options) => {
    const { selective, whole } = playBothWays({ ...options, model, seconds: 4 });
    expect(selective.sums).toEqual(whole.sums);
    expect(selective.bodySteps).toBeLessThanOrEqual(whole.bodySteps);
  });
  fc.assert(property, { seed: 1, numRuns: 4, unbiased: true, endOnFailure: true });
});

test.each(['affection', 'rollback'])(
  'under %s, among 100 balls it steps under a quarter as many bodies again',
  (model) => {
    const options = {
      seed: 1,
      mode: 'hunt',
      arena: 'meadow',
      link: 'internet',
      players: 3,
      props: 100,
      isRestless: true,
    };
    const { selective, whole } = playBothWays({ ...options, model, seconds: 1 });
    expect(selective.bodySteps).toBeLessThan(whole.bodySteps / 4);
  },
);
