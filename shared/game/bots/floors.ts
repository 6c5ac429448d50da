/**
 * An arena as a grid of columns, each with a **cell** for every floor in it that a marble could stand on. A column's
 * top cell has the column's own number, and the cells under overhangs are numbered after all of those.
 */
import type { Layout, Solid } from '../arenas/arena';
import { axesOf, clamp, topAt } from '../arenas/geometry';
import { fixedTriangles, Probe, type TriangleTree } from '../physics/triangle-tree';

export const CELL_SIZE = 0.5;
/** A marble fits under anything that is this far above the floor. */
const HEADROOM = 0.85;
/** A sheet may stand upright between two cells, where no look from above sees it. A ball like this one finds it. */
const FEELER = { height: 0.55, radius: 0.36 };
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
  private readonly columns: number;
  private readonly halfWidth: number;
  private readonly triangles: TriangleTree;

  /** `solids` are those of the layout's boxes, cylinders and bowls that count. Its fixed meshes all do. */
  constructor(
    private readonly layout: Layout,
    private readonly solids: readonly Solid[],
  ) {
    this.halfWidth = Math.ceil(layout.radius) + 1;
    this.triangles = fixedTriangles(layout);
    const columns = (this.columns = (2 * this.halfWidth) / CELL_SIZE);
    this.neighbours = [1, -1, columns, -columns, columns + 1, columns - 1, 1 - columns, -1 - columns];
    this.below = Array<number>(columns * columns).fill(-1);
    this.ground = Array<undefined>(columns * columns).fill(undefined);
    const heights = Array<number>(columns * columns).fill(-Infinity);
    for (let column = 0; column < columns * columns; column++) this.survey(column, heights);
    this.heights = Float32Array.from(heights);
  }

  /** The cell whose floor a point is above. With no height, it is the top one. */
  cellAt(x: number, z: number, y = Infinity): number {
    const last = this.columns - 1;
    const column = clamp((x + this.halfWidth) / CELL_SIZE, 0, last) | 0;
    return this.cellIn((clamp((z + this.halfWidth) / CELL_SIZE, 0, last) | 0) * this.columns + column, y);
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
    return ((this.columnOf(cell) % this.columns) + 0.5) * CELL_SIZE - this.halfWidth;
  }

  zOf(cell: number): number {
    return (Math.floor(this.columnOf(cell) / this.columns) + 0.5) * CELL_SIZE - this.halfWidth;
  }

  isByUprightSheet(cell: number): boolean {
    const { triangles } = this;
    probe.moveTo({ x: this.xOf(cell), y: this.heights[cell] + FEELER.height, z: this.zOf(cell) }).range = FEELER.radius;
    for (let i = triangles.near(probe) - 1; i >= 0; i--) if (triangles.measure(triangles.found[i], probe)) return true;
    return false;
  }

  private cellIn(column: number, y: number): number {
    const { below, lower } = this;
    let cell = column;
    while (below[cell] >= 0 && lower[below[cell] - this.columns * this.columns].ceiling > y) cell = below[cell];
    return cell;
  }

  private survey(column: number, heights: number[]): void {
    const [x, z] = [this.xOf(column), this.zOf(column)];
    let slabs = this.slabsAt(x, z);
    // A second look, a little to one side, sees across the cracks between solids.
    if (slabs.length === 0) slabs = this.slabsAt(x + 0.08, z + 0.05);
    let cell = column;
    let ceiling = Infinity;
    for (const { solid, top, underside } of slabs) {
      if (ceiling - top > HEADROOM) {
        if (ceiling < Infinity) {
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
  private slabsAt(x: number, z: number): Slab[] {
    const slabs: Slab[] = [];
    for (const solid of this.solids) {
      const top = solid.motion || solid.spin ? -Infinity : topAt(solid, x, z);
      if (top > -Infinity) slabs.push({ solid, top, underside: top - thicknessOf(solid) });
    }
    const { triangles, layout } = this;
    for (let y = SKY; y > layout.fallHeight; y = probe.y - 0.01) {
      probe.range = 1e-4;
      const triangle = triangles.cast({ x, y, z }, { x, y: layout.fallHeight, z }, probe);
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
