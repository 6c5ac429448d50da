import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import type { Solid } from '../../../shared/game/arenas/arena';
import { arenaOf, sheetOf, solidOf } from '../../../shared/game/testing/meshes';
import { Director } from '../camera/director';
import { Solids } from '../solids';
import { busyScene } from '../testing/scene';
import { THEMES } from '../themes';
import { placeAt } from './goals';
import { MOST_TRIMS } from './mesh-shapes';
import { platformGeometries } from './platform-shapes';

const playersArena = (solids: Solid[], rest = {}) => arenaOf(solids, { id: 'a hash', theme: 'crater', ...rest });
const draw = (...solids: Solid[]) => platformGeometries(playersArena(solids), THEMES.crater, 16);
const slab = (position, rest = {}) => solidOf({ kind: 'box', halfSize: [5, 0.5, 5] }, { position, ...rest });

test("each triangle has its run's tint or the theme's paint, and a solid's own tint covers them all", () => {
  const tints = ['#ff0000', '#00ff00'].map((tint) => ({ tint, triangles: 1 }));
  const mesh = { ...sheetOf(2, 1, (u, v) => [4 * u, 0, 4 * v]), tints };
  const strongest = ({ index, attributes }) =>
    Array.from(index.array, (vertex: number) => {
      const paint = new Vector3().fromBufferAttribute(attributes.paint, vertex).toArray();
      return 'rgb'[paint.indexOf(Math.max(...paint))];
    }).join('');
  expect(strongest(draw(solidOf(mesh)).track)).toBe('rrrgggbbbbbb');
  expect(strongest(draw(solidOf(mesh, { tint: '#20c020' })).track)).toBe('g'.repeat(12));
  expect(strongest(draw(slab([0, 0, 0], { tint: '#c02020' })).tiles)).toMatch(/^r+$/);
});

test('a goal opens the way that it faces, or else towards the origin', () => {
  const goal = { team: 0, position: [20, 2, 0], halfSize: [1, 2, 3] };
  const mouthOf = (rest) =>
    placeAt({ ...goal, ...rest }, 0, 0)
      .toArray()
      .map((value) => Number(value.toFixed(3)) + 0);
  expect([{}, { facing: [0, 1] }].map(mouthOf)).toEqual([
    [18.5, 0, 0],
    [20, 0, 1.5],
  ]);
});

test('rock hangs under a floor at any height, but not over another floor', () => {
  const { rock } = draw(slab([0, 106, 0]), slab([3, 100, 0]), slab([30, 106, 0]));
  const { detail } = rock.attributes;
  expect(new Set(Array.from({ length: detail.count }, (_, vertex) => detail.getX(vertex)))).toEqual(new Set([1, 2]));
});

test("a model's floor gets a kerb, and neither a leaf above it nor a mat on it does", () => {
  const sheet = (metres, y) => solidOf(sheetOf(1, 1, (u, v) => [metres * (u - 0.5), y, metres * (v - 0.5)]));
  const { detail } = draw(sheet(20, 0), sheet(0.6, 3), sheet(4, 0.2)).kerb.attributes;
  expect(new Set(Array.from({ length: detail.count }, (_, vertex) => detail.getX(vertex)))).toEqual(new Set([0]));
});

test('trim has a bound for the whole arena, however many long edges it has', () => {
  const scrap = sheetOf(1, 1, (u, v) => [32 * u, 0, 32 * v]);
  const { kerb } = draw(...Array.from({ length: 500 }, (_, y) => solidOf(scrap, { position: [0, 2 * y, 0] })));
  const { detail } = kerb.attributes;
  // Each has four edges of sixteen pieces.
  expect(detail.getX(detail.count - 1) + 1).toBe(MOST_TRIMS / 64);
});

test('the camera keeps its distance from a very fine mesh, and can still pass it', () => {
  const solids = new Solids(playersArena([solidOf(sheetOf(60, 60, (u, v) => [3 * u, 0, 3 * v]))]));
  expect(solids.sweep(new Vector3(1.5, 3, 1.5), new Vector3(0, -1, 0), 5, 0.25)).toBeCloseTo(2.75, 1);
  expect(solids.sweep(new Vector3(-1, 0.4, 1.5), new Vector3(1, 0, 0), 5, 0.25)).toBe(5);
  expect(solids.trackTouching(new Vector3(1.5, 0.4, 1.5), 0.4)?.normal.y).toBeGreaterThan(0.99);
  expect(solids.trackTouching(new Vector3(1.5, 0.6, 1.5), 0.4)).toBeUndefined();
});

test.each([
  ['far from the origin', [slab([400, 200, -300])]],
  ['a kilometre wide', [slab([400, 200, -300]), slab([-490, 0, 490])]],
])('the overview of an arena %s shows its start from close by', (_name, solids) => {
  const position = [400, 201, -300];
  const arena = playersArena(solids, { starts: [{ position, facing: [1, 0] }] });
  const director = new Director();
  director.aim({ ...busyScene(), arena, shot: { kind: 'overview' } }, new Solids(arena), 1.6);
  const { x, y, behind, distance } = director.project(position);
  expect([Math.hypot(x - 0.5, y - 0.5) < 0.2, behind, distance < 130]).toEqual([true, false, true]);
});
