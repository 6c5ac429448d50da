/** Where each body was on one frame, as a sphere, and a grid for finding those that overlap another. */
import type { Place } from '../core/game';

/** With fewer bodies, looking at them all is quicker than a grid. */
const GRID_FROM = 48;
/** A cell is this many of the largest radius wide, so a search mostly looks into one or two along each axis. */
const CELL_RADII = 3;
const NONE = -1;

export class Places {
  count = 0;
  /** The x, y, z and radius of each. */
  private spheres = new Float64Array(0);
  /** The grid is made when it is first searched, as most frames of a calm match never are. */
  private hasGrid = false;
  private largestRadius = 0;
  private cellsPerUnit = 0;
  /** By cell, its first body. By body, the next in its cell. Cells far apart may share a number. */
  private first = new Int32Array(0);
  private next = new Int32Array(0);

  reset(count: number): void {
    if (this.spheres.length < 4 * count) this.spheres = new Float64Array(4 * count);
    this.count = count;
    this.hasGrid = false;
  }

  /** Returns whether that is another place than it had. */
  set(index: number, { x, y, z, radius }: Place): boolean {
    const { spheres } = this;
    const at = 4 * index;
    if (spheres[at] === x && spheres[at + 1] === y && spheres[at + 2] === z && spheres[at + 3] === radius) return false;
    if (radius > this.largestRadius) this.hasGrid = false;
    if (this.hasGrid) this.unlink(index);
    spheres[at] = x;
    spheres[at + 1] = y;
    spheres[at + 2] = z;
    spheres[at + 3] = radius;
    if (this.hasGrid) this.link(index);
    return true;
  }

  /** Adds to `found` each body that overlaps this one and is not yet `taken`, and marks it so. */
  gather(index: number, taken: Uint8Array, found: number[]): void {
    if (this.count >= GRID_FROM && !this.hasGrid) this.makeGrid();
    const { spheres, cellsPerUnit, first, next } = this;
    if (!this.hasGrid || cellsPerUnit === 0) {
      const x = spheres[4 * index];
      const radius = spheres[4 * index + 3];
      for (let other = 0; other < this.count; other++) {
        if (Math.abs(spheres[4 * other] - x) <= radius + spheres[4 * other + 3]) this.test(index, other, taken, found);
      }
      return;
    }
    const at = 4 * index;
    const reach = spheres[at + 3] + this.largestRadius;
    const lastX = this.cell(spheres[at] + reach);
    const lastY = this.cell(spheres[at + 1] + reach);
    const lastZ = this.cell(spheres[at + 2] + reach);
    for (let x = this.cell(spheres[at] - reach); x <= lastX; x++) {
      for (let y = this.cell(spheres[at + 1] - reach); y <= lastY; y++) {
        for (let z = this.cell(spheres[at + 2] - reach); z <= lastZ; z++) {
          for (let other = first[this.numberOf(x, y, z)]; other !== NONE; other = next[other]) {
            this.test(index, other, taken, found);
          }
        }
      }
    }
  }

  private test(index: number, other: number, taken: Uint8Array, found: number[]): void {
    const { spheres } = this;
    const a = 4 * index;
    const b = 4 * other;
    const dx = spheres[a] - spheres[b];
    const dy = spheres[a + 1] - spheres[b + 1];
    const dz = spheres[a + 2] - spheres[b + 2];
    const reach = spheres[a + 3] + spheres[b + 3];
    if (dx * dx + dy * dy + dz * dz > reach * reach || taken[other]) return;
    taken[other] = 1;
    found.push(other);
  }

  private makeGrid(): void {
    const { count, spheres } = this;
    if (this.next.length < count) {
      this.next = new Int32Array(count);
      this.first = new Int32Array(2 ** Math.ceil(Math.log2(count)));
    }
    let largestRadius = 0;
    for (let i = 0; i < count; i++) if (spheres[4 * i + 3] > largestRadius) largestRadius = spheres[4 * i + 3];
    this.largestRadius = largestRadius;
    // No grid helps with a body that reaches everywhere.
    this.cellsPerUnit = largestRadius > 0 ? 1 / (CELL_RADII * largestRadius) : 0;
    this.hasGrid = true;
    this.first.fill(NONE);
    for (let i = 0; i < count; i++) this.link(i);
  }

  private link(index: number): void {
    const number = this.cellOf(index);
    this.next[index] = this.first[number];
    this.first[number] = index;
  }

  private unlink(index: number): void {
    const { first, next } = this;
    const number = this.cellOf(index);
    if (first[number] === index) return void (first[number] = next[index]);
    let before = first[number];
    while (next[before] !== index) before = next[before];
    next[before] = next[index];
  }

  private cellOf(index: number): number {
    const { spheres } = this;
    return this.numberOf(
      this.cell(spheres[4 * index]),
      this.cell(spheres[4 * index + 1]),
      this.cell(spheres[4 * index + 2]),
    );
  }

  /** All that lies absurdly far out shares the outermost cells. */
  private cell(coordinate: number): number {
    return Math.max(-1e9, Math.min(1e9, Math.floor(coordinate * this.cellsPerUnit))) | 0;
  }

  private numberOf(x: number, y: number, z: number): number {
    return (Math.imul(x, 0x2f0b4c47) + Math.imul(y, 0x1b873593) + z) & (this.first.length - 1);
  }
}
