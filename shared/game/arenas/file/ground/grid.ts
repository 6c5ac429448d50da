/** The ground as **cells**, one for each floor of each square. Only those that somebody asks about are ever made. */
import type { Vec3 } from '../../../view';
import { raised } from '../../courses/sweep';
import type { Point } from '../../geometry';
import type { Floor, Ground } from './ground';

export interface Cell {
  position: Vec3;
  floor: Floor;
  column: number;
  row: number;
  /** By direction, where a marble rolls to. Null where it cannot, and undefined until that is known. */
  rolls: (Cell | null | undefined)[];
  room: number | undefined;
}

/** Round the compass, so that the opposite of each is four on. */
// prettier-ignore
export const DIRECTIONS: Point[] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
/** In metres. More room than this is of no use. */
export const ROOMY = 3.5;
/** A marble rolls over a step this high. */
const KERB = 0.2;
/** A line this far above the floor finds whatever is in a marble's way. */
export const BELLY = 0.35;
/** Squares are a little off the round numbers at which parts usually end. */
const SKEW = 0.137;
const KEY_SPAN = 1 << 14;
const EFFORT = { column: 30, roll: 10 };

export const riseAlong = ({ floor: { slope } }: Cell, way: Point): number => slope[0] * way[0] + slope[1] * way[1];

export class Grid {
  private readonly columns = new Map<number, Cell[]>();

  constructor(
    readonly ground: Ground,
    /** Of a square, in metres. */
    readonly size: number,
  ) {}

  /** From the top down. A floor below the height at which marbles have fallen has none. */
  cellsAt(column: number, row: number): Cell[] {
    const key = column * KEY_SPAN + row;
    let cells = this.columns.get(key);
    if (cells) return cells;
    const { ground } = this;
    const [x, z] = [(column + SKEW) * this.size, (row + SKEW) * this.size];
    ground.effort += EFFORT.column;
    cells = ground
      .floorsAt(x, z)
      .filter(({ y }) => y > ground.arena.fallHeight)
      .map((floor) => ({
        position: [x, floor.y, z],
        floor,
        column,
        row,
        rolls: Array(8).fill(undefined),
        room: undefined,
      }));
    this.columns.set(key, cells);
    return cells;
  }

  indexOf(metres: number): number {
    return Math.round(metres / this.size - SKEW);
  }

  /** The cell of a point's own square that is nearest to its height, if one is within so many metres of that. */
  cellAt([x, y, z]: Vec3, within = this.size): Cell | undefined {
    let nearest: Cell | undefined;
    for (const cell of this.cellsAt(this.indexOf(x), this.indexOf(z))) {
      if (Math.abs(cell.floor.y - y) > within) continue;
      nearest = cell;
      within = Math.abs(cell.floor.y - y);
    }
    return nearest;
  }

  /** The same, or else one beside it. Either is in sight of the point. */
  cellNear(point: Vec3, within = this.size): Cell | undefined {
    for (const [dx, dz] of [[0, 0], ...DIRECTIONS]) {
      const cell = this.cellAt([point[0] + dx * this.size, point[1], point[2] + dz * this.size], within);
      if (cell && this.ground.isClear(raised(point, BELLY), raised(cell.position, BELLY))) return cell;
    }
    return undefined;
  }

  /** Where a marble gets to by rolling one square. It can always roll back. */
  roll(cell: Cell, direction: number): Cell | null {
    const known = cell.rolls[direction];
    if (known !== undefined) return known;
    const way = DIRECTIONS[direction];
    const own = riseAlong(cell, way) * this.size;
    this.ground.effort += EFFORT.roll;
    // Between two floors that run into each other, the rise is between what each of their slopes would give.
    const next = this.cellsAt(cell.column + way[0], cell.row + way[1]).find((each) => {
      const rise = each.floor.y - cell.floor.y;
      const other = riseAlong(each, way) * this.size;
      return rise > Math.min(own, other) - KERB && rise < Math.max(own, other) + KERB;
    });
    if (!next || !this.ground.isClear(raised(cell.position, BELLY), raised(next.position, BELLY)))
      return (cell.rolls[direction] = null);
    next.rolls[(direction + 4) % 8] = cell;
    return (cell.rolls[direction] = next);
  }

  /** Metres to the nearest wall or edge, up to `ROOMY`. */
  roomAt(cell: Cell): number {
    if (cell.room !== undefined) return cell.room;
    let room = ROOMY;
    for (let direction = 0; direction < 8; direction++) {
      const step = direction % 2 ? Math.SQRT2 * this.size : this.size;
      let metres = step / 2;
      for (let at = this.roll(cell, direction); at && metres < room; at = this.roll(at, direction)) metres += step;
      room = Math.min(room, metres);
    }
    this.ground.effort += (8 * room) / this.size;
    return (cell.room = room);
  }
}
