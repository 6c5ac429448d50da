import { describe, expect, test } from 'vitest';
import { propId } from '../../netcode/core/entities';
import { seededRandom } from '../../netcode/core/random';
import { arenaFor } from '../arenas/index';
import { length } from '../arenas/geometry';
import { EventKind } from '../events';
import { bytesOf, LAYOUTS, Table } from '../testing/table';
import { BUMPER_SPEED, MARBLE_RADIUS, MAX_SPEED, TOP_ROLLING_SPEED } from '../tuning';

const speedOf = (table: Table, seat = 0) => length(table.marble(seat).velocity[0], table.marble(seat).velocity[2]);
/** The meadow's pitch is a wide, level floor of many boxes. */
const pitch = (players = 1) => new Table({ mode: 'ball' }, players);

describe('handling', () => {
  test('a marble answers on the next frame, and reaches top speed within a second', () => {
    const table = pitch();
    table.game.place(0, [-10, MARBLE_RADIUS, 3], [0, 0, 0]);
    table.hold(0, { moveX: 1 });
    table.play(1 / 120);
    expect(speedOf(table)).toBeGreaterThan(0.1);
    table.play(1);
    expect(speedOf(table)).toBeCloseTo(TOP_ROLLING_SPEED, 0);
  });

  test('it accelerates alike in every direction, and far less on ice', () => {
    const speedAfter = (arena: 'meadow' | 'glacier', moveX: number, moveZ: number) => {
      const table = new Table({ mode: 'ball', arena });
      table.hold(0, { moveX, moveZ });
      table.play(0.3);
      return speedOf(table);
    };
    expect(speedAfter('meadow', 0.71, 0.71)).toBeCloseTo(speedAfter('meadow', 1, 0), 1);
    expect(speedAfter('glacier', 1, 0)).toBeLessThan(speedAfter('meadow', 1, 0) / 2);
  });

  test('a jump clears a terrace, and there is no second one in the air', () => {
    const table = pitch();
    let highest = 0;
    table.hold(0, { jump: true });
    table.play(0.6, () => (highest = Math.max(highest, table.game.pose(0)!.position.y - MARBLE_RADIUS)));
    expect(highest).toBeGreaterThan(1.2);
    expect(highest).toBeLessThan(1.4);
    expect(table.eventsOf(EventKind.jump)).toHaveLength(1);
  });

  test('seams between boxes trip neither a rolling marble nor a landing one', () => {
    const table = pitch();
    table.game.place(0, [-10, MARBLE_RADIUS, 3], [11, 0, 0]);
    table.hold(0, { moveX: 1 });
    table.play(1.5, () => expect(table.game.pose(0)!.position.y).toBeLessThan(MARBLE_RADIUS + 0.005));
    table.hold(0, {});
    table.game.place(0, [1.75, 3, 3], [0, -15, 0]);
    table.play(2);
    expect(table.marble().position[0]).toBeCloseTo(1.75, 3);
  });

  test('a marble neither climbs a wall nor passes through one', () => {
    const table = pitch();
    table.game.place(0, [1, MARBLE_RADIUS, 5], [0, 0, MAX_SPEED]);
    table.hold(0, { moveZ: 1 });
    table.play(4, () => {
      expect(table.game.pose(0)!.position.y).toBeLessThan(MARBLE_RADIUS + 0.01);
      expect(table.game.pose(0)!.position.z).toBeLessThan(9.3);
    });
  });

  test('a hit passes speed on, and adds none', () => {
    const table = pitch(2);
    table.game.place(0, [-2, MARBLE_RADIUS, 4], [8, 0, 0]);
    table.game.place(1, [0, MARBLE_RADIUS, 4], [0, 0, 0]);
    table.play(0.3);
    expect(table.eventsOf(EventKind.hit)).toMatchObject([{ subject: 0, object: 1 }]);
    expect(speedOf(table, 1)).toBeGreaterThan(3.5);
    expect(speedOf(table, 0) + speedOf(table, 1)).toBeLessThan(8);
  });

  test.each([0, 0.3, 0.6])('a hit %f m off centre comes out nearly alike when it is 2 mm later', (offCentre) => {
    // Over 20 cm the impact passes from one frame into the next.
    const outcomes = Array.from({ length: 100 }, (_, i) => {
      const table = new Table({ mode: 'sumo', arena: 'meadow' }, 2);
      table.game.place(0, [-1, 4, 0], [10, 0, 0]);
      table.game.place(1, [1 + 0.002 * i, 4, offCentre], [-10, 0, 0]);
      table.play(0.15);
      expect(table.eventsOf(EventKind.hit)).toHaveLength(1);
      return table.marble().position;
    });
    const jumps = outcomes.slice(1).map(([x, , z], i) => length(x - outcomes[i][0], z - outcomes[i][2]));
    expect(Math.max(...jumps)).toBeLessThan(0.01);
  });
});

describe('the furniture', () => {
  test('a bumper throws a slow marble back fast', () => {
    const table = new Table({ mode: 'sumo', arena: 'crater' });
    table.game.place(0, [1.1, 0.03, 0], [-3, 0, 0]);
    let fastest = 0;
    table.play(0.2, () => (fastest = Math.max(fastest, table.game.pose(0)!.velocity.x)));
    expect(fastest).toBeGreaterThan(BUMPER_SPEED - 1);
    expect(table.eventsOf(EventKind.launch)).toHaveLength(1);
  });

  test('every launch pad of the foundry lands a marble safely on a gantry', () => {
    for (const { position } of arenaFor('foundry', 'hunt').solids.filter((solid) => solid.launch)) {
      const table = new Table({ arena: 'foundry', props: 0 });
      table.game.place(0, [position[0], 0.5, position[2]], [0, 0, 0]);
      table.play(5);
      expect(table.eventsOf(EventKind.launch)).toHaveLength(1);
      expect(table.marble().position[1]).toBeCloseTo(1.8 + MARBLE_RADIUS, 1);
    }
  });

  test('a ferry carries a marble there and back', () => {
    const table = new Table({ arena: 'foundry', props: 0 });
    const [x, , z] = table.view.solids[0].position;
    table.game.place(0, [x, MARBLE_RADIUS, z], [0, 0, 0]);
    for (let second = 0; second < 7; second++) {
      table.play(1);
      const ferry = table.view.solids[0].position;
      const rider = table.marble().position;
      expect(length(rider[0] - ferry[0], rider[2] - ferry[2])).toBeLessThan(0.2);
      expect(rider[1] - ferry[1]).toBeCloseTo(0.25 + MARBLE_RADIUS, 1);
    }
  });
});

describe('rest', () => {
  test.each(LAYOUTS)('everything in $arena for $mode stops exactly, and then reports nothing', (layout) => {
    const table = new Table({ ...layout, warmUp: true, props: 12 }, 8);
    const { game } = table;
    const random = seededRandom(1);
    for (const body of game.bodies) {
      const { x, y, z } = game.pose(body)!.position;
      game.place(body, [x, y, z], [12 * random() - 6, 0, 12 * random() - 6]);
    }
    table.play(9);

    // A platform is entitled to carry or to sweep a body.
    const platforms = table.view.solids.filter(({ index }) => game.state.arena.solids[index].motion);
    const isByPlatform = (body: number) => {
      const { x, z } = game.pose(body)!.position;
      return platforms.some(({ position }) => length(x - position[0], z - position[2]) < 4);
    };
    const bodies = game.bodies.filter((body) => !isByPlatform(body));
    const before = bodies.map((body) => bytesOf(game, body));
    const reported: number[] = [];
    for (let frame = table.frame + 1; frame < table.frame + 30; frame++) {
      const report = (...entities: number[]) => reported.push(...entities.filter((entity) => bodies.includes(entity)));
      game.step({ frame, input: () => new Uint8Array(), moved: report, affect: report, claim() {}, emit() {} });
    }
    expect(bodies.length).toBeGreaterThan(8);
    expect(reported).toEqual([]);
    expect(bodies.map((body) => bytesOf(game, body))).toEqual(before);
  });

  test('a heap in a bowl rests, and a touch wakes it', () => {
    const table = new Table({ arena: 'crater', props: 14 });
    const balls = table.game.state.balls;
    balls.forEach(({ id }, i) => table.game.place(id, [(i % 3) * 0.3, i * 1.1, (i % 2) * 0.4], [0, 0, 0]));
    table.play(9);
    expect(balls.filter(({ body }) => !body.resting)).toEqual([]);
    const { x, y, z } = table.game.pose(propId(0))!.position;
    table.game.place(0, [x + 0.3, y + 1.5, z], [0, -5, 0]);
    table.play(0.2);
    expect(balls[0].body.resting).toBe(false);
  });

  test('a resting marble falls when its floor shrinks away', () => {
    const table = new Table({ mode: 'sumo', arena: 'glacier', endFrame: 1200 });
    table.game.place(0, [8, MARBLE_RADIUS, 0], [0, 0, 0]);
    table.play(1);
    expect(table.game.state.seats[0].body.resting).toBe(true);
    table.play(5);
    expect(table.eventsOf(EventKind.fall)).toHaveLength(1);
  });

  test('a loose ball that falls off comes back', () => {
    const table = new Table();
    const before = table.view.balls[0];
    table.game.place(before.id, [40, 0, 0], [0, 0, 0]);
    table.play(3);
    expect(table.view.balls[0].position[0]).toBeCloseTo(before.position[0], 1);
    expect(table.view.balls[0].life).not.toBe(before.life);
  });
});
