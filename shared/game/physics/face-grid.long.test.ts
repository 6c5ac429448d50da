import { expect, test } from 'vitest';
import { seededRandom } from '../../netcode/core/random';
import type { Mesh } from '../arenas/arena';
import { pointing } from '../arenas/geometry';
import { arenaOf, roughened, sheetOf, solidOf } from '../testing/meshes';
import { fixedTriangles, Probe, type TriangleTree } from './triangle-tree';

const { sin, cos, PI } = Math;
const random = seededRandom(1);
const waves = sheetOf(14, 9, (u, v) => [8 * u, 0.4 * sin(7 * u) * cos(5 * v), 8 * v + u]);
const holed = (mesh: Mesh): Mesh => ({ ...mesh, triangles: mesh.triangles.filter((_, at) => Math.floor(at / 6) % 2) });

const SHAPES = {
  waves,
  'rough waves': roughened(waves, random),
  'waves with holes': holed(waves),
  'a chequerboard of squares that meet at their corners': holed(sheetOf(5, 5, (u, v) => [6 * u, 0, 6 * v])),
  'crumpled paper': sheetOf(12, 12, (u, v) => [6 * u, 0.5 * random(), 6 * v]),
  'a thin pipe': sheetOf(20, 3, (u, v) => [0.6 * cos(2 * PI * u), 0.6 * sin(2 * PI * u), 9 * v]),
  'a spike': sheetOf(32, 2, (u, v) => [v * cos(2 * PI * u), -4 * v, v * sin(2 * PI * u)]),
  'a sheet folded back on itself': sheetOf(4, 2, (u, v) => [4 * Math.abs(u - 0.5), 0.01 * u, 3 * v]),
  'two huge triangles': sheetOf(1, 1, (u, v) => [600 * u, 90 * u * v, 600 * v]),
};

/** The nearest point of each triangle listed that is in range. */
function pointsOf(tree: TriangleTree, count: number, probe: Probe) {
  return [...tree.found.subarray(0, count)].flatMap((triangle) => {
    if (!tree.measure(triangle, probe)) return [];
    return {
      triangle,
      distance: probe.distance,
      x: probe.x - probe.offsetX,
      y: probe.y - probe.offsetY,
      z: probe.z - probe.offsetZ,
    };
  });
}

test.each(Object.entries(SHAPES))('on %s, the grid misses no point that a ball could rest on', (_, mesh) => {
  const tree = fixedTriangles(arenaOf([solidOf(mesh, { position: [-300, 40, 70], rotation: pointing(3, 1, -2) })]));
  const probe = new Probe();
  const isOn = (triangle: number, point) =>
    tree.measure(triangle, Object.assign(new Probe().moveTo(point), { range: 1e-7 }));
  let [rests, corner] = [0, { x: -300, y: 40, z: 70 }];
  for (let trial = 0; trial < 500; trial++) {
    // A walk over the mesh, which keeps coming back to its nearest point.
    probe.moveTo({ x: corner.x + 2 * random() - 1, y: corner.y + 2 * random() - 1, z: corner.z + 2 * random() - 1 });
    probe.range = 0.3 + 0.25 * random();
    const all = pointsOf(tree, tree.near(probe), probe);
    const kept = pointsOf(tree, tree.under(probe), probe);
    for (const point of all) {
      if (all.some((other) => other.distance < point.distance - 1e-9 && isOn(other.triangle, point))) continue;
      if (!kept.some(({ triangle }) => isOn(triangle, point))) expect.fail(`${JSON.stringify(point)} is missed`);
      corner = point;
      rests++;
    }
  }
  expect(rests).toBeGreaterThan(100);
});

test('amid a smooth floor it gives hardly more than the one triangle under a ball', () => {
  const tree = fixedTriangles(arenaOf([solidOf(sheetOf(40, 40, (u, v) => [10 * u, 0.3 * u * u, 10 * v]))]));
  const probe = Object.assign(new Probe(), { range: 0.43 });
  let found = 0;
  for (let trial = 0; trial < 200; trial++)
    found += tree.under(probe.moveTo({ x: 1 + 8 * random(), y: 0.4, z: 1 + 8 * random() }));
  expect(found / 200).toBeGreaterThanOrEqual(1);
  expect(found / 200).toBeLessThan(1.2);
});
