/** Makes a mesh of loose triangles: each point once, no triangle twice or without area, and all of a colour together. */
import { firstInPlace, firstOnPoints } from '../game/arenas/alike';
import type { DocMesh } from '../game/arenas/file/doc';
import type { Vec3 } from '../game/view';
import { boundsOf, faceAt, type Model } from './model';
import { chooseTints } from './tints';

const STEPS_PER_METRE = 1024;

/** The mesh's origin is under its middle, where the editor will show its handle. `position` is that point. */
export function weld(model: Model): { mesh: DocMesh; position: Vec3 } {
  const { least, most } = boundsOf([model]);
  const position = [(least[0] + most[0]) / 2, least[1], (least[2] + most[2]) / 2].map((value) => Math.trunc(value) + 0);
  const corners = model.corners.map(
    (value, at) => Math.round(value * STEPS_PER_METRE) / STEPS_PER_METRE - position[at % 3],
  );
  const points = firstInPlace(corners, STEPS_PER_METRE);

  const { colours } = model;
  const kept: number[] = [];
  const areas = new Map<number, number>();
  const normal = [0, 0, 0];
  firstOnPoints(points).forEach((original, triangle) => {
    const area = faceAt(corners, 9 * triangle, normal);
    if (original !== triangle || area === 0) return;
    kept.push(triangle);
    areas.set(colours[triangle], (areas.get(colours[triangle]) ?? 0) + area);
  });
  const { tints, indexOf } = chooseTints(areas);
  // Those with no tint come last.
  const runs = Array.from({ length: tints.length + 1 }, (): number[] => []);
  for (const triangle of kept) runs.at(indexOf.get(colours[triangle])!)!.push(triangle);

  const vertexOf = new Int32Array(points.length).fill(-1);
  const [vertices, triangles] = [new Float32Array(9 * kept.length), new Uint32Array(3 * kept.length)];
  let [made, written] = [0, 0];
  for (const run of runs) {
    for (const triangle of run) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const point = points[corner];
        if (vertexOf[point] < 0) {
          for (let axis = 0; axis < 3; axis++) vertices[3 * made + axis] = corners[3 * point + axis];
          vertexOf[point] = made++;
        }
        triangles[written++] = vertexOf[point];
      }
    }
  }
  const mesh: DocMesh = { vertices: vertices.slice(0, 3 * made), triangles };
  if (tints.length > 0) mesh.tints = tints.map((tint, index) => ({ tint, triangles: runs[index].length }));
  return { mesh, position: position as Vec3 };
}
