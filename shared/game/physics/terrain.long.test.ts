import { expect, test } from 'vitest';
import { seededRandom } from '../../netcode/core/random';
import { arenaFor, loadCourses } from '../arenas/index';
import { solidPoses } from '../arenas/motion';
import { arenasFor } from '../setup';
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

test.each(arenasFor('race'))('the wide cells of the %s course hide no solid, wherever it has moved', async (id) => {
  await loadCourses();
  const course = arenaFor(id, 'race');
  const arena = { ...course, solids: course.solids.filter(({ shape }) => shape.kind !== 'mesh') };
  const random = seededRandom(2);
  const terrain = new Terrain(arena);
  const setup = { startFrame: 360, endFrame: 9000 };
  let touched = 0;
  for (const body of [new Sphere(16, LOOSE_BALL), new Sphere(17, MATCH_BALL)]) {
    arena.solids.forEach((solid, index) => {
      const collider = new Collider(solid, index);
      const contact = new Contact(collider);
      const frame = Math.floor(2000 * random());
      terrain.pose(setup, frame);
      collider.pose(setup, frame, frame - setup.startFrame);
      const [x, y, z] = (solidPoses(arena, setup, frame).find((pose) => pose.index === index) ?? solid).position;
      for (let trial = 0; trial < 20; trial++) {
        const beside = (reach: number) => (reach + 1) * (2 * random() - 1);
        body.position.set(x + beside(collider.reachX), y + beside(0), z + beside(collider.reachZ));
        if (!collider.touch(body, contact)) continue;
        touched++;
        if (terrain.findContacts(body) === 0) expect.fail(`solid ${index} is hidden at ${body.position}`);
      }
    });
  }
  expect(touched).toBeGreaterThan(50);
});
