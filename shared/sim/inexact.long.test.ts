// The protocol must serve physics that is not bit-exact. No one machine stands for these clients, so the bounds are their own.
import { expect, test } from 'vitest';
import { ARENA_MODES } from '../game/setup';
import { namedLink } from '../netcode/core/link-conditioner';
import { Histogram } from './histogram';
import { simulate } from './simulate';
import { watchDisagreement, withNoise } from './testing/noisy-game';

// Among the few dozen hits of one match, a single one is over 2%. On `harsh` there is one now and then, so it takes five.
test.each([...ARENA_MODES.map((mode) => [mode, 'internet', 1]), ['hunt', 'harsh', 5]])(
  "with each client's forces out by its own thousandth, %s holds on %s",
  (mode, link, seeds) => {
    const links = [0, 1, 2, 3].map((player) => namedLink(link, player));
    let [hits, oneSidedHits] = [0, 0];
    for (let seed = 1; seed <= seeds; seed++) {
      const apart = new Histogram();
      const options = { mode, arena: 'meadow', seconds: 30, seed, links, skipsInputLatency: true };
      const report = simulate({ ...options, ...withNoise(1e-3), watcher: watchDisagreement(apart) });
      hits += report.hits;
      oneSidedHits += report.oneSidedHits;

      expect(report.violations).toEqual([]);
      expect(report.hits).toBeGreaterThan(15);
      expect(apart.percentile(0.9)).toBeGreaterThan(0);
      expect(apart.percentile(0.9)).toBeLessThanOrEqual(0.01);
      expect(apart.percentile(0.99)).toBeLessThanOrEqual(0.1);
    }
    expect(oneSidedHits / hits).toBeLessThan(0.02);
  },
);
