/** Where things stand: markers settle on their floor, and as many more spots as the rules need are found beside them. */
import { GEMS_PER_CLUSTER } from '../../tuning';
import type { Vec3 } from '../../view';
import { raised } from '../courses/sweep';
import { length, type Point, polar } from '../geometry';
import type { GemsPart, PitPart } from './doc';
import { explore } from './ground/explore';
import { BELLY, type Cell, type Grid } from './ground/grid';
import { type Floor, type Ground, isFirm, steepnessOf } from './ground/ground';
import { facingOf, toWorld } from './turns';
import { ahead, distance, plus } from './vectors';

/** A marker settles on a floor that is no farther above or below it than this. */
export const SETTLING = 1.5;
/** A marble lies still on a floor that is no steeper. */
export const LEVEL = 0.2;
/** A little askew, so that a pile topples. */
const STOREY: Vec3 = [0.015, 1.1, 0.005];
const MOST_CELLS_SEARCHED = 2500;
const ROW = { abreast: 8, spacing: 1.4, gap: 1.8, rows: [0, -1, -2, -3, -4, -5, -6, -7, 1, 2, 3] };
const PIT = { closest: 0.8, below: 4, clearOfStarts: 0.8 };

export function settled(ground: Ground, [x, y, z]: Vec3): Vec3 {
  return [x, ground.floorNear([x, y, z], SETTLING)?.y ?? y, z];
}

/** Whether a body of some radius that is put on a floor is clear of walls, and not on the very edge. */
function fits(ground: Ground, point: Vec3, floor: Floor, radius: number): boolean {
  const belly = raised(point, Math.min(BELLY, radius));
  const isOpen = (way: Point): boolean =>
    ground.isClear(belly, ahead(belly, way, radius + 0.05)) &&
    ground.floorNear(ahead(point, way, radius), 0.3) !== undefined;
  return isFirm(floor) && [0, 0.25, 0.5, 0.75].every((turns) => isOpen(polar(turns)));
}

/** The point of a firm floor beside another, if it is in sight from there. */
function beside(ground: Ground, from: Vec3, to: Vec3, radius: number, steepest: number): Vec3 | undefined {
  const floor = ground.floorNear(to, 0.3 + steepest * distance(from, to));
  const point: Vec3 | undefined = floor && [to[0], floor.y, to[2]];
  if (!point || steepnessOf(floor!) > steepest || !ground.isClear(raised(from, BELLY), raised(point, BELLY)))
    return undefined;
  return fits(ground, point, floor!, radius) ? point : undefined;
}

const isApart = (point: Vec3, others: readonly Vec3[], metres: number): boolean =>
  others.every((other) => distance(point, other) >= metres);

/** Rows abreast of the front start and behind it, as far as the floor allows. */
export function startingGrid(ground: Ground, given: Vec3[], facing: Point, count: number): Vec3[] {
  const spots = [...given];
  for (const row of ROW.rows) {
    for (let place = 0; place < ROW.abreast && spots.length < count; place++) {
      const aside = (place % 2 ? 1 : -1) * ((place + 1) >> 1) * ROW.spacing;
      const spot = beside(ground, given[0], plus(given[0], toWorld(facing, [row * ROW.gap, 0, aside])), 0.5, LEVEL);
      if (spot && isApart(spot, spots, ROW.spacing - 0.1)) spots.push(spot);
    }
  }
  return spots;
}

/** Up to so many more spots, near those given and apart from them: level and roomy ones if there are any. */
export function spotsNear(
  grid: Grid,
  near: readonly Vec3[],
  taken: readonly Vec3[],
  count: number,
  apart: number,
): Vec3[] {
  const spots: Vec3[] = [];
  const spare: Cell[] = [];
  const take = ({ position }: Cell, metres: number): boolean =>
    spots.length < count &&
    isApart(position, spots, metres) &&
    isApart(position, taken, metres) &&
    spots.push(position) > 0;
  const sources = count > 0 ? near.flatMap((point) => grid.cellNear(point) ?? []) : [];
  let searched = 0;
  for (const { cell } of explore(grid, sources)) {
    if (spots.length === count || searched++ > MOST_CELLS_SEARCHED) break;
    if (!isFirm(cell.floor) || !isApart(cell.position, spots, 1)) continue;
    const isGood = steepnessOf(cell.floor) <= LEVEL && grid.roomAt(cell) > 1;
    if (!isGood || !take(cell, apart)) spare.push(cell);
  }
  for (const cell of spare) if (grid.roomAt(cell) > 0.5) take(cell, 1.05);
  return spots;
}

/** If there are too few, or some are less than `apart`, the rest are dropped from above them. */
export function piled(spots: readonly Vec3[], count: number, apart: number): Vec3[] {
  const pile: Vec3[] = [];
  while (pile.length < count) {
    let spot = spots[pile.length % spots.length];
    while (!isApart(spot, pile, apart)) spot = plus(spot, STOREY);
    pile.push(spot);
  }
  return pile;
}

/** A hunt waits for all of a cluster's gems, so one that would hang over an edge or be in a wall is drawn in. */
export function gemsOf(ground: Ground, { position, turn, radius }: GemsPart): Vec3[] {
  const middle = settled(ground, position);
  const ring = Array.from({ length: GEMS_PER_CLUSTER - 1 }, (_, i): Vec3 => {
    const way = polar(0.25 + i / (GEMS_PER_CLUSTER - 1) - turn[1] / 360);
    for (const share of [1, 0.75, 0.5, 0.3]) {
      const gem = beside(ground, middle, ahead(middle, way, share * radius), 0.2, 0.6);
      if (gem) return gem;
    }
    return ahead(middle, way, ground.floorNear(middle, 0.1) ? 0.3 : radius);
  });
  return [middle, ...ring];
}

/** In staggered rows, as far apart as fills it, from the middle outwards. A pit that is too small gets fewer. */
export function pitSpotsOf(ground: Ground, pit: PitPart, starts: readonly Vec3[]): Vec3[] {
  const [long, wide] = [pit.size[0] / 2, pit.size[1] / 2];
  const area = (pit.round ? Math.PI : 4) * long * wide;
  // A little closer than would just fill it, since walls and starts take some of the room.
  const spacing = Math.max(PIT.closest, 0.9 * Math.sqrt(area / pit.balls / 0.866));
  const [rows, columns] = [Math.floor(wide / (0.866 * spacing)), Math.floor(long / spacing)];
  const places: { offset: Vec3; out: number }[] = [];
  for (let row = -rows; row <= rows; row++) {
    for (let column = -columns - 1; column <= columns; column++) {
      const [x, z] = [(column + (row & 1) / 2) * spacing, row * 0.866 * spacing];
      const out = pit.round ? length(x / long, z / wide) : Math.max(Math.abs(x / long), Math.abs(z / wide));
      if (out <= 1) places.push({ offset: [x, 0, z], out });
    }
  }
  const facing = facingOf(pit.turn[1]);
  const spots: Vec3[] = [];
  for (const { offset } of places.sort((a, b) => a.out - b.out)) {
    if (spots.length === pit.balls) break;
    const [x, y, z] = plus(pit.position, toWorld(facing, offset));
    const floor = ground.floorsAt(x, z).find((each) => !each.moves && each.y < y + SETTLING && each.y > y - PIT.below);
    if (!floor || steepnessOf(floor) > LEVEL) continue;
    const spot: Vec3 = [x, floor.y, z];
    if (isApart(spot, starts, PIT.clearOfStarts) && fits(ground, spot, floor, 0.3)) spots.push(spot);
  }
  return spots;
}

/** Without any that would be inside one before it. */
export function thinned(spots: readonly Vec3[], apart: number): Vec3[] {
  const kept: Vec3[] = [];
  for (const spot of spots) if (isApart(spot, kept, apart)) kept.push(spot);
  return kept;
}
