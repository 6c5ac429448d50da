/** Gathers rows of points into one mesh for each surface, with a chequer that follows the rows round their bends. */
import type { Vec3 } from '../../view';
import type { Solid, Surface } from '../arena';
import { length } from '../geometry';

const TILE_METRES = 2;

interface Sheet {
  vertices: number[];
  tiling: number[];
  triangles: number[];
}

const distance = (a: Vec3, b: Vec3): number => length(length(a[0] - b[0], a[2] - b[2]), a[1] - b[1]);

/** The distance from the first of some things to each of them in turn. */
function runningTotals<T>(things: T[], between: (a: T, b: T) => number): number[] {
  let total = 0;
  return things.map((thing, i) => (total += i && between(things[i - 1], thing)));
}

/** An even number, so that the colours alternate from one skin into the next. */
const tilesIn = (metres: number): number => 2 * Math.max(1, Math.round(metres / TILE_METRES / 2));
const last = <T>(things: T[]): T => things[things.length - 1];

export class Sheets {
  private readonly sheets = new Map<Surface, Sheet>();

  /** Stretches a skin over rows that each run from left to right. They need not have as many points as each other. */
  skin(surface: Surface, rows: Vec3[][]): void {
    const sheet = this.sheets.get(surface) ?? { vertices: [], tiling: [], triangles: [] };
    this.sheets.set(surface, sheet);
    const along = runningTotals(rows, (a, b) => (distance(a[0], b[0]) + distance(last(a), last(b))) / 2);
    const across = rows.map((row) => runningTotals(row, distance));
    const tilesAlong = tilesIn(last(along));
    const isRing = distance(rows[0][0], last(rows[0])) < 1e-6;
    const tilesRound = tilesIn(across.reduce((sum, row) => sum + last(row), 0) / rows.length);
    const tilesAcross = (metres: number, whole: number): number =>
      isRing ? (tilesRound * metres) / whole : (metres - whole / 2) / TILE_METRES;
    rows.forEach((row, i) => {
      const first = sheet.vertices.length / 3;
      row.forEach((point, n) => {
        sheet.vertices.push(...point);
        sheet.tiling.push((tilesAlong * along[i]) / last(along), tilesAcross(across[i][n], last(across[i])));
      });
      if (i > 0) stitch(sheet.triangles, first - rows[i - 1].length, first, first + row.length);
    });
  }

  solids(): Solid[] {
    return [...this.sheets].map(([surface, { vertices, tiling, triangles }]) => ({
      shape: {
        kind: 'mesh',
        vertices: Float32Array.from(vertices),
        triangles: Uint32Array.from(triangles),
        tiling: Float32Array.from(tiling),
      },
      position: [0, 0, 0],
      rotation: [0, 0, 0, 1],
      surface,
    }));
  }
}

/** Zips two rows together, whose vertices run from `near` up to `far`, and from there up to `end`. */
function stitch(triangles: number[], near: number, far: number, end: number): void {
  const [nearSteps, farSteps] = [far - near - 1, end - far - 1];
  for (let i = 0, j = 0; i < nearSteps || j < farSteps;) {
    const isNearBehind = j === farSteps || (i < nearSteps && (i + 0.5) * farSteps <= (j + 0.5) * nearSteps);
    const [a, b] = [near + i, far + j];
    triangles.push(a, isNearBehind ? near + ++i : far + ++j, b);
  }
}
