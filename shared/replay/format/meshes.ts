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
}

export const MILLIMETRES = 1000;
const MOST_STEPS = MAX_METRES * MILLIMETRES;
/** An index is guessed to be that of the same corner, two triangles back: the one in the last quad. */
const QUAD_CORNERS = 6;

export const sizeOf = ({ vertices, triangles }: Mesh): MeshSize => ({
  vertexCount: vertices.length / 3,
  triangleCount: triangles.length / 3,
});

/** A difference of two indices fits three bytes, and one of two coordinates four. */
const mostBytes = (sizes: readonly MeshSize[]): number =>
  sizes.reduce((bytes, { vertexCount, triangleCount }) => bytes + 12 * vertexCount + 9 * triangleCount, 0);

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

const guess = (steps: Int32Array, axis: number, a: number, b: number, c: number): number =>
  a < 0 ? 0 : steps[3 * a + axis] + steps[3 * b + axis] - steps[3 * c + axis];

export function packMeshes(meshes: readonly Mesh[]): Uint8Array {
  const out = new ByteWriter(mostBytes(meshes.map(sizeOf)));
  for (const { triangles } of meshes)
    triangles.forEach((index, at) =>
      out.varint(zigzag(index - (at < QUAD_CORNERS ? 0 : triangles[at - QUAD_CORNERS]))),
    );
  for (const { vertices, triangles } of meshes) {
    const steps = Int32Array.from(vertices, (metres) => Math.round(metres * MILLIMETRES));
    visitVertices(triangles, vertices.length / 3, (vertex, a, b, c) => {
      for (let axis = 0; axis < 3; axis++) out.varint(zigzag(steps[3 * vertex + axis] - guess(steps, axis, a, b, c)));
    });
  }
  return pack(out.take());
}

/** `sizes` are from the header, which holds them within the limits. */
export function unpackMeshes(packed: Uint8Array, sizes: readonly MeshSize[]): Mesh[] {
  const from = new ByteReader(unpack(packed, mostBytes(sizes)));
  const indices = sizes.map((size) => readTriangles(from, size));
  return indices.map((triangles, i) => {
    return { kind: 'mesh', vertices: readVertices(from, triangles, sizes[i].vertexCount), triangles };
  });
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

function readVertices(from: ByteReader, triangles: Uint32Array, vertexCount: number): Float32Array {
  const steps = new Int32Array(3 * vertexCount);
  const vertices = new Float32Array(steps.length);
  visitVertices(triangles, vertexCount, (vertex, a, b, c) => {
    for (let axis = 0; axis < 3; axis++) {
      const value = unzigzag(from.varint()) + guess(steps, axis, a, b, c);
      if (Math.abs(value) > MOST_STEPS) throw new DecodeError('a vertex is out of range');
      steps[3 * vertex + axis] = value;
      vertices[3 * vertex + axis] = value / MILLIMETRES;
    }
  });
  return vertices;
}
