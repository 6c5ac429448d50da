import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { arenaFor } from '../../shared/game/arenas';
import { topAt } from '../../shared/game/arenas/geometry';
import { arenasFor } from '../../shared/game/setup';
import { seededRandom } from '../../shared/netcode/core/random';
import { Solids } from './solids';

test.each(arenasFor('hunt'))('shadows in %s fall on the same ground that the rules know', (id) => {
  const arena = arenaFor(id, 'hunt');
  const solids = new Solids(arena);
  const random = seededRandom(1);
  let agreed = 0;
  let grounded = 0;
  for (let sample = 0; sample < 500; sample++) {
    const [x, z] = [random(), random()].map((share) => (2 * share - 1) * arena.radius);
    const height = Math.max(...arena.solids.map((solid) => topAt(solid, x, z)));
    const found = solids.groundBelow(new Vector3(x, 10, z), 30)?.point.y ?? -Infinity;
    if (found === height || Math.abs(found - height) < 0.02) agreed++;
    if (height > -Infinity) grounded++;
  }
  expect(grounded).toBeGreaterThan(100);
  // A ray that grazes a side within a centimetre stops there, and the rules' `topAt` knows only tops.
  expect(agreed).toBeGreaterThanOrEqual(495);
});

test('a floor that has gone is no ground, and comes back with the next round', () => {
  const arena = arenaFor('glacier', 'sumo');
  const solids = new Solids(arena);
  const nearRim = new Vector3(9, 1, 0);
  const floor = { ...arena.solids[0], index: 0, warning: 0 };

  for (const scale of [0.5, 0]) {
    solids.pose([{ ...floor, scale }]);
    expect(solids.groundBelow(nearRim, 30)).toBeUndefined();
  }
  solids.pose([]);
  expect(solids.groundBelow(nearRim, 30)?.normal.y).toBeCloseTo(1);
});
