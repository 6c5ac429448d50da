/**
 * An arena as a grid of columns, each with a **cell** for every floor in it that a marble could stand on. A column's
 * top cell has the column's own number, and the cells under overhangs are numbered after all of those.
 */
import type { Layout, Solid } from '../arenas/arena';
import { axesOf, clamp, footprint, topAt } from '../arenas/geometry';
import { fixedTriangles, Probe, type TriangleTree } from '../physics/triangle-tree';

/** Cells are this wide, unless that would make more columns along a side than that. */
export const FINEST_CELL = 0.5;
const MOST_COLUMNS = 300;
/** In looks at a box or a triangle, and in cells. What lies beyond either limit is left off the map. */
const BUDGET = { looks: 30e6, cells: 200_000 };
/** The looks that it takes to measure the top of a solid. */
export const TOP_LOOKS = 8;
/** A marble fits under anything that is this far above the floor. */
const HEADROOM = 0.85;
/** A sheet may stand upright between two cells, where no look from above sees it. A ball like this one finds it. */
const FEELER = { height: 0.55, radius: 0.36, triangles: 256 };
const BOWL_THICKNESS = 0.3;
const SKY = 1000;

interface Slab {
  solid: Solid;
  top: number;
  underside: number;
}

const probe = new Probe();

export class Floors {
  /** By cell. −Infinity over a drop. */
  readonly heights: Float32Array;
  readonly ground: (Solid | undefined)[];
  /** By cell: the next one down in its column, or −1. */
  readonly below: number[];
  /** What to add to a column to get each of its neighbours: the four beside it, and then the corners. */
  readonly neighbours: number[];
  /** For the cells under overhangs, in order. */
  private readonly lower: { column: number; ceiling: number }[] = [];
  readonly cellSize: number;
  /** That of the lowest floor in play. */
  readonly floorHeight: number;
  /** What is left of the budget. */
  protected looks = BUDGET.looks;
  private readonly columns: number;
  /** The least x and z of the grid. */
  private readonly left: number;
  private readonly near: number;
  private readonly triangles: TriangleTree;

  /** `solids` are those of the layout's boxes, cylinders and bowls that count. Its fixed meshes all do. */
  constructor(
    private readonly layout: Layout,
    solids: readonly Solid[],
  ) {
    const { x, z, halfWidth, floorHeight } = layout.field ?? { x: 0, z: 0, halfWidth: layout.radius, floorHeight: 0 };
    const half = Math.ceil(halfWidth) + 1;
    const columns = (this.columns = Math.min(MOST_COLUMNS, (2 * half) / FINEST_CELL));
    this.cellSize = (2 * half) / columns;
    this.left = x - half;
    this.near = z - half;
    this.floorHeight = floorHeight;
    this.triangles = fixedTriangles(layout);
    this.neighbours = [1, -1, columns, -columns, columns + 1, columns - 1, 1 - columns, -1 - columns];
    this.below = Array<number>(columns * columns).fill(-1);
    this.ground = Array<undefined>(columns * columns).fill(undefined);
    const heights = Array<number>(columns * columns).fill(-Infinity);
    const fixed = solids.filter(({ motion, spin, shape }) => !motion && !spin && shape.kind !== 'mesh');
    const sized = fixed.map((solid) => ({ solid, half: footprint(solid) }));
    // The outermost columns stay empty, so that every floor has all of its neighbours.
    for (let first = columns; first < columns * (columns - 1); first += columns) {
      const inRow = sized.filter(({ solid, half }) => Math.abs(this.zOf(first) - solid.position[2]) < half[1] + 0.1);
      for (let column = first + 1; column < first + columns - 1 && this.looks > 0; column++) {
        const x = this.xOf(column);
        const over = inRow.filter(({ solid, half }) => Math.abs(x - solid.position[0]) < half[0] + 0.1);
        this.looks -= inRow.length + 4 * TOP_LOOKS * over.length;
        this.survey(column, over, heights);
      }
    }
    this.heights = Float32Array.from(heights);
  }

  /** The cell whose floor a point is above. With no height, it is the top one. */
  cellAt(x: number, z: number, y = Infinity): number {
    const last = this.columns - 1;
    const column = clamp((x - this.left) / this.cellSize, 0, last) | 0;
    return this.cellIn((clamp((z - this.near) / this.cellSize, 0, last) | 0) * this.columns + column, y);
  }

  /** Where a marble gets to, or what it runs into, if it rolls from a cell to a point nearby. */
  cellFrom(cell: number, x: number, z: number): number {
    return this.cellAt(x, z, this.heights[cell] + HEADROOM);
  }

  /** The same for one of the `neighbours`. */
  beside(cell: number, offset: number): number {
    return this.cellIn(this.columnOf(cell) + offset, this.heights[cell] + HEADROOM);
  }

  columnOf(cell: number): number {
    const tops = this.columns * this.columns;
    return cell < tops ? cell : this.lower[cell - tops].column;
  }

  xOf(cell: number): number {
    return ((this.columnOf(cell) % this.columns) + 0.5) * this.cellSize + this.left;
  }

  zOf(cell: number): number {
    return (Math.floor(this.columnOf(cell) / this.columns) + 0.5) * this.cellSize + this.near;
  }

  isByUprightSheet(cell: number): boolean {
    const { triangles } = this;
    if (this.looks <= 0) return false;
    const scale = this.cellSize / FINEST_CELL;
    probe.moveTo({ x: this.xOf(cell), y: this.heights[cell] + scale * FEELER.height, z: this.zOf(cell) });
    probe.range = scale * FEELER.radius;
    const count = triangles.near(probe, FEELER.triangles);
    this.looks -= triangles.tried;
    for (let i = 0; i < count; i++) if (triangles.measure(triangles.found[i], probe)) return true;
    return false;
  }

  private cellIn(column: number, y: number): number {
    const { below, lower } = this;
    let cell = column;
    while (below[cell] >= 0 && lower[below[cell] - this.columns * this.columns].ceiling > y) cell = below[cell];
    return cell;
  }

  private survey(column: number, solids: { solid: Solid }[], heights: number[]): void {
    const [x, z] = [this.xOf(column), this.zOf(column)];
    let slabs = this.slabsAt(solids, x, z);
    // A second look, a little to one side, sees across the cracks between solids.
    if (slabs.length === 0) slabs = this.slabsAt(solids, x + 0.08, z + 0.05);
    let cell = column;
    let ceiling = Infinity;
    for (const { solid, top, underside } of slabs) {
      if (ceiling - top > HEADROOM) {
        if (ceiling < Infinity) {
          if (heights.length === BUDGET.cells) return;
          cell = this.below[cell] = this.below.push(-1) - 1;
          this.lower.push({ column, ceiling });
        }
        heights[cell] = top;
        this.ground[cell] = solid;
      }
      ceiling = Math.min(ceiling, underside);
    }
  }

  /** Everything fixed that an upright line passes through, from the top down. */
  private slabsAt(solids: { solid: Solid }[], x: number, z: number): Slab[] {
    const slabs: Slab[] = [];
    for (const { solid } of solids) {
      const top = topAt(solid, x, z);
      if (top > -Infinity) slabs.push({ solid, top, underside: top - thicknessOf(solid) });
    }
    const { triangles, layout } = this;
    for (let y = SKY; y > layout.fallHeight && this.looks > 0; y = probe.y - 0.01) {
      probe.range = 1e-4;
      const triangle = triangles.cast({ x, y, z }, { x, y: layout.fallHeight, z }, probe);
      this.looks -= triangles.tried;
      if (triangle < 0) break;
      slabs.push({ solid: layout.solids[triangles.solidOf(triangle)], top: probe.y, underside: probe.y });
    }
    return slabs.sort((a, b) => b.top - a.top);
  }
}

/** Measured upright. */
function thicknessOf({ shape, rotation }: Solid): number {
  if (shape.kind === 'box') return (2 * shape.halfSize[1]) / Math.abs(axesOf(rotation)[1][1]);
  return shape.kind === 'cylinder' ? 2 * shape.halfHeight : BOWL_THICKNESS;
}
