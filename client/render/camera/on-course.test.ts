import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import type { Arena } from '../../../shared/game/arenas/arena';
import type { Course } from '../../../shared/game/arenas/course';
import { arenaOf, sheetOf, solidOf } from '../../../shared/game/testing/meshes';
import type { MarbleView, Vec3 } from '../../../shared/game/view';
import { Solids } from '../solids';
import { busyScene, marbleAt } from '../testing/scene';
import { Director } from './director';
import { WayAhead } from './way-ahead';

const { sin, cos, PI } = Math;
const lineOf = (count: number, at: (i: number) => Vec3) => Array.from({ length: count }, (_, i) => at(i));
const gateAt = (path: Vec3[], pathIndex: number, facing = [0, -1]) => ({
  ...{ position: path[pathIndex], facing, pathIndex },
  ...{ halfWidth: 4, height: 7, fallHeight: path[pathIndex][1] - 3 },
});
const racerPast = (gates: number) => ({ seat: 0, place: 1, splits: Array(gates).fill(1), hasFinished: false });

/** A straight road along −z, which drops by `slope`, with a low tunnel from 20 to 50 m. */
function road(slope: number, hasTunnel = false): Arena {
  const path = lineOf(80, (i) => [0, -slope * i, -i]);
  const deck = sheetOf(20, 2, (u, v) => [8 * v - 4, -slope * (90 * u - 10), 10 - 90 * u]);
  const roof = sheetOf(6, 8, (u, v) => [4 * cos(PI * v), 1.9 * sin(PI * v) - slope * (20 + 30 * u), -20 - 30 * u]);
  const course = { path, gates: [{ ...gateAt(path, 79), fallHeight: -99 }] };
  return arenaOf(
    (hasTunnel ? [deck, roof] : [deck]).map((mesh) => solidOf(mesh)),
    { course, starts: [{ position: path[0], facing: [0, -1] }] },
  );
}

function filmer(arena: Arena) {
  const [director, solids, scene] = [new Director(), new Solids(arena), busyScene()];
  return (marble: MarbleView, shot = scene.shot) => {
    const view = { ...scene.view, marbles: [marble], racers: [racerPast(0)] };
    director.aim({ ...scene, arena, view, shot }, solids, 16 / 9);
    return director.camera;
  };
}

test.each([0, 0.2, -0.2])(
  'on a slope of %d the camera ducks smoothly through a low tunnel, and keeps its distance',
  (slope) => {
    const arena = road(slope, true);
    const [film, solids] = [filmer(arena), new Solids(arena)];
    let last: Vector3 | undefined;
    for (let metres = 5; metres < 70; metres += 0.2) {
      const marble = new Vector3(0, 0.41 - slope * metres, -metres);
      const eye = film(marbleAt(marble.toArray(), { velocity: [0, -12 * slope, -12] })).position;
      const boom = eye.clone().sub(marble);
      expect(solids.sweep(marble, boom.clone().normalize(), boom.length(), 0)).toBe(boom.length());
      expect(solids.distance(eye)).toBeGreaterThan(0.17);
      expect(boom.length()).toBeGreaterThan(5);
      expect(boom.distanceTo(last ?? boom)).toBeLessThan(0.4);
      last = boom;
    }
  },
);

test('the camera looks down a slope and up a hill, and follows a marble far below the start', () => {
  const [down, level, up] = [0.4, 0, -0.2].map((slope) => {
    const { position, rotation } = filmer(road(slope))(marbleAt([0, 0.45 - 60 * slope, -60]));
    expect(position.y + 60 * slope).toBeLessThan(5);
    return -rotation.x;
  });
  expect(down).toBeGreaterThan(level + 0.2);
  expect(up).toBeLessThan(level - 0.1);
});

test('the overview of a course stays with the leader', () => {
  const { position } = filmer(road(0.4))(marbleAt([0, -27.6, -70]), { kind: 'overview' });
  expect(position.distanceTo(new Vector3(0, -27.6, -70))).toBeLessThan(40);
});

describe('the way ahead', () => {
  /** Two turns of a helix to the left, 5 m apart, with a fast line that goes straight on from the start. */
  const path = lineOf(121, (i) => [20 * cos((PI * i) / 30) - 20, -i / 12, -20 * sin((PI * i) / 30)]);
  const fastLines = [{ from: 0, to: 20, points: lineOf(20, (i) => [2, 0, -2 * i]) }];
  const course: Course = { path, gates: [gateAt(path, 75, [-0.6, -0.8]), gateAt(path, 120)], fastLines };
  const rolling = (position: Vec3, life = 0) => marbleAt(position, { velocity: [0, 0, -10], life });

  function settle(marble: MarbleView, yaw: number, seconds = 1 / 60) {
    const way = new WayAhead();
    way.turn(course, marble, racerPast(0), yaw, 0);
    for (let frame = 0; frame < 300; frame++) {
      const next = way.turn(course, marble, racerPast(0), yaw, seconds);
      expect(Math.abs(next - yaw)).toBeLessThan(0.03);
      yaw = next;
    }
    return yaw;
  }

  test('turns gently into the bend, the short way round', () => {
    expect(settle(rolling(path[15]), 0)).toBeCloseTo(PI / 2 + 0.3, 0);
    expect(settle(rolling(path[15]), 4 * PI)).toBeCloseTo(4.5 * PI + 0.3, 0);
  });

  test('leaves the camera alone while the player turns it, or the marble stands still', () => {
    expect(settle(rolling(path[15]), 0, 0)).toBe(0);
    expect(settle(marbleAt(path[15]), 0)).toBe(0);
  });

  test('follows a fast line, and a marble that is far from any', () => {
    expect(settle(rolling([2, 0, -16]), 0.5)).toBeCloseTo(0, 2);
    expect(settle(rolling([40, 0, 40]), 0.5)).toBeCloseTo(0, 2);
  });

  test('turns a marble that has swung wide back towards the course', () => {
    const [near, wide] = [0, -7].map((z) => settle(rolling([path[15][0], path[15][1], path[15][2] + z]), 0));
    expect(wide).toBeGreaterThan(near + 0.3);
  });

  test('faces along the gate after a fall', () => {
    const way = new WayAhead();
    way.turn(course, rolling(path[90]), racerPast(1), 2, 1 / 60);
    expect(way.turn(course, rolling(path[75], 1), racerPast(1), 2, 0)).toBeCloseTo(Math.atan2(0.6, 0.8));
  });
});
