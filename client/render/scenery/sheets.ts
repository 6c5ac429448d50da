/** Collects grids of vertices into a geometry with the attributes that the platform shader reads. */
import { BufferAttribute, BufferGeometry, InterleavedBuffer, InterleavedBufferAttribute } from 'three';
import type { Vec3 } from '../../../shared/game/view';
import type { Rgb } from '../colour';

/** The distance to an edge that is not there. */
export const FAR = 99;

export interface Vertex {
  position: Vec3;
  normal: Vec3;
  /** Metres to each free edge of the top. */
  edges?: number[];
  belowTop?: number;
  /** Metres along the side. */
  along?: number;
  /** On a mesh: its place on the chequer. */
  tile?: number[];
  /** In place of the solid's own. */
  colour?: Rgb;
}

/** Joins rows of vertices into a sheet. Seen from outside, a row runs to the right and the next row lies above it. */
export type Sheet = (rows: Vertex[][]) => void;

/** What all the vertices of a solid share. */
export interface Common {
  solid: number;
  colour: Rgb;
  grid: number[];
  /** The direction in which a launch pad throws. */
  heading: number;
  scalloped: boolean;
}

/** Plain data, so that a worker can make it. */
export interface SheetArrays {
  values: Float32Array;
  indices: Uint32Array;
}

const SIZES = { position: 3, normal: 3, paint: 3, edges: 4, detail: 4, grid: 4 };
const FLOATS = 21;
const NO_EDGES = [FAR, FAR, FAR, FAR];

/** The same, or a longer copy. */
function withRoom<List extends Float32Array | Uint32Array>(list: List, length: number): List {
  if (length <= list.length) return list;
  const longer = new (list.constructor as new (length: number) => List)(2 * length);
  longer.set(list);
  return longer;
}

export class Sheets {
  private values = new Float32Array();
  private indices = new Uint32Array();
  private vertexCount = 0;
  private indexCount = 0;

  add(rows: Vertex[][], common: Common): void {
    const width = rows[0].length;
    rows.forEach((row, above) =>
      row.forEach((vertex, right) => {
        const at = this.vertex(vertex, common);
        if (above === 0 || right === 0) return;
        for (const back of [width + 1, width, 0, width + 1, 0, 1]) this.corner(at - back);
      }),
    );
  }

  /** Keeps nothing of `vertex`, so a caller may fill one object again and again. Returns its index. */
  vertex(
    { position, normal, edges = NO_EDGES, belowTop = 0, along = 0, tile, colour }: Vertex,
    common: Common,
  ): number {
    const at = FLOATS * this.vertexCount;
    const values = (this.values = withRoom(this.values, at + FLOATS));
    for (let i = 0; i < 3; i++) {
      values[at + i] = position[i];
      values[at + 3 + i] = normal[i];
      values[at + 6 + i] = (colour ?? common.colour)[i];
    }
    for (let i = 0; i < 4; i++) {
      values[at + 9 + i] = edges[i];
      values[at + 17 + i] = tile ? (i < 2 ? 0 : tile[i - 2]) : common.grid[i];
    }
    values[at + 13] = common.solid;
    values[at + 14] = belowTop;
    values[at + 15] = common.scalloped ? along : 0;
    values[at + 16] = common.heading;
    return this.vertexCount++;
  }

  /** Three make a triangle. */
  corner(vertex: number): void {
    this.indices = withRoom(this.indices, this.indexCount + 1);
    this.indices[this.indexCount++] = vertex;
  }

  finish(): SheetArrays {
    return { values: this.values.slice(0, FLOATS * this.vertexCount), indices: this.indices.slice(0, this.indexCount) };
  }
}

export function geometryOf({ values, indices }: SheetArrays): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  const buffer = new InterleavedBuffer(values, FLOATS);
  let offset = 0;
  for (const [name, size] of Object.entries(SIZES)) {
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, size, offset));
    offset += size;
  }
  return geometry;
}
