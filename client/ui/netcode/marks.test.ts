import { PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import type { Vec3 } from '../../../shared/game/view';
import { propId, sharedRecordId } from '../../../shared/netcode/core/entities';
import { newStats } from '../../../shared/netcode/core/net-client';
import { arrowsOf, lensOf, ownerSeat } from './marks';
import { Rates } from './rates';

test('a disc has the size of its body on the screen, from any side', () => {
  for (const eye of [
    [0, 0, 20],
    [0, 20, 0.01],
    [12, 16, 0],
  ] as Vec3[]) {
    const camera = new PerspectiveCamera(90, 2);
    camera.position.set(...eye);
    camera.lookAt(0, 0, 0);
    camera.updateMatrixWorld();
    const project = (position: Vec3) => {
      const { x, y } = new Vector3(...position).project(camera);
      return { x: (1 + x) / 2, y: (1 - y) / 2, behind: false, distance: 20 };
    };
    const disc = lensOf(project, 800, 400)({ position: [0, 0, 0], radius: 1 })!;
    expect([disc.x, disc.y, disc.radius].map(Math.round)).toEqual([400, 200, 10]);
  }
});

test('a collision is two arrows that lie apart, records share one, and a body out of sight has none', () => {
  const discs = new Map([
    [0, { x: 100, y: 100, radius: 10 }],
    [1, { x: 120, y: 100, radius: 10 }],
  ]);
  const pairs = [
    [0, 1],
    [1, 0],
    [0, 1],
    [sharedRecordId(0), 0],
    [sharedRecordId(1), 0],
    [1, propId(0)],
  ];
  const arrows = arrowsOf(
    pairs.map(([from, to]) => ({ from, to })),
    discs,
  );
  expect([...arrows.keys()]).toEqual(['0 1', '1 0', 'record 0']);
  const [there, back] = arrows.values();
  expect(there.to.x).toBeGreaterThan(there.from.x);
  expect(there.via.y).toBeLessThan(90);
  expect(back.via.y).toBeGreaterThan(110);
});

test('a machine that also plays bots goes by its person', () => {
  const isBot = (seat: number) => seat < 2;
  expect([0b111, 0b010, 0].map((seats) => ownerSeat(seats, isBot))).toEqual([2, 1, undefined]);
});

test('rates cover the last second, and start afresh with a new session', () => {
  const rates = new Rates();
  const add = (atMs: number, rollbacks: number) => rates.add({ atMs, stats: { ...newStats(), rollbacks } });
  for (const [atMs, rollbacks] of [
    [0, 0],
    [1000, 100],
    [1500, 103],
    [2000, 106],
  ])
    add(atMs, rollbacks);
  expect(rates.perSecond('rollbacks')).toBe(6);
  add(2100, 1);
  expect(rates.perSecond('rollbacks')).toBe(0);
});
