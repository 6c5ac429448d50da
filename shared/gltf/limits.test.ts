import { encode } from 'fast-png';
import { zlibSync } from 'fflate';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { dracoCounts, dracoDecoder, withDracoDecoder } from './read/draco';
import { MODEL_LIMITS } from './limits';
import { compressed, importOf, loadDracoWasm, square, TestModel } from './testing/models';

/** Its buffer is never looked for, so nothing has been unpacked. */
async function expectRefusedUnread(model: TestModel, cause: string | RegExp) {
  const asked = [];
  await expect(importOf(model.gltf('level.bin'), { asked })).rejects.toThrow(cause);
  expect(asked).toEqual([]);
}

test('too many triangles are refused from the JSON alone, however they are multiplied', async () => {
  const plain = TestModel.of();
  plain.json.accessors[0].count = 3 * 200_001;
  await expectRefusedUnread(plain, 'cannot import level.glb: it has 200,001 triangles, and the limit is 200,000');

  const shared = TestModel.of(square(20, 10));
  for (let copy = 0; copy < 1000; copy++) shared.node({ mesh: 0 });
  await expectRefusedUnread(shared, '200,200 triangles');

  const instanced = TestModel.of(square(), { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: 2 } } } });
  instanced.json.accessors.push({ type: 'VEC3', componentType: 5126, count: 1e9 });
  await expectRefusedUnread(instanced, '2,000,000,000 triangles');

  plain.json.accessors[0].count = 3 * 199_999;
  await expect(importOf([TestModel.of(), plain])).rejects.toThrow('level1.glb: with those before it, it has 200,001');
});

test('nodes that loop or double at each step are refused, and a long chain is not', async () => {
  const chain = (length, children) => {
    const model = new TestModel().node({ children: [1] });
    for (let node = 1; node < length; node++) model.child({ children: children(node + 1) });
    model.child({ mesh: model.mesh(square()) });
    return model;
  };
  await expectRefusedUnread(
    chain(5, (next) => [next === 5 ? 2 : next]),
    'node 2 is its own ancestor',
  );
  await expectRefusedUnread(
    chain(60, (next) => [next, next]),
    'more than 200,000 nodes',
  );
  expect((await importOf(chain(15_000, (next) => [next]))).doc.meshes).toHaveLength(1);
});

test('a file that is too large is not read, whether it is the model or beside it', async () => {
  const huge = { size: MODEL_LIMITS.bytes + 1, arrayBuffer: () => expect.unreachable() };
  await expect(importOf(huge)).rejects.toThrow('it takes 64.1 MB, and the limit is 64 MB');
  await expect(importOf(TestModel.of().gltf('a.bin'), { beside: { 'a.bin': huge } })).rejects.toThrow('64 MB');
});

test('a sparse accessor or a meshopt view that claims gigabytes is refused, unless nothing uses it', async () => {
  const sparse = TestModel.of();
  const places = { indices: { bufferView: 0, componentType: 5125 }, values: { bufferView: 1 } };
  sparse.json.accessors.push({ type: 'VEC3', componentType: 5126, count: 2 ** 31, sparse: { count: 1, ...places } });
  expect((await importOf(sparse)).doc.meshes).toHaveLength(1);
  sparse.json.meshes[0].primitives[0].attributes.POSITION = 2;
  await expectRefusedUnread(sparse, 'its geometry unpacks to 24,576 MB');

  const packed = await compressed(TestModel.of(), 'meshopt');
  for (const { extensions } of packed.json.bufferViews) extensions.EXT_meshopt_compression.count = 3e8;
  await expectRefusedUnread(packed, 'its geometry unpacks to');
});

test.each(['draco', 'draco-sequential'] as const)('a %s mesh is counted by its own header', async (how) => {
  const model = await compressed(TestModel.of(square(20, 10)), how);
  model.json.accessors[model.json.meshes[0].primitives[0].indices].count = 3;
  await expect(importOf(model)).rejects.toThrow('holds 200 triangles, where the model says 1');
});

test("Draco's counts are found behind metadata, and its memory has a bound", async () => {
  const header = [...Buffer.from('DRACO'), 2, 2, 1, 1, 0, 0x80];
  const value = [1, 97, 2, 5, 5];
  const metadata = [1, 7, 1, ...value, 0, 1, ...value, 1, 1, 98, 1, ...value, 0];
  expect(dracoCounts(Uint8Array.of(...header, ...metadata, 0, 9, 0x81, 1))).toEqual({ vertices: 9, triangles: 129 });

  const decoder = await dracoDecoder(loadDracoWasm);
  expect([decoder._malloc(2 ** 25) > 0, decoder._malloc(MODEL_LIMITS.dracoBytes) > 0]).toEqual([true, false]);
});

test('a Draco decoder is used again, but not after it has failed or grown', async () => {
  const after = (use) => withDracoDecoder(loadDracoWasm, async (decoder) => (use(decoder), { decoder }));
  const { decoder: first } = await after(() => {});
  expect((await after((decoder) => decoder._malloc(2 ** 25))).decoder === first).toBe(true);
  const { decoder: second } = await after(() => {});
  await expect(after(() => expect.unreachable('damaged'))).rejects.toThrow('damaged');
  expect(new Set([first, second, (await after(() => {})).decoder]).size).toBe(3);
});

test('a texture that claims too many pixels, or inflates to more than it claims, is only a note', async () => {
  const model = new TestModel();
  model.node({ mesh: model.mesh(square(), { material: model.material({ baseColorTexture: { index: 0 } }) }) });
  Object.assign(model.json, { textures: [{ source: 0 }], images: [{ uri: 'a.png' }] });
  const notesWith = async (png) => (await importOf(model, { beside: { 'a.png': png } })).notes.join();
  const png = Buffer.from(encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(1, 2, 3) }));
  expect(await notesWith(png)).not.toContain('a.png');

  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const withJunk = Buffer.concat([zlibSync(new Uint8Array(4)), new Uint8Array(200_000)]);
  for (const data of [zlibSync(new Uint8Array(100_000)), withJunk]) {
    const bomb = Buffer.concat([
      png.subarray(0, 33),
      word(data.length),
      Buffer.from('IDAT'),
      data,
      word(0),
      png.subarray(-12),
    ]);
    expect(await notesWith(bomb)).toContain('"a.png" gives no colour, as its picture cannot be read');
  }
  png.writeUInt32BE(1e9, 16);
  expect(await notesWith(png)).toContain('it is too large');

  const photo = jpeg.encode({ width: 8, height: 8, data: new Uint8Array(256) }).data;
  expect(await notesWith(photo)).not.toContain('a.png');
  const [frame, scan] = [0xc0, 0xda].map((marker) => photo.indexOf(Uint8Array.of(0xff, marker)));
  const huge = Buffer.from(photo).fill(0x7f, frame + 5, frame + 9);
  expect(await notesWith(huge)).toContain('it is too large, at 32,639 by 32,639');
  const twoFrames = [photo.subarray(0, scan), huge.subarray(frame)];
  const manyScans = [photo.subarray(0, scan), ...Array(99).fill(photo.subarray(scan, -2)), photo.subarray(-2)];
  for (const pieces of [twoFrames, manyScans, [photo.subarray(0, frame)]])
    expect(await notesWith(Buffer.concat(pieces))).toContain('its picture cannot be read');
});

test.each([
  ['http://127.0.0.1:9/a.bin', 'is an address'],
  ['FILE:///a.bin', 'is an address'],
  ['//127.0.0.1/a.bin', 'is an address'],
  ['\\\\127.0.0.1\\a.bin', 'is an address'],
  ['../a.bin', 'outside'],
  ['in/../../a.bin', 'outside'],
  ['%2e%2e%2Fa.bin', 'outside'],
  ['..%5Ca.bin', 'outside'],
  ['/a.bin', 'outside'],
  ['C:\\a.bin', 'outside'],
  ['a.bin%00.png', 'outside'],
])('nobody is asked for %s', async (uri, cause) => {
  const asked = [];
  await expect(importOf(TestModel.of().gltf(uri), { asked })).rejects.toThrow(cause);
  expect(asked).toEqual([]);
});

test('each ordinary fault is named', async () => {
  const changed = (change) => {
    const model = TestModel.of();
    change(model.json);
    return model;
  };
  const faults = [
    [new Uint8Array(), 'it is empty'],
    [Buffer.from('solid cube'), 'it is not a glTF model'],
    [Buffer.from('{"name": "x"}'), 'it is JSON, but not a glTF model'],
    [Buffer.from('{"asset": {]'), 'it is cut short'],
    [Buffer.from('{"asset": {]}'), 'its JSON is not valid at position 11'],
    [Buffer.from('{"format": "marble-arena"}'), 'it is an arena already'],
    [Buffer.from('version https://git-lfs.github.com/spec/v1'), 'git lfs pull'],
    [
      TestModel.of()
        .glb()
        .subarray(0, -TestModel.of().bin().length - 8),
      'it is cut short',
    ],
    [TestModel.of().glb().subarray(0, -9), 'it is cut short'],
    [TestModel.of().gltf('level%201.bin'), '"level 1.bin" is missing'],
    [TestModel.of().gltf('\x1b[2J.bin'), '"?[2J.bin" is missing'],
    [changed((json) => (json.asset.version = '1.0')), 'it is glTF "1.0"'],
    [changed((json) => (json.nodes[0].mesh = 5)), '"meshes.5" is missing'],
    [changed((json) => (json.nodes[0].scale = [1, '1', 1])), '"nodes.0.scale.1" has a value'],
    [changed((json) => (json.nodes[0].scale = [0, 0, 0])), 'no triangles'],
    [changed((json) => (json.accessors[1].count = 3)), 'uses vertex 3 of a mesh that has 3'],
    [changed((json) => (json.accessors[1].count = 5)), 'accessor 1 does not fit'],
  ];
  for (const [file, cause] of faults) await expect(importOf(file)).rejects.toThrow(cause);
  for (const [ending, cause] of Object.entries({ blend: 'open it in Blender', FBX: 'import it into', zip: 'unpack' }))
    await expect(importOf(Buffer.from('x'), { ending })).rejects.toThrow(cause);
});
