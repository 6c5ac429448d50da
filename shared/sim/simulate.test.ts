import { expect, test } from 'vitest';
import { namedLink } from '../netcode/core/link-conditioner';
import { simulate } from './simulate';

const linksOf = (name, count = 4) => Array.from({ length: count }, (_, player) => namedLink(name, player));
const play = (links, more) =>
  simulate({ mode: 'hunt', arena: 'meadow', seconds: 60, seed: 1, links, skipsInputLatency: true, ...more });

test.each(['lan', 'internet'])('four players on %s have real contests and break no invariant', (link) => {
  const report = play(linksOf(link), { skipsInputLatency: false });
  expect(report.violations).toEqual([]);
  expect(report.awards).toBeGreaterThanOrEqual(48);
  expect(report.hits).toBeGreaterThanOrEqual(24);
  for (const client of report.clients) expect(client.inputLatencyFrames).toBe(1);
});

test('a seed decides the whole match', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => play(linksOf('harsh'), { seed, seconds: 5 }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
