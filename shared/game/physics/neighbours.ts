/**
 * The broadphase: who touches whom as a frame begins. Bodies are sorted into the squares of a level grid, and each is
 * tested only against those in the squares around it.
 *
 * The grid wraps round, and has a few squares for each body. So its cost follows the number of bodies, however far
 * apart they lie. Answers come in the order of the list, so nothing that uses them can tell how the grid was laid out.
 */
import { SKIN } from './collider';
import type { Sphere } from './sphere';

const SQUARES_PER_METRE = 0.5;
const SQUARES_PER_BODY = 2;
/** More squares than the two largest bodies can reach across, so that a search never wraps onto itself. */
const LEAST_COLUMNS = 4;
/** Added to a column's number, so that cutting off its fraction rounds it down. The world is far smaller. */
const ORIGIN = 1 << 16;
const NONE = -1;

export class Neighbours {
  /** What the last call of `find` found: indices into the list of bodies, lowest first. */
  found = new Int32Array(0);
  /** The x, y, z and radius of each body, as they were when it was sorted. */
  private places = new Float64Array(0);
  /** By square, its first body. By body, the next in its square. */
  private first = new Int32Array(0);
  private next = new Int32Array(0);
  private columns = 0;
  private largestRadius = 0;

  sort(bodies: readonly Sphere[]): void {
    let columns = LEAST_COLUMNS;
    while (columns * columns < SQUARES_PER_BODY * bodies.length) columns *= 2;
    if (this.first.length < columns * columns) this.makeRoom(columns * columns);
    const { places, first, next } = this;
    const wrap = columns - 1;
    let largestRadius = 0;
    first.fill(NONE, 0, columns * columns);
    for (let i = bodies.length - 1; i >= 0; i--) {
      const { position, radius } = bodies[i];
      const square = (columnOf(position.z) & wrap) * columns + (columnOf(position.x) & wrap);
      places[4 * i] = position.x;
      places[4 * i + 1] = position.y;
      places[4 * i + 2] = position.z;
      places[4 * i + 3] = radius;
      next[i] = first[square];
      first[square] = i;
      if (radius > largestRadius) largestRadius = radius;
    }
    this.columns = columns;
    this.largestRadius = largestRadius;
  }

  /** Fills the start of `found` with the bodies that are within SKIN of one, and returns how many there are. */
  find(index: number): number {
    const { places, first, next, found, columns } = this;
    const x = places[4 * index];
    const y = places[4 * index + 1];
    const z = places[4 * index + 2];
    const radius = places[4 * index + 3];
    // Twice the skin, so that no rounding can hide a square.
    const reach = radius + this.largestRadius + 2 * SKIN;
    const left = columnOf(x - reach);
    const right = columnOf(x + reach);
    const far = columnOf(z + reach);
    const wrap = columns - 1;
    let count = 0;
    for (let row = columnOf(z - reach); row <= far; row++) {
      for (let column = left; column <= right; column++) {
        for (let other = first[(row & wrap) * columns + (column & wrap)]; other !== NONE; other = next[other]) {
          const dx = places[4 * other] - x;
          const dy = places[4 * other + 1] - y;
          const dz = places[4 * other + 2] - z;
          const range = radius + places[4 * other + 3] + SKIN;
          if (dx * dx + dy * dy + dz * dz >= range * range || other === index) continue;
          let at = count++;
          for (; at > 0 && found[at - 1] > other; at--) found[at] = found[at - 1];
          found[at] = other;
        }
      }
    }
    return count;
  }

  private makeRoom(squares: number): void {
    const bodies = squares / SQUARES_PER_BODY;
    this.first = new Int32Array(squares);
    this.next = new Int32Array(bodies);
    this.found = new Int32Array(bodies);
    this.places = new Float64Array(4 * bodies);
  }
}

const columnOf = (metres: number): number => (metres * SQUARES_PER_METRE + ORIGIN) | 0;
