import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import type { Solid } from '../../../shared/game/arenas/arena';
import { arenaOf, roughened, sheetOf, solidOf } from '../../../shared/game/testing/meshes';
import { seededRandom } from '../../../shared/netcode/core/random';
import { Solids } from '../solids';
import { THEMES } from '../themes';
import { platformGeometries } from './platform-shapes';

const { sin, cos, PI, abs } = Math;
const square = (x: number, cells = 2, y = 0) => sheetOf(cells, cells, (u, v) => [x + 4 * u, y, 4 * v]);

function draw(...solids: Solid[]) {
  const { track, kerb } = platformGeometries(arenaOf(solids), THEMES.meadow, 16);
  const [surface, trim] = [track, kerb].map(({ index, attributes }) =>
    Array.from(index!.array, (vertex) => ({
      position: new Vector3().fromBufferAttribute(attributes.position, vertex),
      normal: new Vector3().fromBufferAttribute(attributes.normal, vertex),
    })),
  );
  return { surface, trim };
}

test('a pipe is shaded smooth and a fold is not, however its triangles are written', () => {
  const random = seededRandom(1);
  const pipe = sheetOf(16, 4, (u, v) => [3 * cos(2 * PI * u), 3 * sin(2 * PI * u), 8 * v]);
  const { surface, trim } = draw(solidOf(roughened(pipe, random)));
  expect(surface).toHaveLength(pipe.triangles.length);
  // A facet's own normal is 11° off.
  for (const { position, normal } of surface) expect(abs(normal.dot(position.setZ(0)) / 3)).toBeGreaterThan(cos(0.07));
  // The shader lights the far side by the winding, so that must agree with the normals.
  for (const corners of [draw(solidOf(roughened(pipe, random))).surface, trim]) {
    for (let at = 0; at < corners.length; at += 3) {
      const [a, b, c] = corners.slice(at, at + 3).map(({ position }) => position.clone());
      const normal = corners.slice(at, at + 3).reduce((sum, each) => sum.add(each.normal), new Vector3());
      expect(b.sub(a).cross(c.sub(a)).dot(normal)).toBeGreaterThan(0);
    }
  }

  const fold = sheetOf(2, 2, (u, v) => [Math.min(2 * u, 1), Math.max(2 * u - 1, 0), v]);
  for (const { normal } of draw(solidOf(roughened(fold, random))).surface)
    expect(abs(normal.x * normal.y)).toBeLessThan(1e-6);
});

test('only an edge that a marble can fall off gets a kerb', () => {
  const box = solidOf({ kind: 'box', halfSize: [2, 1, 2] }, { position: [10, -1, 2] });
  const { trim } = draw(solidOf(square(0)), solidOf(roughened(square(4, 3), seededRandom(2))), box);
  const acrossAt = (x: number) => trim.filter(({ position }) => abs(position.x - x) < 0.5 && abs(position.z - 2) < 1.5);
  expect([0, 2, 4, 8].map((x) => acrossAt(x).length > 0)).toEqual([true, false, false, false]);
});

test('a shadow lands on the deck under a marble, and on the bank that it rides', () => {
  const wall = sheetOf(1, 1, (u, v) => [4, 3 * u, 4 * v]);
  const solids = new Solids(arenaOf([square(0), square(0, 1, 5), wall].map((mesh) => solidOf(mesh))));
  expect([9, 4.5, -1].map((y) => solids.groundBelow(new Vector3(2, y, 2), 30)?.drop)).toEqual([4, 4.5, undefined]);
  expect(solids.groundBelow(new Vector3(2, 9, 2), 30)?.normal.y).toBe(1);
  expect(solids.trackTouching(new Vector3(3.6, 2, 1), 0.4)?.normal.x).toBe(-1);
  expect(solids.trackTouching(new Vector3(2, 2, 1), 0.4)).toBeUndefined();
});

test('a mesh that spins is found where its pose puts it', () => {
  const solids = new Solids(arenaOf([solidOf(square(2), { spin: { periodFrames: 100 } })]));
  solids.pose([{ index: 0, position: [0, 0, 0], rotation: [0, 1, 0, 0], scale: 1, warning: 0 }]);
  expect(solids.groundBelow(new Vector3(4, 3, 2), 30)).toBeUndefined();
  expect(solids.groundBelow(new Vector3(-4, 3, -2), 30)?.normal.y).toBeCloseTo(1);
});
