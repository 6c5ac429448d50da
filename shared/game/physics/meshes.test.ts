import { describe, expect, test } from 'vitest';
import { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { seededRandom } from '../../netcode/core/random';
import type { Solid } from '../arenas/arena';
import { axesOf } from '../arenas/geometry';
import { solidPoses } from '../arenas/motion';
import { EventKind } from '../events';
import { arenaOf, Rink, roughened, sheetOf, solidOf } from '../testing/meshes';
import { GRAVITY, MARBLE, MARBLE_RADIUS, MATCH_BALL, MAX_SPEED, MEGA_MARBLE, PIT_BALL } from '../tuning';
import type { Sphere } from './sphere';

const { sin, cos, PI, hypot } = Math;
const R = MARBLE_RADIUS;
const MEGA = { ...MARBLE, ...MEGA_MARBLE };
const rinkOf = (...solids: Solid[]) => new Rink(arenaOf(solids, { radius: 120 }));
const floor = (cells: number, half: number) =>
  sheetOf(cells, cells, (u, v) => [half * (2 * u - 1), 0, half * (2 * v - 1)]);
const out = new ByteWriter(64);
const bytesOf = (body: Sphere) => (body.save(out), out.take());
const bounces = ({ events }: Rink) => events.filter(({ kind }) => kind === EventKind.bounce).length;
/** Nothing steers or slows it, so whatever energy it loses is the surface's doing. */
const FREE = { ...MARBLE, resistance: 0 };
const energyOf = ({ velocity, angularVelocity, position }: Sphere) =>
  velocity.lengthSquared() / 2 + (R * R * angularVelocity.lengthSquared()) / 5 + GRAVITY * position.y;

/** As a player does who looks where the marble is going. */
function leanIn(body: Sphere) {
  const level = hypot(body.velocity.x, body.velocity.z);
  [body.moveX, body.moveZ] = [body.velocity.x / level, body.velocity.z / level];
}

describe('a level floor', () => {
  test('of rough meshes and a box rolls and bounces a marble just as one box does', () => {
    const random = seededRandom(1);
    const strip = (x: number, cells: number) =>
      solidOf(
        roughened(
          sheetOf(cells, 2 * cells, (u, v) => [6 * u, 0, 40 * v - 20]),
          random,
        ),
        { position: [x, 0, 0] },
      );
    const box = (x: number, half: number) =>
      solidOf({ kind: 'box', halfSize: [half, 1, 20] }, { position: [x, -1, 0] });
    const rinks = [rinkOf(strip(-9, 7), strip(-3, 12), box(6, 3), strip(9, 1)), rinkOf(box(3, 12))];
    for (let trial = 0; trial < 60; trial++) {
      const [speed, heading, way] = [3 + 26 * random(), random() - 0.5, trial % 2 ? 1 : -1];
      const [height, z] = [trial % 3 ? R : R + 2 * random(), trial < 6 ? 0 : 4 * random()];
      const velocity = [way * speed, 0, trial < 6 ? 0 : speed * heading * 0.4];
      const [patched, plain] = rinks.map((rink) => {
        rink.bodies.length = 0;
        const body = rink.add([3 - 11 * way, height, z], velocity);
        rink.play(Math.min(150, Math.floor((22 / speed) * 120)));
        return body;
      });
      // Where there are meshes, the last and faintest hop of a landing counts as rolling, and loses nothing.
      const most = height === R ? 0.001 : 0.005 * speed;
      expect(patched.position.distanceTo(plain.position)).toBeLessThan(most);
      expect(patched.velocity.distanceTo(plain.velocity)).toBeLessThan(most);
    }
  });

  test('lets bodies rest exactly, on a corner, an edge or a face', () => {
    const rink = rinkOf(solidOf(roughened(floor(8, 8), seededRandom(2))));
    for (const x of [0, 3, 5.3]) rink.add([x, 1, x > 4 ? 0.4 : 0]);
    rink.play(240);
    const before = rink.bodies.map(bytesOf);
    rink.play(10);
    expect(rink.bodies.map(({ resting, position }) => [resting, position.y.toFixed(1)])).toEqual(
      Array(3).fill([true, '0.4']),
    );
    expect(rink.bodies.map(bytesOf)).toEqual(before);
  });

  test('gives no speed to a marble that hops along it', () => {
    const rink = rinkOf(solidOf(floor(40, 100)));
    const body = rink.add([-95, R, 0.3], [20, 0, 0]);
    body.moveX = 1;
    body.wantsJump = true;
    rink.play(1000);
    expect(body.velocity.x).toBeLessThan(20.01);
  });
});

describe.each([11, 20, 30])('at %d m/s', (speed) => {
  test.each([4, 9, 18])(
    'a marble goes up a ramp of facets %d° apart with no bounce, and keeps its energy',
    (degrees) => {
      const facets = Math.round(72 / degrees);
      const ramp = sheetOf(facets, 3, (u, v) => [4 * sin(0.4 * PI * u), 4 - 4 * cos(0.4 * PI * u), 6 * v - 3]);
      const runUp = solidOf({ kind: 'box', halfSize: [5, 1, 3] }, { position: [-5, -1, 0] });
      const rink = rinkOf(runUp, solidOf(roughened(ramp, seededRandom(speed))));
      const body = rink.add([-1, R, 0.2], [speed, 0, 0], FREE);
      body.moveX = 1;
      const before = energyOf(body);
      for (let frame = 0; frame < 120 && body.position.y < 2.5; frame++) rink.play(1);
      expect(body.position.y).toBeGreaterThan(2.5);
      expect(bounces(rink)).toBe(0);
      expect(energyOf(body) / before).toBeGreaterThan(0.96);
      // Below the top rolling speed, steering adds to it.
      if (speed > 11) expect(energyOf(body) / before).toBeLessThan(1.01);
    },
  );

  test.each([24, 72])('a marble rides a ring of pipe of %d facets as it would a smooth one', (facets) => {
    const [coarse, smooth] = [facets, 240].map((count) => {
      const ring = sheetOf(count, count / 3, (u, v) => {
        const angle = PI * (1.25 * v - 0.4);
        const radius = 12 + 4 * sin(angle);
        return [radius * cos(2 * PI * u), 4 - 4 * cos(angle), radius * sin(2 * PI * u)];
      });
      const rink = rinkOf(solidOf(ring));
      const body = rink.add([11.9, R + 0.03, 0], [0, 0, speed]);
      let highest = 0;
      rink.play(300, () => {
        leanIn(body);
        highest = Math.max(highest, body.position.y);
      });
      expect(bounces(rink)).toBe(0);
      // It goes past the vertical.
      if (speed === 30) expect(highest).toBeGreaterThan(5);
      return body.velocity.length();
    });
    expect(coarse / smooth).toBeGreaterThan(0.95);
    expect(coarse / smooth).toBeLessThan(1.05);
  });

  test('a marble keeps its speed round a bank that is right for it, however steep', () => {
    const bank = Math.atan2(speed * speed, 12 * GRAVITY);
    const [outward, up] = [cos(bank), sin(bank)];
    const cone = sheetOf(48, 4, (u, v) => {
      const radius = 12 + R * up + outward * (8 * v - 4);
      return [radius * cos(2 * PI * u), up * (8 * v - 4) - R * outward, radius * sin(2 * PI * u)];
    });
    const rink = rinkOf(solidOf(cone));
    const body = rink.add([11.97, 0, 0], [0, 0, speed]);
    body.angularVelocity.set((speed / R) * outward, (speed / R) * up, 0);
    rink.play(480, () => {
      leanIn(body);
      expect(body.grounded).toBe(true);
    });
    expect(bounces(rink)).toBe(0);
    // After four seconds. Left to roll on level floor, it would have stopped or nearly so.
    expect(body.velocity.length() / speed).toBeGreaterThan(0.9);
    expect(body.velocity.length() / speed).toBeLessThan(1.02);
  });

  test('a marble goes down a banked helix with no bounce', () => {
    const helix = sheetOf(144, 14, (u, v) => {
      const angle = PI * (1.4 * v - 0.4);
      const radius = 12 + 3.5 * sin(angle);
      return [radius * cos(4 * PI * u), 3.5 - 3.5 * cos(angle) - 18 * u, radius * sin(4 * PI * u)];
    });
    const rink = rinkOf(solidOf(helix));
    const body = rink.add([12, R, 0.3], [0, -0.12 * speed, speed]);
    rink.play(Math.floor(120 * (100 / (speed + 4))), () => leanIn(body));
    expect(bounces(rink)).toBe(0);
    expect(hypot(body.position.x, body.position.z)).toBeLessThan(15.5);
    expect(body.velocity.length()).toBeGreaterThan(0.85 * speed);
  });
});

test('a marble loops the loop', () => {
  const loop = sheetOf(36, 2, (u, v) => [4 * sin(2 * PI * u), 4 - 4 * cos(2 * PI * u), 4 * v - 2]);
  const rink = rinkOf(solidOf(loop));
  const body = rink.add([0, R, 0.3], [24, 0, 0], FREE);
  let highest = 0;
  rink.play(150, () => (highest = Math.max(highest, body.position.y)));
  expect(highest).toBeCloseTo(8 - R, 1);
  expect(bounces(rink)).toBe(0);
});

test('a marble bounces off a wall that is a mesh, and climbs neither it nor a steep slope', () => {
  for (const run of [0, 4]) {
    const rink = rinkOf(solidOf(floor(1, 20)), solidOf(sheetOf(1, 1, (u, v) => [2 + run * u, 8 * u, 20 * v - 10])));
    const body = rink.add([0, R, 0.3], [6, 0, 0]);
    body.moveX = 1;
    rink.play(600, () => expect(body.position.y).toBeLessThan(2));
    expect(bounces(rink)).toBeGreaterThan(0);
  }
});

describe('nothing passes through a single sheet', () => {
  test.each([PIT_BALL, MARBLE, MEGA, MATCH_BALL])('at the speed limit, with a radius of $radius', (build) => {
    const random = seededRandom(3);
    const ball = sheetOf(7, 5, (u, v) => [
      3 * sin(PI * v) * cos(2 * PI * u),
      3 * cos(PI * v),
      3 * sin(PI * v) * sin(2 * PI * u),
    ]);
    const rink = rinkOf(solidOf(roughened(ball, random)));
    const { position, velocity } = rink.add([0, 0, 0], undefined, build);
    let deepest = 0;
    rink.play(2000, () => {
      deepest = Math.max(deepest, position.length());
      if (position.length() > 3) expect.fail(`it is outside on frame ${rink.frame}`);
      if (random() < 0.1) velocity.set(random() - 0.5, random() - 0.5, random() - 0.5);
      velocity.scale(MAX_SPEED / velocity.length(), velocity);
    });
    expect(deepest).toBeGreaterThan(2.8 - build.radius);
  });

  test('when heavy marbles crush light balls against it', () => {
    const random = seededRandom(4);
    // A funnel with a lid.
    const cone = sheetOf(6, 2, (u, v) => [18 * (v % 1) * cos(2 * PI * u), v && 9, 18 * (v % 1) * sin(2 * PI * u)]);
    const rink = rinkOf(solidOf(cone));
    for (let i = 0; i < 24; i++)
      rink.add([random() - 0.5, 2 + 3 * random(), random() - 0.5], undefined, i < 8 ? MEGA : PIT_BALL);
    rink.play(600, () => {
      for (const { position, velocity, build } of rink.bodies) {
        if (position.y > 9 || hypot(position.x, position.z) > position.y) expect.fail(`through on frame ${rink.frame}`);
        if (build === MEGA) velocity.set(-position.x, -MAX_SPEED, -position.z);
      }
      for (const body of rink.bodies) body.stir();
    });
  });

  test.each([{ kind: 'box', halfSize: [2, 1, 2] }, floor(2, 2)] as const)('under a piston that is a $kind', (shape) => {
    for (const periodFrames of [48, 90, 400]) {
      const piston = solidOf(shape, { position: [0, 2.5, 0], motion: { offset: [0, -3, 0], periodFrames } });
      const rink = rinkOf(solidOf(floor(4, 60)), piston);
      const body = rink.add([0.2, R, 0.1]);
      let lowest = R;
      rink.play(periodFrames, () => (lowest = Math.min(lowest, body.position.y)));
      expect(lowest).toBeLessThan(R - 0.05);
      expect(lowest).toBeGreaterThan(0);
    }
  });

  test('that sweeps round to meet a body at the speed limit', () => {
    const random = seededRandom(5);
    const blade = sheetOf(1, 1, (u, v) => [12 * u, 20 * v - 10, 0]);
    for (let trial = 0; trial < 30; trial++) {
      const rink = rinkOf(solidOf(blade, { spin: { periodFrames: 240 } }));
      const body = rink.add([8, 0, 2 + random()], [0, 0, -MAX_SPEED], PIT_BALL);
      rink.play(10);
      expect(body.velocity.z).toBeGreaterThan(20);
    }
  });
});

describe('hazards', () => {
  const bar = { kind: 'box', halfSize: [4, 0.5, 0.2] } as const;

  test.each([480, -480])(
    'a spinner with a period of %d hits a resting marble where the view shows it',
    (periodFrames) => {
      const arena = arenaOf([solidOf(floor(1, 30)), solidOf(bar, { spin: { periodFrames, phase: 0.125 } })], {
        radius: 50,
      });
      const rink = new Rink(arena);
      const body = rink.add([0, R, 3]);
      while (body.velocity.length() < 1 && rink.frame < 480) rink.play(1);
      const [, , side] = axesOf(solidPoses(arena, rink.setup, rink.frame - 1)[0].rotation);
      expect(Math.abs(3 * side[2])).toBeCloseTo(R + 0.2, 1);
      expect(Math.sign(body.velocity.x)).toBe(-Math.sign(periodFrames));
      expect(body.velocity.length()).toBeGreaterThan((3 * 2 * PI) / 4);
    },
  );

  test('a turntable carries a marble round', () => {
    const rink = rinkOf(solidOf(floor(3, 6), { spin: { periodFrames: 960 } }));
    const body = rink.add([3, R, 0]);
    rink.play(60);
    expect(body.position.z).toBeGreaterThan(0.1);
  });

  test('on a course they keep time from the start, whenever that is', () => {
    const motion = { offset: [0, 0, 3], periodFrames: 200, phase: 0.3 };
    const arena = arenaOf([solidOf(floor(1, 30)), solidOf(bar, { motion, spin: { periodFrames: 333 } })], {
      course: { gates: [], path: [] },
    });
    const [first, second] = [360, 5077].map((startFrame) => {
      const rink = new Rink(arena);
      rink.setup.startFrame = startFrame;
      rink.frame = startFrame - 100;
      const body = rink.add([2, R, 3]);
      rink.play(300);
      expect(bounces(rink)).toBeGreaterThan(0);
      return [bytesOf(body), solidPoses(arena, rink.setup, rink.frame)];
    });
    expect(first).toEqual(second);
  });
});

test('a body restored from its bytes steps alone on a mesh just as it does among others', () => {
  const random = seededRandom(6);
  const dish = sheetOf(30, 30, (u, v) => [
    30 * u - 15,
    24 * ((u - 0.5) ** 2 + (v - 0.5) ** 2) + 0.1 * random(),
    30 * v - 15,
  ]);
  const paddle = solidOf(
    sheetOf(2, 2, (u, v) => [8 * u - 4, 2 * v, v]),
    { spin: { periodFrames: 300 } },
  );
  const rink = rinkOf(solidOf(dish), paddle);
  for (let i = 0; i < 6; i++) rink.add([3 * i - 8, 5, 4], [20 * random() - 10, 0, 0]).moveZ = 0.5;
  let compared = 0;
  for (let frame = 0; frame < 600; frame++) {
    const body = rink.bodies[frame % 6];
    const isAlone = rink.bodies.every((other) => other === body || other.position.distanceTo(body.position) > 1);
    const before = bytesOf(body);
    rink.play(1);
    if (!isAlone) continue;
    const after = bytesOf(body);
    body.restore(new ByteReader(before));
    rink.step([body]);
    expect(bytesOf(body)).toEqual(after);
    compared++;
  }
  expect(compared).toBeGreaterThan(400);
});
