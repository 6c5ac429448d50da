/**
 * The parts of a model's JSON that make ground. An entry is checked when it is first asked for, so a fault in
 * something that we never use, such as an animation, stops nothing.
 */
import * as v from 'valibot';
import { FORMAT } from '../../game/arenas/file/fields';
import { damaged, ModelError, quoted } from '../limits';

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const index = v.optional(whole);
const offset = v.optional(whole, 0);
const numbers = (length: number): v.GenericSchema<number[]> =>
  v.pipe(v.array(v.pipe(v.number(), v.finite())), v.length(length));
/** For what only colours the ground, or names it. A fault there is no reason to refuse a model. */
const loose = <T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | undefined> =>
  v.fallback(v.optional(schema), undefined);
const attributes = v.record(v.string(), whole);

const textureUse = v.object({
  index: whole,
  texCoord: offset,
  extensions: loose(
    v.object({
      KHR_texture_transform: v.object({
        offset: v.optional(numbers(2), [0, 0]),
        rotation: v.optional(v.number(), 0),
        scale: v.optional(numbers(2), [1, 1]),
        texCoord: index,
      }),
    }),
  ),
});

const primitive = v.object({
  attributes,
  indices: index,
  material: index,
  mode: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
  extensions: v.optional(
    v.object({ KHR_draco_mesh_compression: v.optional(v.object({ bufferView: whole, attributes })) }),
  ),
});

const meshopt = v.object({
  buffer: whole,
  byteOffset: offset,
  byteLength: whole,
  byteStride: v.pipe(whole, v.minValue(2), v.maxValue(256)),
  count: whole,
  mode: v.picklist(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
  filter: v.optional(v.picklist(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR'])),
});

const ENTRIES = {
  scenes: v.object({ name: loose(v.string()), nodes: v.optional(v.array(whole), []) }),
  nodes: v.object({
    name: loose(v.string()),
    children: v.optional(v.array(whole), []),
    mesh: index,
    skin: index,
    matrix: v.optional(numbers(16)),
    translation: v.optional(numbers(3), [0, 0, 0]),
    rotation: v.optional(numbers(4), [0, 0, 0, 1]),
    scale: v.optional(numbers(3), [1, 1, 1]),
    extensions: v.optional(v.object({ EXT_mesh_gpu_instancing: v.optional(v.object({ attributes })) })),
  }),
  skins: v.object({ joints: v.array(whole), inverseBindMatrices: index }),
  meshes: v.object({ primitives: v.optional(v.array(primitive), []) }),
  accessors: v.object({
    bufferView: index,
    byteOffset: offset,
    componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
    normalized: v.optional(v.boolean(), false),
    count: whole,
    type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT4']),
    min: loose(numbers(3)),
    max: loose(numbers(3)),
    sparse: v.optional(
      v.object({
        count: whole,
        indices: v.object({ bufferView: whole, byteOffset: offset, componentType: v.picklist([5121, 5123, 5125]) }),
        values: v.object({ bufferView: whole, byteOffset: offset }),
      }),
    ),
  }),
  bufferViews: v.object({
    buffer: whole,
    byteOffset: offset,
    byteLength: whole,
    byteStride: index,
    extensions: v.optional(
      v.object({ EXT_meshopt_compression: v.optional(meshopt), KHR_meshopt_compression: v.optional(meshopt) }),
    ),
  }),
  buffers: v.object({ uri: v.optional(v.string()) }),
  materials: v.object({
    pbrMetallicRoughness: loose(v.object({ baseColorFactor: loose(numbers(4)), baseColorTexture: loose(textureUse) })),
    extensions: loose(
      v.object({
        KHR_materials_pbrSpecularGlossiness: v.object({
          diffuseFactor: loose(numbers(4)),
          diffuseTexture: loose(textureUse),
        }),
      }),
    ),
  }),
  textures: v.object({ source: index }),
  images: v.object({ uri: v.optional(v.string()), bufferView: index }),
};

type List = keyof typeof ENTRIES;
export type Entry<Name extends List> = v.InferOutput<(typeof ENTRIES)[Name]>;
export type Primitive = v.InferOutput<typeof primitive>;
export type TextureUse = v.InferOutput<typeof textureUse>;
export type Meshopt = v.InferOutput<typeof meshopt>;

const ROOT = v.looseObject({
  asset: v.object({ version: v.string() }),
  scene: offset,
  extensionsRequired: v.optional(v.array(v.string()), []),
});

/** Those that we read, and those that change only how a model looks. */
const HARMLESS =
  /^((KHR|EXT)_(materials|texture|lights)_\w+|(KHR|EXT)_meshopt_compression|KHR_draco_mesh_compression|KHR_mesh_quantization|EXT_mesh_gpu_instancing)$/;

function checked<Schema extends v.GenericSchema>(schema: Schema, value: unknown, place: string): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = [place, v.getDotPath(issue)].filter(Boolean).join('.');
  throw damaged(`${quoted(path)} ${issue.input === undefined ? 'is missing' : 'has a value that glTF does not allow'}`);
}

export class Gltf {
  /** The index of the scene to show. */
  readonly scene: number;
  private readonly root: Record<string, unknown>;
  private readonly known = new Map<unknown, Map<number, unknown>>();

  constructor(json: unknown) {
    const { asset, format } = json as Record<string, unknown>;
    if (format === FORMAT) throw new ModelError('it is an arena already');
    if (!asset) throw new ModelError('it is JSON, but not a glTF model');
    const root = (this.root = checked(ROOT, json, ''));
    const { version } = root.asset;
    if (!/^2\b/.test(version)) throw new ModelError(`it is glTF ${quoted(version)}, and only glTF 2 can be read`);
    const unknown = root.extensionsRequired.find((name) => !HARMLESS.test(name));
    if (unknown) throw new ModelError(`it cannot be read without the extension ${quoted(unknown)}: export it without`);
    this.scene = root.scene;
  }

  count(list: List | 'animations'): number {
    const entries = this.root[list];
    return Array.isArray(entries) ? entries.length : 0;
  }

  /** Returns the same object on every call. */
  get<Name extends List>(list: Name, at: number): Entry<Name> {
    const known = this.known.get(list) ?? new Map<number, unknown>();
    this.known.set(list, known);
    if (!known.has(at)) {
      const entry = at < this.count(list) ? (this.root[list] as unknown[])[at] : undefined;
      known.set(at, checked(ENTRIES[list], entry, `${list}.${at}`));
    }
    return known.get(at) as Entry<Name>;
  }
}
