import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { compressed, importOf, square, TestModel, trianglesOf } from './testing/models';

const SQUARE = ['-10,0,-10 -10,0,10 10,0,10', '-10,0,-10 10,0,-10 10,0,10'];
const { vertices } = square();
const shapeOf = async (model, options = {}) =>
  trianglesOf((await importOf(model, { scale: 1, up: 'y', ...options })).doc);
const withMesh = (make) => {
  const model = new TestModel();
  return model.node({ mesh: make(model) });
};
const unindexed = (order) =>
  Float32Array.from(order.flatMap((vertex) => [...vertices.subarray(3 * vertex, 3 * vertex + 3)]));

test('a .glb, a .gltf with its bytes inside and one with a .bin give the same ground, in any encoding', async () => {
  const model = TestModel.of();
  const beside = { 'parts/my level.bin': model.bin(), '50%.bin': model.bin() };
  const marked = `\ufeff${model.gltf()}`.replaceAll('\n', '\r\n');
  const files = [model.glb(), model.gltf(), Buffer.from(marked), Buffer.from(marked, 'utf16le')];
  const names = ['parts/my%20level.bin', '.\\parts\\my level.bin', 'parts/../50%.bin'];
  for (const file of [...files, ...names.map((name) => model.gltf(name))]) {
    expect(await shapeOf(file, { beside })).toEqual(SQUARE);
  }
});

test.each([
  ['bytes', { vertices, triangles: Uint8Array.of(0, 1, 3, 0, 3, 2) }, 4],
  ['shorts', { vertices, triangles: Uint16Array.of(0, 1, 3, 0, 3, 2) }, 4],
  ['no indices', { vertices: unindexed([0, 1, 3, 0, 3, 2]) }, 4],
  ['a strip', { vertices, triangles: Uint8Array.of(1, 0, 3, 2) }, 5],
  ['a strip with no indices', { vertices: unindexed([1, 0, 3, 2]) }, 5],
  ['a fan', { vertices, triangles: Uint8Array.of(0, 1, 3, 2) }, 6],
  ['doubled and degenerate ones', { vertices: unindexed([0, 1, 3, 3, 1, 0, 0, 0, 1, 2, 2, 2, 0, 3, 2, 1]) }, 4],
  ['a corner that is no number', { vertices: Float32Array.of(...unindexed([0, 1, 3, 0, 3, 2, 0, 1]), NaN, 0, 0) }, 4],
])('triangles by %s', async (_name, mesh, mode) => {
  expect(await shapeOf(withMesh((model) => model.mesh(mesh, { mode })))).toEqual(SQUARE);
});

test('positions may be interleaved, sparse or quantised', async () => {
  const interleaved = TestModel.of();
  const padded = Float32Array.from({ length: 24 }, (_, at) =>
    at % 6 < 3 ? 7 : vertices[at - 3 - 3 * Math.floor(at / 6)],
  );
  Object.assign(interleaved.json.accessors[1], {
    bufferView: interleaved.view(padded, { byteStride: 24 }),
    byteOffset: 12,
  });

  const sparse = TestModel.of({ ...square(), vertices: vertices.map((value, at) => (at < 9 ? value : 99)) });
  const indices = { bufferView: sparse.view(Uint8Array.of(3)), componentType: 5121 };
  sparse.json.accessors[1].sparse = { count: 1, indices, values: { bufferView: sparse.view(vertices.slice(9)) } };

  const shorts = Int16Array.from(vertices, (value) => 3276.7 * value);
  const quantised = TestModel.of({ ...square(), vertices: shorts }, { scale: [10, 10, 10] });
  quantised.json.accessors[1].normalized = true;
  quantised.json.extensionsRequired = ['KHR_mesh_quantization'];

  for (const model of [interleaved, sparse, quantised]) expect(await shapeOf(model)).toEqual(SQUARE);
});

test('nested transforms, a shear, a mirror, a shared mesh and instances each put it in its place', async () => {
  const model = new TestModel();
  const mesh = model.mesh({ vertices: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 0, 1) });
  const inner = model.child({ mesh, translation: [1, 0, 0], rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2] });
  model.node({ translation: [0, 5, 0], scale: [-2, 1, 3], children: [inner] });
  model.node({ mesh, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 4, 0, 1, 0, 0, 6, 0, 1] });
  const attributes = { TRANSLATION: model.accessor(Float32Array.of(0, 1, 0, 0, 2, 0), 'VEC3') };
  model.node({ mesh, translation: [0, 6, 0], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  model.child({ mesh, name: 'In no scene' });
  expect(await shapeOf(model)).toEqual([
    '-2,5,-3 -2,5,0 -4,5,0',
    '0,6,0 1,6,0 4,6,1',
    '0,7,0 0,7,1 1,7,0',
    '0,8,0 0,8,1 1,8,0',
  ]);
});

test('a skinned mesh stands where its bones put it, and not where its node is', async () => {
  const model = TestModel.of(square(), { skin: 0, translation: [7, 7, 7] }).node({
    translation: [0, 4, 0],
    scale: [2, 2, 2],
  });
  const undone = Float32Array.of(0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0, -2, 0, 1);
  model.json.skins = [{ joints: [1], inverseBindMatrices: model.accessor(undone, 'MAT4') }];
  expect(await shapeOf(model)).toEqual(SQUARE);
});

test('of several scenes, the one to show is read and named, unless it is empty', async () => {
  const model = TestModel.of();
  model.json.scenes.push({ name: 'Props', nodes: [model.child({ mesh: 0, translation: [0, 9, 0] })] }, {});
  for (const [scene, name] of [
    [undefined, 'Scene'],
    [1, 'Props'],
    [2, 'Scene'],
  ]) {
    const { doc, notes } = await importOf(Object.assign(model, { json: { ...model.json, scene } }));
    expect(notes).toContain(`Of its 3 scenes, only "${name}" is read.`);
    expect([doc.parts[0].position[1], trianglesOf(doc).length]).toEqual([name === 'Props' ? 9 : 0, 2]);
  }
});

test('lines, cameras, lights, animations and unknown extensions are passed over, and a scene is not needed', async () => {
  const model = TestModel.of(square(), { extensions: { VENDOR_sparkle: { amount: 3 } } });
  model.node({ mesh: model.mesh(square(50), { mode: 1 }) }).node({ name: 'Camera', camera: 7 });
  Object.assign(model.json, { extensionsUsed: ['VENDOR_sparkle'], animations: [{ channels: 'broken' }] });
  model.json.extensionsRequired = ['KHR_lights_punctual', 'KHR_texture_basisu'];
  expect(await shapeOf(model)).toEqual(SQUARE);
  delete model.json.scenes;
  expect(await shapeOf(model)).toEqual(SQUARE);
  model.json.extensionsRequired.push('VENDOR_sparkle');
  await expect(importOf(model)).rejects.toThrow('without the extension "VENDOR_sparkle"');
});

test.each(['draco', 'draco-sequential', 'meshopt'] as const)(
  'a mesh compressed by %s is the same mesh',
  async (how) => {
    const model = TestModel.of(square(20, 4));
    const packed = await compressed(model, how);
    expect(packed.json.extensionsRequired).toHaveLength(1);
    expect(await shapeOf(packed)).toEqual(await shapeOf(model));
    packed.json = JSON.parse(JSON.stringify(packed.json).replaceAll('EXT_meshopt', 'KHR_meshopt'));
    expect(await shapeOf(packed)).toEqual(await shapeOf(model));
  },
);

test('a base colour, vertex colours and a palette each tint their triangles, and plain ones come last', async () => {
  const model = new TestModel();
  const strip = (z, rest) => model.node({ mesh: model.mesh(square(20 - z), rest), translation: [0, -z, 0] });
  const all = (...values) => Float32Array.from([1, 2, 3, 4].flatMap(() => values));
  strip(0, { material: model.material({ metallicFactor: 0 }) });
  strip(1, { material: model.material({ baseColorFactor: [1, 0.2159, 0, 1] }) });
  strip(2, { attributes: { COLOR_0: model.accessor(all(0, 1, 0), 'VEC3') } });
  const extensions = { KHR_texture_transform: { offset: [0.5, 0] } };
  const material = model.material({ baseColorTexture: { index: 0, extensions } });
  strip(3, { material, attributes: { TEXCOORD_0: model.accessor(all(0.25, 0.5), 'VEC2') } });
  Object.assign(model.json, { textures: [{ source: 0 }], images: [{ uri: 'Textures/map.png' }] });
  const png = encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 10, 20, 200) });

  const { doc } = await importOf(model, { beside: { 'Textures/map.png': png } });
  expect(doc.meshes[0].tints).toEqual(['#ff8000', '#00ff00', '#0a14c8'].map((tint) => ({ tint, triangles: 2 })));
  expect(doc.meshes[0].triangles).toHaveLength(3 * 8);

  const palette = [
    [255, 0, 0],
    [10, 20, 200],
  ];
  const indexed = encode({ width: 2, height: 1, channels: 1, depth: 8, palette, data: Uint8Array.of(0, 1) });
  expect((await importOf(model, { beside: { 'Textures/map.png': indexed } })).doc.meshes).toEqual(doc.meshes);

  const data = Uint8Array.from(
    { length: 4 * 32 * 16 },
    (_, at) => (at % 128 < 64 ? [255, 0, 0] : [10, 20, 200])[at % 4],
  );
  const photo = jpeg.encode({ width: 32, height: 16, data }, 100).data;
  const [, , { tint }] = (await importOf(model, { beside: { 'Textures/map.png': photo } })).doc.meshes[0].tints;
  expect(tint).toMatch(/^#0[9ab]1[345]c[789]$/);

  const bare = await importOf(model);
  expect(bare.doc.meshes[0].tints).toHaveLength(2);
  expect(bare.notes.join()).toContain('"Textures/map.png" is missing');
});
