/**
 * testing/blender.glb is the level in docs/importing.md, as Blender 3.4 exported it by the steps there. It has scaled
 * and turned boxes, Boolean, Mirror and Array modifiers, linked duplicates of which one is mirrored, and a JPEG.
 */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkpointsOf, partsOf } from '../game/arenas/file/doc';
import { importOf, trianglesOf } from './testing/models';

test("Blender's own export has the size, the colours and the markers that it was given", async () => {
  const { doc, notes } = await importOf(readFileSync(new URL('testing/blender.glb', import.meta.url)));
  expect(notes).toEqual([
    'The scale is 1 (a guess), and y is up (a guess). That makes it 74.5 by 26 m, and 4.02 m high.',
    'Its markers place 1 start, 3 gem sites, 3 checkpoints and 1 power-up.',
  ]);
  const places = [...partsOf(doc, 'start'), ...checkpointsOf(doc)].map(({ position }) => position.join());
  expect(places).toEqual(['-25,3,0', '-5,0,0', '16,0,0', '33,-0.02,0']);

  const [grass, blue, clay, stone, red] = ['#6cc24a', '#4aa8e8', '#f2a03d', '#8f9bb3', '#e5484d'];
  // Its texture is #b07840 on average, give or take what a JPEG loses.
  const wood = expect.stringMatching(/^#b07[789]40$/);
  const runs = Object.fromEntries(doc.meshes[0].tints.map(({ tint, triangles }) => [tint, triangles]));
  expect(Object.keys(runs).sort()).toEqual([blue, grass, stone, wood, red, clay]);
  // Three posts of eight sides, the last of which is mirrored.
  expect(runs[red]).toBe(3 * 28);
  expect(trianglesOf(doc).join(' ')).toContain('11.8,2,7');
});
