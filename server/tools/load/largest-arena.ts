/** An arena at the limits of triangles, vertices and bytes at once, in numbers that pack as badly as any can. */
import { FORMAT, VERSION } from '../../../shared/game/arenas/file/fields';
import { LIMITS } from '../../../shared/game/arenas/file/limits';
import { seededRandom } from '../../../shared/netcode/core/random';

/** Scraps of this size fill the most cubes of the physics' grid, which is what takes the most memory. */
const SCRAP_METRES = 1.5;

export function largestArena(): Uint8Array {
  const random = seededRandom(1);
  const around = (middle: number, metres: number): number => Number((middle + metres * (2 * random() - 1)).toFixed(6));
  const vertices = Array.from({ length: LIMITS.triangles }, () => {
    const place = [0, 1, 2].map(() => around(0, LIMITS.extent - SCRAP_METRES));
    return [...place, ...place, ...place].map((metres) => around(metres, SCRAP_METRES / 2));
  }).flat();
  const triangles = Array.from({ length: vertices.length / 3 }, (_, vertex) => vertex);
  const parts = [{ kind: 'floor', size: [60, 1, 60] }, { kind: 'model' }, { kind: 'start' }, { kind: 'gems' }].map(
    (part) => ({ ...part, position: [0, 0, 0] }),
  );
  const file = { format: FORMAT, version: VERSION, name: 'Largest', parts, meshes: [{ vertices, triangles }] };
  return new TextEncoder().encode(JSON.stringify(file));
}
