import { expect, test } from 'vitest';
import { modelsAmong } from './dropped';

const among = (...paths: string[]) => modelsAmong(paths.map((path) => ({ path, file: new File([], path) })));
const namesAmong = (...paths: string[]) => among(...paths).map(({ name }) => name);

test('models come in the order of their numbers, and a .blend counts only with no export beside it', () => {
  expect(namesAmong('a/p10.GLB', 'a/p2.gltf', 'a/._p2.gltf', 'a/p.blend', 'a/p2.bin')).toEqual(['p2.gltf', 'p10.GLB']);
  expect(namesAmong('a/p.blend', 'a/wood.png')).toEqual(['p.blend']);
});

test("a model's own file comes first, then one that has lost its folder, and never another kit's", async () => {
  const found = async (...paths: string[]) =>
    ((await among('a/p.glb', ...paths)[0].findSibling('Textures/map.png')) as File)?.name;
  expect(await found('map.png', 'a/textures/MAP.png')).toBe('a/textures/MAP.png');
  expect(await found('map.png')).toBe('map.png');
  expect(await found('b/Textures/map.png', 'b/map.png')).toBeUndefined();
});
