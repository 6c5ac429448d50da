import { readFileSync } from 'node:fs';
import { Euler, Quaternion } from 'three';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../netcode/core/random';
import type { Vec3 } from '../../view';
import type { Solid } from '../arena';
import { axesOf, rotated } from '../geometry';
import { mirrored, resized } from './edit';
import { newPart } from './fields';
import { endsOf, linkBetween, PIECES, snapped, snappedBefore } from './pieces';
import { readArena } from './read';
import { solidsOf } from './solids';
import { rotationOf, turnOf } from './turns';
import { distance, meanOf, plus } from './vectors';

const doc = readArena(readFileSync(new URL('testing/version-1.arena', import.meta.url)));
const random = seededRandom(1);
const anyTurn = () =>
  [0, 1, 2].map(() => (random() < 0.3 ? 90 * Math.round(4 * random()) : 720 * random() - 360)) as Vec3;
const roughly = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'number' ? expect.closeTo(each, 3) : each));

/** Its corners, or for what is round its middle. */
function pointsOf({ shape, position, rotation }: Solid): Vec3[] {
  if (shape.kind === 'mesh') {
    const all = rotated(shape, rotation);
    return Array.from({ length: all.length / 3 }, (_, i) =>
      plus(position, [...all.subarray(3 * i, 3 * i + 3)] as Vec3),
    );
  }
  if (shape.kind !== 'box') return [position];
  const reach = (corner: number) => (sum: Vec3, axis: Vec3, i: number) =>
    plus(sum, axis, shape.halfSize[i] * ((corner >> i) & 1 ? 1 : -1));
  return Array.from({ length: 8 }, (_, corner) => axesOf(rotation).reduce(reach(corner), position));
}

test("a turn is three's Euler angles in degrees, both ways", () => {
  for (let i = 0; i < 100; i++) {
    const turn = anyTurn();
    const wanted = new Quaternion().setFromEuler(
      new Euler(...(turn.map((each) => (each * Math.PI) / 180) as Vec3), 'YZX'),
    );
    for (const rotation of [rotationOf(turn), rotationOf(turnOf(rotationOf(turn)))])
      expect(new Quaternion(...rotation).angleTo(wanted)).toBeLessThan(1e-4);
  }
});

test('a box that is tipped over has the same corners, and its own top uppermost', () => {
  for (let i = 0; i < 50; i++) {
    const wall = newPart('wall', { turn: anyTurn(), size: [2, 4, 6] });
    const [solid] = solidsOf(wall, doc);
    const rotation = rotationOf(wall.turn);
    const plain: Solid = { ...solid, shape: { kind: 'box', halfSize: [1, 2, 3] }, rotation };
    for (const corner of pointsOf(plain))
      expect(Math.min(...pointsOf(solid).map((each) => distance(each, corner)))).toBeLessThan(1e-4);
    expect(axesOf(solid.rotation)[1][1]).toBeGreaterThan(0.57);
  }
});

test.each(Object.entries(PIECES))('a %s piece snaps on at either end, and a link joins it to anything', (_, piece) => {
  const end = { position: [3, 4, 5] as Vec3, turn: 33, width: 6, slope: -0.1, curl: 1 };
  const [entry, exit] = endsOf(snapped(piece, end));
  expect(entry).toEqual(end);
  expect(endsOf(snappedBefore(piece, end))[1]).toMatchObject(roughly({ position: end.position, turn: end.turn }));
  const far = { ...end, position: [-20, 0, 9] as Vec3 };
  expect(endsOf(linkBetween(exit!, far))).toEqual(roughly([exit, far]));
});

test.each(['x', 'z'] as const)('every kind of part has its mirror image in %s', (axis) => {
  const flip = ([x, y, z]: Vec3, about = 7): Vec3 => (axis === 'x' ? [2 * about - x, y, z] : [x, y, 2 * about - z]);
  for (const part of doc.parts) {
    const [solids, images] = [part, mirrored(part, axis, 7)].map((each) => solidsOf(each, doc));
    const moves = ({ motion, launch }: Solid) => motion?.offset ?? launch ?? ([0, 0, 0] as Vec3);
    const weigh = (solid: Solid) => meanOf(pointsOf(solid));
    solids.forEach((solid, i) => {
      // A ring of a funnel has its first point twice.
      expect(distance(flip(weigh(solid)), weigh(images[i])), part.kind).toBeLessThan(
        part.kind === 'funnel' ? 0.5 : 1e-3,
      );
      expect(moves(images[i])).toEqual(roughly(flip(moves(solid), 0)));
      expect(images[i].spin?.periodFrames).toBe(solid.spin && -solid.spin.periodFrames);
    });
    expect(endsOf(mirrored(part, axis, 7)).map(({ position }) => position)).toEqual(
      roughly(endsOf(part).map(({ position }) => flip(position))),
    );
  }
});

test('a part is resized along its own axes, within its range', () => {
  expect(resized(newPart('floor'), [2, 1000, 0.5]).size).toEqual([20, 100, 5]);
  expect(resized(newPart('bowl'), [1, 2, 0.5])).toMatchObject({ radius: 3, depth: 2 });
  expect(resized(PIECES.left, [2, 1, 0.5])).toMatchObject({ length: 48, width: 4, curve: 90 });
});
