/** Collects grids of vertices into a geometry with the attributes that the platform shader reads. */
import { BufferGeometry, Float32BufferAttribute } from 'three';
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
interface Common {
  solid: number;
  colour: Rgb;
  grid: number[];
  /** The direction in which a launch pad throws. */
  heading: number;
  scalloped: boolean;
}

const SIZES = { position: 3, normal: 3, paint: 3, edges: 4, detail: 4, grid: 4 };

export class Sheets {
  private readonly indices: number[] = [];
  private readonly data: Record<string, number[]> = Object.fromEntries(Object.keys(SIZES).map((name) => [name, []]));

  add(rows: Vertex[][], common: Common): void {
    const width = rows[0].length;
    const corners = [0, 1, width + 1, 0, width + 1, width];
    const indices = [];
    for (let at = 0; at < (rows.length - 1) * width; at++) {
      if (at % width < width - 1) indices.push(...corners.map((corner) => at + corner));
    }
    this.addTriangles(rows.flat(), indices, common);
  }

  addTriangles(vertices: Vertex[], indices: number[], common: Common): void {
    const { data } = this;
    const first = data.position.length / 3;
    for (const { position, normal, edges, belowTop = 0, along = 0, tile, colour } of vertices) {
      data.position.push(...position);
      data.normal.push(...normal);
      data.paint.push(...(colour ?? common.colour));
      data.edges.push(...(edges ?? [FAR, FAR, FAR, FAR]));
      data.detail.push(common.solid, belowTop, common.scalloped ? along : 0, common.heading);
      data.grid.push(...(tile ? [0, 0, ...tile] : common.grid));
    }
    for (const index of indices) this.indices.push(first + index);
  }

  build(): BufferGeometry {
    const geometry = new BufferGeometry().setIndex(this.indices);
    for (const [name, size] of Object.entries(SIZES)) {
      geometry.setAttribute(name, new Float32BufferAttribute(this.data[name], size));
    }
    return geometry;
  }
}
