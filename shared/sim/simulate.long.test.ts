import { describe, expect, test } from 'vitest';
import { arenasFor, ARENA_MODES } from '../game/setup';
import { namedLink } from '../netcode/core/link-conditioner';
import { simulate } from './simulate';

const linksOf = (name, count = 4) => Array.from({ length: count }, (_, player) => namedLink(name, player));
const play = (links, more) =>
  simulate({ mode: 'hunt', arena: 'meadow', seconds: 60, seed: 1, links, skipsInputLatency: true, ...more });

describe('feel with four players on internet', () => {
  test.each([1, 2, 3])('seed %i', (seed) => {
    const { oneSidedHits, awardsShown, awardsUndone, clients } = play(linksOf('internet'), { seed });
    expect(oneSidedHits).toBe(0);
    expect(awardsUndone / awardsShown).toBeLessThanOrEqual(0.01);
    for (const client of clients) {
      expect(client.ownCorrectionP99).toBeGreaterThan(0);
      expect(client.ownCorrectionP99).toBeLessThanOrEqual(0.1);
      expect(client.remoteErrorP50).toBeLessThanOrEqual(0.1);
      expect(client.remoteErrorP99).toBeLessThanOrEqual(0.6);
    }
  });

  test("one player at 400 ms with 20% loss raises the others' resimulation by at most half", () => {
    const usual = play(linksOf('internet'), { seconds: 30 });
    const burdened = play(linksOf('internet').with(0, { rttMs: 400, jitterMs: 20, loss: 0.2 }), { seconds: 30 });
    expect(burdened.violations).toEqual([]);
    for (const player of [1, 2, 3]) {
      const [before, after] = [usual, burdened].map(({ clients }) => clients[player].resimulatedFramesPerSecond);
      expect(after / before).toBeLessThanOrEqual(1.5);
    }
  });
});

// The pit is in pit.long.test.ts.
test.each(
  ARENA_MODES.flatMap((mode) =>
    arenasFor('hunt')
      .filter((id) => id !== 'ballpit')
      .map((arena) => [mode, arena]),
  ),
)('%s in %s holds on harsh', (mode, arena) => {
  const report = play(linksOf('harsh'), { mode, arena, seconds: 20, level: 'hard' });
  expect(report.violations).toEqual([]);
  expect(report.awards).toBeGreaterThan(0);
});

test('a full room with a hundred loose balls holds on harsh', () => {
  expect(play(linksOf('harsh', 16), { props: 100, seconds: 3 }).violations).toEqual([]);
});
