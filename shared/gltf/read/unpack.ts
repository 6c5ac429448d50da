/**
 * Turns accessors into numbers, by way of glTF Transform. The library unpacks all that a file lists, and believes every
 * count. So it is not given the file, but an **extract**: a model with only what was asked for here, each piece of
 * which has been checked against its bytes and paid for out of the limit.
 */
import { Accessor, type GLTF, type JSONDocument, Logger, PlatformIO } from '@gltf-transform/core';
import { Allowance, counted, damaged, megabytes, MODEL_LIMITS } from '../limits';
import { dracoCounts, type LoadDracoWasm, withDracoDecoder } from './draco';
import type { Entry, Gltf, Meshopt, Primitive } from './gltf';
import type { Resources } from './resources';
import { trianglesIn } from './survey';

const [MESHOPT, DRACO] = ['EXT_meshopt_compression', 'KHR_draco_mesh_compression'];
const UNSIGNED = [5121, 5123, 5125];
/** A position, a colour and a place on a texture. */
const VERTEX_BYTES = 36;

/** Stands for an accessor until the extract has been unpacked. */
export type Ticket = number;

/** What the library would reach other files by. An extract names none. */
class SealedIO extends PlatformIO {
  protected readURI = (): never => {
    throw new Error('An extract names no file');
  };
  protected resolve = (): string => '';
  protected dirname = (): string => '';
}

export class Extract {
  private readonly accessors: GLTF.IAccessor[] = [];
  private readonly views: GLTF.IBufferView[] = [];
  private readonly buffers: Uint8Array[] = [];
  /** By the model's buffer view. */
  private readonly dracoMeshes = new Map<number, { mesh: GLTF.IMeshPrimitive; triangles: number }>();
  /** Where each of the model's own accessors and views is among these. */
  private readonly tickets = new Map<number, Ticket>();
  private readonly viewPlaces = new Map<number, number>();
  private readonly room = new Allowance(
    MODEL_LIMITS.bytes,
    (bytes) => `its geometry unpacks to ${megabytes(bytes)} or more, and the limit is ${megabytes(MODEL_LIMITS.bytes)}`,
  );

  constructor(
    private readonly gltf: Gltf,
    private readonly resources: Resources,
  ) {}

  /** Asks for a primitive's indices, and for those of the named attributes that it has. */
  async primitive(primitive: Primitive, names: string[]): Promise<Partial<Record<string, Ticket>>> {
    const { attributes, indices, extensions } = primitive;
    const draco = extensions?.KHR_draco_mesh_compression;
    const mesh = draco && (await this.dracoMesh(draco.bufferView, trianglesIn(this.gltf, primitive)));
    const tickets: Record<string, Ticket> = {};
    for (const name of names.filter((each) => each in attributes)) {
      if (mesh && name in draco.attributes) {
        const { type, componentType, normalized } = this.gltf.get('accessors', attributes[name]);
        (mesh.extensions![DRACO] as typeof draco).attributes[name] = draco.attributes[name];
        tickets[name] = mesh.attributes[name] ??=
          this.accessors.push({ type, componentType, normalized, count: 0 }) - 1;
      } else tickets[name] = await this.accessor(attributes[name]);
    }
    if (mesh || indices === undefined) return { ...tickets, indices: mesh?.indices };
    const { type, componentType } = this.gltf.get('accessors', indices);
    if (type !== 'SCALAR' || !UNSIGNED.includes(componentType))
      throw damaged(`accessor ${indices} cannot hold indices`);
    return { ...tickets, indices: await this.accessor(indices) };
  }

  async accessor(index: number): Promise<Ticket> {
    const known = this.tickets.get(index);
    if (known !== undefined) return known;
    const { bufferView, byteOffset, componentType, normalized, count, type, sparse } = this.gltf.get(
      'accessors',
      index,
    );
    const bytes = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    this.room.spend(count * bytes);

    const within = async (
      from: { bufferView: number; byteOffset: number },
      items: number,
      size: number,
    ): Promise<number> => {
      const place = await this.view(from.bufferView);
      const { byteLength, byteStride = size } = this.views[place];
      if (byteStride >= size && from.byteOffset + (items - 1) * byteStride + size <= byteLength) return place;
      throw damaged(`accessor ${index} does not fit in its buffer view`);
    };
    const copy: GLTF.IAccessor = { byteOffset, componentType, normalized, count, type };
    if (bufferView !== undefined) copy.bufferView = await within({ bufferView, byteOffset }, count, bytes);
    if (sparse) {
      const { indices, values } = sparse;
      if (sparse.count > count) throw damaged(`accessor ${index} replaces more values than it has`);
      const indexBytes = Accessor.getComponentSize(indices.componentType);
      copy.sparse = {
        count: sparse.count,
        indices: { ...indices, bufferView: await within(indices, sparse.count, indexBytes) },
        values: { ...values, bufferView: await within(values, sparse.count, bytes) },
      };
    }
    this.tickets.set(index, this.accessors.length);
    return this.accessors.push(copy) - 1;
  }

  /** The accessors, by ticket. A decoder is loaded only if the extract has need of it. */
  async unpack(loadDracoWasm: LoadDracoWasm): Promise<Accessor[]> {
    const io = new SealedIO().setLogger(new Logger(Logger.Verbosity.SILENT));
    const extensionsUsed: string[] = [];
    if (this.views.some(({ extensions }) => extensions)) {
      const { MeshoptDecoder } = await import('meshoptimizer/decoder');
      await MeshoptDecoder.ready;
      io.registerExtensions([(await import('./compression')).EXTMeshoptCompression]);
      io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
      extensionsUsed.push(MESHOPT);
    }
    if (this.dracoMeshes.size > 0) {
      io.registerExtensions([(await import('./compression')).KHRDracoMeshCompression]);
      extensionsUsed.push(DRACO);
    }
    const json: GLTF.IGLTF = {
      asset: { version: '2.0' },
      extensionsUsed,
      buffers: this.buffers.map(({ length }, index) => ({ uri: `${index}`, byteLength: length })),
      bufferViews: this.views,
      accessors: this.accessors,
      meshes: [{ primitives: [...this.dracoMeshes.values()].map(({ mesh }) => mesh) }],
    };
    const resources = Object.fromEntries(this.buffers.entries()) as JSONDocument['resources'];
    const read = async (draco?: unknown): Promise<Accessor[]> => {
      try {
        io.registerDependencies({ 'draco3d.decoder': draco });
        return (await io.readJSON({ json, resources })).getRoot().listAccessors();
      } catch (error) {
        // All else has been checked, so only a decoder has cause to throw.
        throw extensionsUsed.length > 0 ? damaged('a compressed mesh cannot be unpacked') : error;
      }
    };
    return this.dracoMeshes.size > 0 ? withDracoDecoder(loadDracoWasm, read) : read();
  }

  private async view(index: number): Promise<number> {
    const known = this.viewPlaces.get(index);
    if (known !== undefined) return known;
    const view: Entry<'bufferViews'> = this.gltf.get('bufferViews', index);
    // The two extensions differ only in what the one decoder is asked to do.
    const packed = view.extensions?.KHR_meshopt_compression ?? view.extensions?.EXT_meshopt_compression;
    const byteLength = packed ? packed.count * packed.byteStride : view.byteLength;
    if (packed && !suitsDecoder(packed)) throw damaged(`buffer view ${index} has sizes that meshopt does not allow`);
    if (packed) this.room.spend(Math.max(byteLength, packed.byteLength));
    const buffer = this.buffers.push(await this.resources.slice(this.gltf, packed ?? view)) - 1;
    const extensions = packed && { [MESHOPT]: { ...packed, buffer, byteOffset: 0 } };
    this.viewPlaces.set(index, this.views.length);
    return this.views.push({ buffer, byteLength, byteStride: view.byteStride || undefined, extensions }) - 1;
  }

  private async dracoMesh(index: number, declared: number): Promise<GLTF.IMeshPrimitive> {
    if (!this.dracoMeshes.has(index)) {
      const bufferView = await this.view(index);
      const stream = this.buffers[this.views[bufferView].buffer];
      const { triangles, vertices } = dracoCounts(stream);
      // Many views may share one stream, and each is copied to the decoder.
      this.room.spend(stream.length + vertices * VERTEX_BYTES);
      const indices = this.accessors.push({ type: 'SCALAR', componentType: 5125, count: 0 }) - 1;
      const mesh = { indices, attributes: {}, extensions: { [DRACO]: { bufferView, attributes: {} } } };
      this.dracoMeshes.set(index, { mesh, triangles });
    }
    const { mesh, triangles } = this.dracoMeshes.get(index)!;
    if (triangles <= declared) return mesh;
    throw damaged(`a Draco mesh holds ${counted(triangles)} triangles, where the model says ${counted(declared)}`);
  }
}

/** The decoder takes these on trust, and would write outside its own arrays. */
function suitsDecoder({ mode, filter = 'NONE', byteStride, count }: Meshopt): boolean {
  if (mode !== 'ATTRIBUTES')
    return filter === 'NONE' && [2, 4].includes(byteStride) && (mode === 'INDICES' || count % 3 === 0);
  const strides = { NONE: undefined, EXPONENTIAL: undefined, QUATERNION: [8], OCTAHEDRAL: [4, 8], COLOR: [4, 8] }[
    filter
  ];
  return strides?.includes(byteStride) ?? byteStride % 4 === 0;
}
