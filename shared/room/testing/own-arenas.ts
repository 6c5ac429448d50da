/** Players' arenas for tests: a small one that has the parts for every mode, and one of any number of triangles. */
import type { ArenaDoc, DocMesh, Part } from '../../game/arenas/file/doc';
import { newPart } from '../../game/arenas/file/fields';
import { writeArena } from '../../game/arenas/file/write';
import { seededRandom } from '../../netcode/core/random';
import { cardOf } from '../arenas/card';
import { packArena } from '../arenas/packing';

export const yard = (name = 'Yard', more: Part[] = [], meshes: DocMesh[] = []): ArenaDoc => ({
  name,
  blurb: 'Flat, and <b>small</b>.',
  theme: 'glacier',
  meshes,
  parts: [
    newPart('floor', { size: [40, 1, 24], tint: '#ff8800' }),
    newPart('start', { position: [-6, 0, 0] }),
    newPart('gems', { position: [0, 0, 0] }),
    newPart('gems', { position: [4, 0, 5] }),
    newPart('goal', { position: [-17, 0, 0], team: 0 }),
    newPart('goal', { position: [17, 0, 0], turn: [0, 180, 0], team: 1 }),
    newPart('checkpoint', { position: [8, 0, 0], width: 24 }),
    ...more,
  ],
});

/** The yard, with rough ground beside it that packs badly. */
export function roughYard(triangleCount: number, name = 'Rough'): ArenaDoc {
  const random = seededRandom(triangleCount);
  const side = Math.floor(Math.sqrt(triangleCount / 2));
  const [vertices, triangles]: number[][] = [[], []];
  for (let row = 0; row <= side; row++) {
    for (let column = 0; column <= side; column++) {
      const at = vertices.push((row + random() / 2) / 4, random() / 20, (column + random() / 2) / 4) / 3 - 1;
      if (row > 0 && column > 0) triangles.push(at - side - 2, at - side - 1, at, at - side - 2, at, at - 1);
    }
  }
  const tints = [{ tint: '#112233', triangles: side }];
  const mesh = { vertices: Float32Array.from(vertices), triangles: Uint32Array.from(triangles), tints };
  return yard(name, [newPart('model', { position: [-20, 0, 12] })], [mesh]);
}

export async function packedOf(doc: ArenaDoc) {
  const file = writeArena(doc);
  const card = cardOf(file, doc);
  return { file, card, hash: card.hash, packed: await packArena(file) };
}

export type TestArena = Awaited<ReturnType<typeof packedOf>>;
