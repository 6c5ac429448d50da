/** A player's arena may pile up anything. What one body costs must not follow how much. */
import { expect, test, vi } from 'vitest';
import { arenaOf, solidOf } from '../testing/meshes';
import { MARBLE, PIT_BALL } from '../tuning';
import { Collider } from './collider';
import { Sphere } from './sphere';
import { MOST_SOLIDS_IN_A_CELL, Terrain } from './terrain';
import { Probe } from './triangle-tree';

function restingOn(terrain: Terrain, build = MARBLE): number {
  const body = new Sphere(0, build);
  body.teleport([0, build.radius, 0]);
  return terrain.findContacts(body);
}

test('a body rests on ten thousand copies of a triangle after looking at a few hundred', () => {
  const vertices = Float32Array.of(-1, 0, -1, 1, 0, -1, 0, 0, 1);
  const triangles = new Uint32Array(30_000).map((_, at) => at % 3);
  const terrain = new Terrain(arenaOf([solidOf({ kind: 'mesh', vertices, triangles })], { radius: 2 }));
  const { mock } = vi.spyOn(terrain.triangles, 'measure');
  expect(restingOn(terrain, PIT_BALL)).toBe(1);
  expect(mock.calls.length).toBeLessThan(120);
  expect(restingOn(terrain)).toBe(1);
  expect(mock.calls.length).toBeLessThan(1000);
  expect(terrain.triangles.cast({ x: 0, y: 1, z: 0 }, { x: 0, y: -1, z: 0 }, new Probe())).toBeGreaterThan(-1);
  expect(terrain.triangles.tried).toBeLessThan(5000);
});

test('a body is tested against only so many of a tower of solids, and the terrain says where it left one out', () => {
  const slab = (_, i: number) => solidOf({ kind: 'box', halfSize: [1, 1, 1] }, { position: [0, -1 - i, 0] });
  const terrain = new Terrain(arenaOf(Array.from({ length: 500 }, slab), { radius: 2 }));
  const touch = vi.spyOn(Collider.prototype, 'touch');
  expect(restingOn(terrain)).toBe(1);
  expect(touch).toHaveBeenCalledTimes(MOST_SOLIDS_IN_A_CELL);
  expect(terrain.crowding?.solid).toBe(MOST_SOLIDS_IN_A_CELL);
  touch.mockRestore();
});
