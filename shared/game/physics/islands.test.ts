/** What lets the netcode recompute some bodies and not others. */
import { expect, test } from 'vitest';
import { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { MAX_STATE_BYTES } from '../../netcode/core/entities';
import { seededRandom } from '../../netcode/core/random';
import { heapOf } from '../arenas/tray';
import { Table } from '../testing/table';
import { MARBLE, MATCH_BALL, PIT_BALL } from '../tuning';
import { SKIN } from './collider';
import { Neighbours } from './neighbours';
import { stepPhysics } from './physics';
import { Sphere } from './sphere';

const out = new ByteWriter(MAX_STATE_BYTES);
const bytesOf = (sphere: Sphere) => (sphere.save(out), out.take());
const touch = (a: Sphere, b: Sphere) =>
  a !== b && a.position.distanceSquared(b.position) < (a.radius + b.radius + SKIN) ** 2;

/** The chosen bodies and all that they touch, however indirectly, found the slow way. */
function closure(chosen: Sphere[], all: Sphere[]): Sphere[] {
  const reached = new Set(chosen);
  for (const body of reached) for (const other of all) if (touch(body, other)) reached.add(other);
  return all.filter((body) => reached.has(body));
}

/** Steps some bodies, says what happened to those that are watched, and puts everything back. */
function tryStep({ game, frame }: Table, bodies: Sphere[], watched: Sphere[]) {
  const before = bodies.map(bytesOf);
  const ids = new Set(watched.map(({ entity }) => entity));
  const reports: string[] = [];
  const report = (body: number, ...what: unknown[]) => ids.has(body) && reports.push([body, ...what].join());
  const referee = { hitKick: () => 2, touched: (a, b) => report(a.entity, 'touched', b.entity) };
  stepPhysics(bodies, game.state.terrain, referee, {
    frame,
    moved: (body) => report(body, 'moved'),
    affect: (from, to) => report(from, 'affects', to),
    emit: ({ subject, kind, object, value }) => report(subject, 'event', kind, object, value),
  });
  const states = watched.map((body) => bytesOf(body).join());
  bodies.forEach((body, i) => body.restore(new ByteReader(before[i])));
  return { reports, states };
}

test.each([
  { arena: 'ballpit', mode: 'ball', props: 500 },
  { arena: 'ballpit', mode: 'sumo', props: 300 },
  { arena: 'crater', mode: 'hunt', props: 100 },
  { arena: 'foundry', mode: 'hunt', props: 60 },
] as const)('whole islands of $arena for $mode step alone just as they do among the rest', (setup) => {
  const table = new Table({ ...setup, endFrame: 900 }, Array(8).fill('hard'));
  const random = seededRandom(7);
  let contacts = 0;
  for (let trial = 0; trial < 40; trial++) {
    table.play(0.2 * random());
    const all = table.game.state.spheres;
    const share = random() ** 2;
    const some = closure(
      all.filter(({ resting }) => random() < (resting ? share / 4 : share)),
      all,
    );
    const alone = tryStep(table, some, some);
    expect(alone).toEqual(tryStep(table, all, some));
    contacts += alone.reports.filter((report) => report.includes('touched')).length;
  }
  expect(contacts).toBeGreaterThan(10);
});

test('the grid finds just the pairs that a look at every pair finds, in order', () => {
  const random = seededRandom(3);
  const neighbours = new Neighbours();
  let pairs = 0;
  for (const count of [300, 1, 2, 5, 9, 33, 120]) {
    // Clumps, some of them a whole number of grids apart, and some at the edge of the world.
    const bodies = Array.from({ length: count }, (_, id) => {
      const body = new Sphere(id, [PIT_BALL, MARBLE, MATCH_BALL][Math.floor(3 * random() ** 3)]);
      const place = () => [0, -64, 8, 997][Math.floor(4 * random() ** 2)] + 5 * random() - 2.5;
      body.teleport([place(), random(), place()]);
      return body;
    });
    neighbours.sort(bodies);
    bodies.forEach((body, index) => {
      const expected = bodies.filter((other) => touch(body, other)).map(({ entity }) => entity);
      const found = neighbours.find(index);
      expect([...neighbours.found.subarray(0, found)]).toEqual(expected);
      pairs += found;
    });
  }
  expect(pairs).toBeGreaterThan(300);
});

test.each([200, 280, 300, 400])(
  'a heap of %d balls that all touch stays inside its walls, and comes to rest',
  (balls) => {
    const heap = heapOf(balls);
    const table = new Table({ arena: 'ballpit' }, 0, () => heap);
    table.play(8);
    const { spheres } = table.game.state;
    expect(spheres.filter(({ resting }) => !resting)).toHaveLength(0);
    expect(spheres.filter(({ position }) => position.y < 0.25)).toHaveLength(0);
    expect(closure([spheres[0]], spheres).length).toBeGreaterThan(0.9 * spheres.length);
  },
);
