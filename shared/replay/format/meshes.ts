/**
 * The triangles of an arena's meshes, which are far too many for the header's JSON. Each number is stored as its
 * difference from a guess. On a track that is laid out in rows the guesses are nearly all right, and that compresses.
 */
import type { Mesh } from '../../game/arenas/arena';
import { ByteReader, ByteWriter, DecodeError } from '../../netcode/core/bytes';
import { MAX_METRES } from './limits';
import { pack, unpack, unzigzag, zigzag } from './packing';

export interface MeshSize {
  vertexCount: number;
  triangleCount: number;
  hasTiling?: boolean;
}

/** Some numbers for each vertex. */
interface Attribute {
  stride: number;
  stepsPerUnit: number;
}

export const MILLIMETRES = 1000;
const POSITIONS: Attribute = { stride: 3, stepsPerUnit: MILLIMETRES };
const TILING: Attribute = { stride: 2, stepsPerUnit: 64 };
/** In metres, or in tiles. */
const MOST = MAX_METRES;
/** An index is guessed to be that of the same corner, two triangles back: the one in the last quad. */
const QUAD_CORNERS = 6;

export const sizeOf = ({ vertices, triangles, tiling }: Mesh): MeshSize => ({
  vertexCount: vertices.length / 3,
  triangleCount: triangles.length / 3,
  hasTiling: tiling && true,
});

/** A difference of two indices or of two tilings fits three bytes, and one of two coordinates four. */
const mostBytes = (sizes: readonly MeshSize[]): number =>
  sizes.reduce((bytes, { vertexCount, triangleCount }) => bytes + 18 * vertexCount + 9 * triangleCount, 0);

/**
 * Visits each vertex once, with a guess at it from those visited before: a + b − c. A vertex that is new in a triangle
 * completes the parallelogram on that triangle's far edge, if an earlier triangle has the edge too. If none has, the
 * guess is the vertex visited last, or for the very first the origin, which is the index −1.
 */
function visitVertices(
  triangles: Uint32Array,
  vertexCount: number,
  visit: (vertex: number, a: number, b: number, c: number) => void,
): void {
  const isVisited = new Uint8Array(vertexCount);
  const opposites = new Map<number, number>();
  const edgeOf = (a: number, b: number): number => Math.min(a, b) * vertexCount + Math.max(a, b);
  let last = -1;
  const meet = (vertex: number, a: number, b: number): void => {
    if (isVisited[vertex]) return;
    const opposite = opposites.get(edgeOf(a, b));
    if (opposite === undefined) visit(vertex, last, last, last);
    else visit(vertex, a, b, opposite);
    isVisited[(last = vertex)] = 1;
  };
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    meet(a, b, c);
    meet(b, c, a);
    meet(c, a, b);
    opposites.set(edgeOf(a, b), c).set(edgeOf(b, c), a).set(edgeOf(c, a), b);
  }
  for (let unused = 0; unused < vertexCount; unused++) meet(unused, -1, -1);
}

const guess = (steps: Int32Array, stride: number, part: number, a: number, b: number, c: number): number =>
  a < 0 ? 0 : steps[stride * a + part] + steps[stride * b + part] - steps[stride * c + part];

export function packMeshes(meshes: readonly Mesh[]): Uint8Array {
  const out = new ByteWriter(mostBytes(meshes.map(sizeOf)));
  for (const { triangles } of meshes)
    triangles.forEach((index, at) =>
      out.varint(zigzag(index - (at < QUAD_CORNERS ? 0 : triangles[at - QUAD_CORNERS]))),
    );
  for (const { vertices, triangles } of meshes) writeValues(vertices, POSITIONS, triangles, out);
  for (const { tiling, triangles } of meshes) if (tiling) writeValues(tiling, TILING, triangles, out);
  return pack(out.take());
}

function writeValues(
  values: Float32Array,
  { stride, stepsPerUnit }: Attribute,
  triangles: Uint32Array,
  out: ByteWriter,
): void {
  const steps = Int32Array.from(values, (value) => Math.round(Math.max(-MOST, Math.min(MOST, value)) * stepsPerUnit));
  visitVertices(triangles, values.length / stride, (vertex, a, b, c) => {
    for (let part = 0; part < stride; part++)
      out.varint(zigzag(steps[stride * vertex + part] - guess(steps, stride, part, a, b, c)));
  });
}

/** `sizes` are from the header, which holds them within the limits. */
export function unpackMeshes(packed: Uint8Array, sizes: readonly MeshSize[]): Mesh[] {
  const from = new ByteReader(unpack(packed, mostBytes(sizes)));
  const indices = sizes.map((size) => readTriangles(from, size));
  const read = (attribute: Attribute, mesh: number): Float32Array =>
    readValues(from, attribute, indices[mesh], sizes[mesh].vertexCount);
  const meshes = indices.map((triangles, i): Mesh => ({ kind: 'mesh', vertices: read(POSITIONS, i), triangles }));
  return meshes.map((mesh, i) => (sizes[i].hasTiling ? { ...mesh, tiling: read(TILING, i) } : mesh));
}

function readTriangles(from: ByteReader, { vertexCount, triangleCount }: MeshSize): Uint32Array {
  const triangles = new Uint32Array(3 * triangleCount);
  for (let at = 0; at < triangles.length; at++) {
    const index = unzigzag(from.varint()) + (at < QUAD_CORNERS ? 0 : triangles[at - QUAD_CORNERS]);
    if (index < 0 || index >= vertexCount) throw new DecodeError('a triangle has a corner that its mesh lacks');
    triangles[at] = index;
  }
  return triangles;
}

function readValues(
  from: ByteReader,
  { stride, stepsPerUnit }: Attribute,
  triangles: Uint32Array,
  vertexCount: number,
): Float32Array {
  const steps = new Int32Array(stride * vertexCount);
  const values = new Float32Array(steps.length);
  visitVertices(triangles, vertexCount, (vertex, a, b, c) => {
    for (let part = 0; part < stride; part++) {
      const value = unzigzag(from.varint()) + guess(steps, stride, part, a, b, c);
      if (Math.abs(value) > MOST * stepsPerUnit) throw new DecodeError('a vertex is out of range');
      steps[stride * vertex + part] = value;
      values[stride * vertex + part] = value / stepsPerUnit;
    }
  });
  return values;
}
