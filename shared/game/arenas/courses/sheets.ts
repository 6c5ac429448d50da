/** Gathers rows of points into one mesh for each surface. */
import type { Vec3 } from '../../view';
import type { Solid, Surface } from '../arena';

class Sheet {
  readonly vertices: number[] = [];
  readonly triangles: number[] = [];
  private readonly known = new Map<string, number>();

  /** Pieces that meet share their vertices, so that no seam is drawn between them. */
  indexOf(point: Vec3): number {
    const key = point.map((value) => Math.round(value * 1024)).join();
    let index = this.known.get(key);
    if (index === undefined) {
      this.known.set(key, (index = this.vertices.length / 3));
      this.vertices.push(...point);
    }
    return index;
  }

  /** Zips two rows together. They need not have as many points as each other. */
  stitch(near: number[], far: number[]): void {
    for (let i = 0, j = 0; i < near.length - 1 || j < far.length - 1;) {
      const isNearBehind = (i + 0.5) * (far.length - 1) <= (j + 0.5) * (near.length - 1);
      const [a, b] = [near[i], far[j]];
      const c = j === far.length - 1 || (i < near.length - 1 && isNearBehind) ? near[++i] : far[++j];
      if (a !== b && b !== c && c !== a) this.triangles.push(a, c, b);
    }
  }
}

export class Sheets {
  private readonly sheets = new Map<Surface, Sheet>();

  /** Stretches a skin over rows that each run from left to right. */
  skin(surface: Surface, rows: Vec3[][]): void {
    const sheet = this.sheets.get(surface) ?? new Sheet();
    this.sheets.set(surface, sheet);
    const indices = rows.map((row) => row.map((point) => sheet.indexOf(point)));
    for (let i = 1; i < indices.length; i++) sheet.stitch(indices[i - 1], indices[i]);
  }

  solids(): Solid[] {
    return [...this.sheets].map(([surface, { vertices, triangles }]) => ({
      shape: { kind: 'mesh', vertices: Float32Array.from(vertices), triangles: Uint32Array.from(triangles) },
      position: [0, 0, 0],
      rotation: [0, 0, 0, 1],
      surface,
    }));
  }
}
