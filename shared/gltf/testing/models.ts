/** Model files for tests and benchmarks, written byte by byte so that they can be as odd as an exporter's, or wrong. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Mesh } from '../../game/arenas/arena';
import { type ArenaDoc, partsOf } from '../../game/arenas/file/doc';
import { sheetOf } from '../../game/testing/meshes';
import { importModels } from '../import-models';
import type { ImportOptions } from '../options';

type Numbers = Float32Array | Uint32Array | Uint16Array | Uint8Array | Int16Array;
const COMPONENTS = { Int16Array: 5122, Uint8Array: 5121, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

/** A level square about the origin. */
export const square = (metres = 20, cells = 1): Mesh =>
  sheetOf(cells, cells, (u, v) => [metres * (u - 0.5), 0, metres * (v - 0.5)]);

/** A closed box about the origin. */
export function box(...size: number[]): Mesh {
  const vertices = Float32Array.from({ length: 24 }, (_, at) => size[at % 3] * ((((at / 3) >> (at % 3)) & 1) - 0.5));
  const faces = ['0132', '4576', '0154', '2376', '0264', '1375'];
  return {
    kind: 'mesh',
    vertices,
    triangles: Uint32Array.from(
      faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
      Number,
    ),
  };
}

/** Rolling ground of about so many triangles, each a quarter of a square metre. */
export function hills(triangles: number): Mesh {
  const cells = Math.round(Math.sqrt(triangles / 2));
  return sheetOf(cells, cells, (u, v) => {
    const [x, z] = [u, v].map((share) => 0.7 * cells * (share - 0.5));
    return [x, 0.6 * Math.sin(x / 5) * Math.cos(z / 6), z];
  });
}

export class TestModel {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  json: any = {
    asset: { version: '2.0', generator: 'Khronos glTF Blender I/O v4.2.57' },
    scene: 0,
    scenes: [{ name: 'Scene', nodes: [] }],
    ...Object.fromEntries(['nodes', 'meshes', 'materials', 'accessors', 'bufferViews'].map((list) => [list, []])),
  };
  private pieces: Buffer[] = [];
  private length = 0;

  static of(mesh = square(), node: object = {}): TestModel {
    const model = new TestModel();
    model.node({ name: 'Plane', mesh: model.mesh(mesh), ...node });
    return model;
  }

  view(data: ArrayBufferView, rest: object = {}): number {
    const { byteLength } = data;
    const view = { buffer: 0, byteOffset: this.length, byteLength, ...rest };
    this.pieces.push(Buffer.from(data.buffer, data.byteOffset, byteLength), Buffer.alloc(-byteLength & 3));
    this.length += byteLength + (-byteLength & 3);
    return this.json.bufferViews.push(view) - 1;
  }

  accessor(values: Numbers, type: keyof typeof SIZES, rest: object = {}): number {
    const [componentType, count] = [
      COMPONENTS[values.constructor.name as keyof typeof COMPONENTS],
      values.length / SIZES[type],
    ];
    return this.json.accessors.push({ bufferView: this.view(values), componentType, count, type, ...rest }) - 1;
  }

  primitive({ vertices, triangles }: { vertices: Numbers; triangles?: Numbers }, { attributes = {}, ...rest } = {}) {
    const indices = triangles && this.accessor(triangles, 'SCALAR');
    return { attributes: { POSITION: this.accessor(vertices, 'VEC3'), ...attributes }, indices, ...rest };
  }

  mesh(...args: Parameters<TestModel['primitive']>): number {
    return this.json.meshes.push({ primitives: [this.primitive(...args)] }) - 1;
  }

  material(pbrMetallicRoughness: object): number {
    return this.json.materials.push({ doubleSided: true, pbrMetallicRoughness }) - 1;
  }

  child(node: object): number {
    return this.json.nodes.push(node) - 1;
  }

  /** One at the top of the scene. */
  node(node: object): this {
    this.json.scenes[0].nodes.push(this.child(node));
    return this;
  }

  bin(): Buffer {
    return Buffer.concat(this.pieces);
  }

  gltf(uri = `data:application/octet-stream;base64,${this.bin().toString('base64')}`): Buffer {
    return Buffer.from(JSON.stringify({ ...this.json, buffers: [{ uri, byteLength: this.length }] }, null, '\t'));
  }

  glb(): Buffer {
    const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
    const text = Buffer.from(JSON.stringify({ buffers: [{ byteLength: this.length }], ...this.json }));
    const json = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]);
    const header = words(0x46546c67, 2, 28 + json.length + this.length, json.length, 0x4e4f534a);
    return Buffer.concat([header, json, words(this.length, 0x004e4942), this.bin()]);
  }
}

export const loadDracoWasm = () =>
  readFile(createRequire(import.meta.url).resolve('draco3dgltf/draco_decoder_gltf.wasm'));

/** The same model as the library writes it with a compression. */
export async function compressed(model: TestModel, how: 'draco' | 'draco-sequential' | 'meshopt'): Promise<TestModel> {
  const { NodeIO } = await import('@gltf-transform/core');
  const { EXTMeshoptCompression, KHRDracoMeshCompression } = await import('@gltf-transform/extensions');
  const io = new NodeIO().registerExtensions([EXTMeshoptCompression, KHRDracoMeshCompression]);
  const document = await io.readBinary(new Uint8Array(model.glb()));
  if (how === 'meshopt') {
    const { MeshoptEncoder } = await import('meshoptimizer/encoder');
    await MeshoptEncoder.ready;
    io.registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
    document.createExtension(EXTMeshoptCompression).setRequired(true);
  } else {
    io.registerDependencies({ 'draco3d.encoder': await (await import('draco3dgltf')).default.createEncoderModule() });
    const method = how === 'draco' ? 1 : 0;
    document.createExtension(KHRDracoMeshCompression).setRequired(true).setEncoderOptions({ method });
  }
  const { json, resources } = await io.writeJSON(document, { format: 'GLB' as never });
  const result = new TestModel();
  result.view(Object.values(resources)[0]);
  result.json = json;
  return result;
}

type Bytes = Uint8Array | TestModel;

/** Imports from memory. `asked` collects the paths that the importer looks for. */
export function importOf(
  models: Bytes | Bytes[],
  {
    beside = {},
    asked = [],
    ending = 'glb',
    ...options
  }: ImportOptions & { beside?: Record<string, Uint8Array | Blob>; asked?: string[]; ending?: string } = {},
) {
  const stored = (bytes: Uint8Array | Blob) => (bytes instanceof Uint8Array ? new Blob([bytes as BlobPart]) : bytes);
  const files = [models].flat().map((model, index) => ({
    name: `level${index || ''}.${ending}`,
    file: stored(model instanceof TestModel ? model.glb() : model),
    findSibling: async (path: string) => (asked.push(path), stored(beside[path])),
  }));
  return importModels(files, options, loadDracoWasm);
}

/** Each triangle of an arena's models as text, to the decimetre, and in an order that does not depend on the file's. */
export function trianglesOf(doc: ArenaDoc): string[] {
  const all = partsOf(doc, 'model').flatMap(({ mesh, position }) => {
    const { vertices, triangles } = doc.meshes[mesh];
    const point = (vertex: number) =>
      position.map((at, axis) => Math.round(10 * (at + vertices[3 * vertex + axis])) / 10);
    const corners = (at: number) => [...triangles.subarray(3 * at, 3 * at + 3)].map((vertex) => point(vertex).join());
    return Array.from({ length: triangles.length / 3 }, (_, at) => corners(at).sort().join(' '));
  });
  return all.sort();
}
