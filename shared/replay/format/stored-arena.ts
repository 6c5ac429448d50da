/** An arena on its way into a file and out again: JSON for the header, and blocks that hold its meshes. */
import type { Layout, Mesh, Solid } from '../../game/arenas/arena';
import type { Raced } from '../../game/arenas/fingerprint';
import type { Vec3 } from '../../game/view';
import { BlockKind, joinBytes, writeBlock } from './blocks';
import { MAX_BLOCK_BYTES } from './limits';
import { type MeshSize, MILLIMETRES, packMeshes, sizeOf, unpackMeshes } from './meshes';
import type { Header } from './schemas';

type ArenaJson = Header['arena'];

export interface StoredArena {
  json: ArenaJson;
  /** Empty if it has no meshes. */
  meshBlocks: Uint8Array;
}

/** A time trial begins a file at every restart, and must not wait for the meshes to be packed again. */
const stored = new WeakMap<Layout, StoredArena>();

export function storeArena(layout: Layout): StoredArena {
  let arena = stored.get(layout);
  if (!arena) stored.set(layout, (arena = { json: toJson(layout), meshBlocks: meshBlocksOf(layout) }));
  return arena;
}

const toMillimetres = (points: readonly Vec3[]): Vec3[] =>
  points.map((point) => point.map((metres) => Math.round(metres * MILLIMETRES) / MILLIMETRES) as Vec3);

const tintsOf = ({ tints }: Mesh): [string, number][] | undefined =>
  tints?.map(({ tint, triangles }) => [tint, triangles]);

function toJson(layout: Layout): ArenaJson {
  const { id, name, theme, starts, goals, radius, fallHeight, course, pads, ballSpots, looseBalls } = layout;
  const solids = layout.solids.map(({ shape, ...rest }) => ({
    shape: shape.kind === 'mesh' ? { kind: shape.kind, ...sizeOf(shape), tints: tintsOf(shape) } : shape,
    ...rest,
  }));
  const arena = { id, name, theme, solids, starts, goals, radius, fallHeight };
  if (!course) return arena;
  const fastLines = course.fastLines?.map(({ from, to, points }) => ({ from, to, points: toMillimetres(points) }));
  return {
    ...arena,
    course: { gates: course.gates, path: toMillimetres(course.path), fastLines },
    pads,
    ballSpots: toMillimetres(ballSpots.slice(0, looseBalls)),
  };
}

function meshBlocksOf({ solids }: Layout): Uint8Array {
  const meshes = solids.flatMap(({ shape }) => (shape.kind === 'mesh' ? shape : []));
  const packed = meshes.length > 0 ? packMeshes(meshes) : new Uint8Array();
  return joinBytes(
    Array.from({ length: Math.ceil(packed.length / MAX_BLOCK_BYTES) }, (_, i) =>
      writeBlock(BlockKind.meshes, packed.subarray(i * MAX_BLOCK_BYTES, (i + 1) * MAX_BLOCK_BYTES)),
    ),
  );
}

export const meshSizesIn = ({ solids }: ArenaJson): MeshSize[] =>
  solids.flatMap(({ shape }) => (shape.kind === 'mesh' ? shape : []));

/** `payloads` are those of the file's blocks of meshes. Throws a DecodeError if they are not what the header says. */
export function readMeshes(arena: ArenaJson, payloads: readonly Uint8Array[]): Mesh[] {
  const sizes = meshSizesIn(arena);
  return sizes.length > 0 ? unpackMeshes(joinBytes(payloads), sizes) : [];
}

const LOST_MESH: Mesh = { kind: 'mesh', vertices: new Float32Array(), triangles: new Uint32Array() };

/** A mesh that was lost is left empty, so that every solid keeps its index. */
export function restoreArena(json: ArenaJson, meshes: readonly Mesh[]): Raced {
  let next = 0;
  const solids = json.solids.map(({ shape, ...rest }): Solid => {
    if (shape.kind !== 'mesh') return { ...rest, shape };
    const mesh = meshes.at(next++);
    const tints = mesh && shape.tints?.map(([tint, triangles]) => ({ tint, triangles }));
    return { ...rest, shape: { ...(mesh ?? LOST_MESH), ...(tints && { tints }) } };
  });
  return { ...json, solids, blurb: '', pads: json.pads ?? [] };
}
