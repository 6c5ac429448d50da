import { expect, test } from 'vitest';
import { seededRandom } from '../../netcode/core/random';
import { arenaFor } from '../arenas/index';
import { LAYOUTS } from '../testing/table';
import { LOOSE_BALL, MATCH_BALL } from '../tuning';
import { Collider, Contact } from './collider';
import { Sphere } from './sphere';
import { Terrain } from './terrain';

test.each(LAYOUTS)('the grid of $arena for $mode hides no solid from a body that touches it', ({ arena: id, mode }) => {
  const arena = arenaFor(id, mode);
  const random = seededRandom(1);
  const terrain = new Terrain(arena);
  const colliders = arena.solids.map((solid, index) => new Collider(solid, index));
  const contact = new Contact(colliders[0]);
  let lone = 0;
  for (const body of [new Sphere(16, LOOSE_BALL), new Sphere(17, MATCH_BALL)]) {
    for (let trial = 0; trial < 1500; trial++) {
      body.position.set(arena.radius * (2 * random() - 1), 3 * random() - 1, arena.radius * (2 * random() - 1));
      const touched = colliders.filter((collider) => collider.touch(body, contact));
      // Of several, some may be dropped as seams.
      if (touched.length !== 1) continue;
      lone++;
      if (terrain.findContacts(body) !== 1) expect.fail(`solid ${touched[0].index} is hidden at ${body.position}`);
    }
  }
  expect(lone).toBeGreaterThan(100);
});
