import fc from 'fast-check';
import { expect, test } from 'vitest';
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
