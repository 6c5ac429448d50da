import { Ray, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { seededRandom } from '../../netcode/core/random';
import { pointing } from '../arenas/geometry';
import { arenaOf, solidOf } from '../testing/meshes';
import { fixedTriangles, ownTriangles, Probe } from './triangle-tree';

const meshOf = (vertices: number[], triangles = [...Array(vertices.length / 3).keys()]) =>
  ({ kind: 'mesh', vertices: Float32Array.from(vertices), triangles: Uint32Array.from(triangles) }) as const;

/** Triangles of every size and shape, far from the origin and turned, with three's own as the judge. */
function soup(seed: number) {
  const random = seededRandom(seed);
  const around = (centre: Vector3, size: number) =>
    new Vector3(random(), random(), random()).subScalar(0.5).multiplyScalar(size).add(centre);
  const corners = Array.from({ length: 150 }, () => {
    const centre = around(new Vector3(), 12);
    return [0, 1, 2].flatMap(() => around(centre, 10 * random() ** 3).toArray());
  });
  const solid = solidOf(meshOf(corners.flat()), { position: [700, -300, 40], rotation: pointing(1, 2, 3) });
  const middle = new Vector3(...solid.position);
  const [x, y, z, w] = solid.rotation;
  const corner = (at: number) =>
    new Vector3().fromArray(solid.shape.vertices, at).applyQuaternion({ x, y, z, w }).add(middle);
  const triangles = corners.map((_, i) => new Triangle(corner(9 * i), corner(9 * i + 3), corner(9 * i + 6)));
  return { tree: fixedTriangles(arenaOf([solid])), triangles, random, point: () => around(middle, 14) };
}

test('it finds just the triangles within range, and the nearest point of each', () => {
  const { tree, triangles, random, point } = soup(1);
  let found = 0;
  for (let trial = 0; trial < 300; trial++) {
    const centre = point();
    const probe = Object.assign(new Probe().moveTo(centre), { range: 2 * random() });
    const offsets = [...tree.found.subarray(0, tree.near(probe))]
      .flatMap((triangle) =>
        tree.measure(triangle, probe) ? new Vector3(probe.offsetX, probe.offsetY, probe.offsetZ) : [],
      )
      .sort((a, b) => a.length() - b.length());
    const expected = triangles
      .map((triangle) => triangle.closestPointToPoint(centre, new Vector3()).negate().add(centre))
      .filter((offset) => offset.length() <= probe.range)
      .sort((a, b) => a.length() - b.length());
    expect(offsets.map((offset, i) => offset.distanceTo(expected[i]) < 1e-7)).toEqual(expected.map(() => true));
    found += expected.length;
  }
  expect(found).toBeGreaterThan(200);
});

test('a line stops at the first triangle in its way', () => {
  const { tree, triangles, point } = soup(2);
  const probe = Object.assign(new Probe(), { range: 1e-9 });
  let hits = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [from, to] = [point(), point()];
    if (trial % 3 === 0) to.set(from.x, to.y, from.z);
    const ray = new Ray(from, to.clone().sub(from).normalize());
    const distances = triangles.map(({ a, b, c }) =>
      ray.intersectTriangle(a, b, c, false, new Vector3())?.distanceTo(from),
    );
    const first = Math.min(...distances.map((distance) => distance ?? Infinity));
    expect(tree.cast(from, to, probe) >= 0).toBe(first <= from.distanceTo(to));
    if (first > from.distanceTo(to)) continue;
    expect(probe.distance).toBeCloseTo(first, 6);
    hits++;
  }
  expect(hits).toBeGreaterThan(20);
});

test('triangles with no surface, or with a corner that is no point, are left out', () => {
  const vertices = [0, 0, 0, 1, 0, 0, 0, 0, 1, 2, 0, 0, NaN, 0, 0, Infinity, 0, 0];
  expect(ownTriangles(meshOf(vertices, [0, 1, 2, 0, 0, 0, 0, 1, 3, 0, 1, 4, 0, 2, 5, 0, 1, 99, 1])).size).toBe(1);
  expect(ownTriangles(meshOf([1e30, 0, 0, 1e30, 1, 0, 1e30, 0, 1])).size).toBe(0);
  expect(ownTriangles(meshOf([])).near(new Probe())).toBe(0);
});

test('a great many triangles in one place make a tree like any other', () => {
  const tree = ownTriangles(
    meshOf(
      [0, 0, 0, 1, 0, 0, 0, 0, 1],
      Array.from({ length: 60_000 }, (_, i) => i % 3),
    ),
  );
  expect(tree.near(Object.assign(new Probe(), { y: 0 }))).toBe(20_000);
});
