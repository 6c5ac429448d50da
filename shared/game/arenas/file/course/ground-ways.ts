/**
 * Ways over any ground at all, found by a search of its cells. The cheapest is the one that a careful player would take:
 * down the middle, and on the floor wherever there is one.
 */
import { JUMP_SPEED, TOP_ROLLING_SPEED } from '../../../tuning';
import type { Vec3 } from '../../../view';
import { GATE_BANK } from '../../course';
import { SPACING } from '../../courses/pieces';
import { raised } from '../../courses/sweep';
import { isObstacle, type Point } from '../../geometry';
import type { LinePoint } from '../../lines';
import { explore, trailOf, type Visit } from '../ground/explore';
import type { Flight, Prowess } from '../ground/flights';
import { BELLY, type Cell, Grid, ROOMY } from '../ground/grid';
import type { Ground } from '../ground/ground';
import { toOwn } from '../turns';
import { ahead, between, distance, heading, levelDistance, minus } from '../vectors';
import { lineAlong, pointAt } from './ground-line';
import { type Leg, plainPoint, type Stop } from './leg';

/** A search that runs out of its share of the budget starts again with the next size of square. */
const SIZES = [0.6, 1.3, 3];
const SHARE_OF_WHAT_IS_LEFT = 0.45;
/** A drop is dearer than a long way round, and a jump than a drop. Dearest is one that needs a slope's or a boost's speed. */
const PROWESSES: Prowess[] = [
  { speed: TOP_ROLLING_SPEED, jump: 0, metres: 6, cost: 60 },
  { speed: TOP_ROLLING_SPEED, jump: JUMP_SPEED, metres: 12, cost: 300 },
  { speed: 17, jump: JUMP_SPEED, metres: 26, cost: 1000 },
];
/** A way goes straight for this far before and after a gate. */
const APPROACH = 2 * SPACING;
const GATE_HEIGHT = 4;
/** In metres of easy rolling. The first five are for each metre. */
const COST = {
  cramped: 14,
  flying: 3,
  climb: 2,
  moving: 20,
  wallTop: 10,
  haste: 2,
  narrow: 400,
  fall: 15,
  askew: 40,
  backwards: 1500,
};
const RUN_UP_CELLS = 6;
/** A leap is safe with this much room, both before it and this far beyond where it lands. */
const LANDING = { room: 1.5, metres: 2 };
/** With less room than this, it is on the top of a rail. */
const KNIFE_EDGE = 0.5;
const MOST_STRAIGHT_POINTS = 60;

export class GroundWays {
  private readonly grids: Grid[];

  /** No way goes backwards through one of these gates, if it can help it. */
  constructor(
    private readonly ground: Ground,
    private readonly gates: readonly Stop[],
  ) {
    this.grids = SIZES.map((size) => new Grid(ground, size));
  }

  legBetween(from: Stop, to: Stop, isFirst: boolean): Leg {
    const { ground } = this;
    const { budget } = ground;
    let fault: Leg['fault'] = 'gave up';
    for (const [i, grid] of this.grids.entries()) {
      ground.budget = ground.effort + SHARE_OF_WHAT_IS_LEFT * (budget - ground.effort);
      const leaving = isFirst ? undefined : this.beside(grid, from, APPROACH);
      const arriving = this.beside(grid, to, -APPROACH);
      const trail = this.search(grid, leaving ?? from.position, arriving ?? to.position);
      const isSpent = ground.isSpent;
      ground.budget = budget;
      if (trail) return this.legAlong(grid, trail, from, to, leaving, arriving);
      if (!isSpent) {
        // Large squares miss a narrow way, so only the smallest can show that there is none.
        if (i === 0) fault = 'no way';
        break;
      }
      // It has cells that were made after the budget ran out, and so seem to have no floor.
      this.grids[i] = new Grid(ground, grid.size);
    }
    return { ...straightLeg(from, to), fault };
  }

  /** Up to so many points straight on from a stop, for as long as there is floor. */
  beyond({ position, facing }: Stop, count: number): LinePoint[] {
    const points: LinePoint[] = [];
    for (
      let at = this.rolled(position, facing!, SPACING);
      at && points.length < count;
      at = this.rolled(at, facing!, SPACING)
    )
      points.push(pointAt(this.grids[0], at, facing!));
    return points;
  }

  /** The point of the floor some metres beyond a stop, or before it. */
  private beside(grid: Grid, { position, facing }: Stop, metres: number): Vec3 | undefined {
    const point = facing && this.rolled(position, facing, metres);
    return point && grid.cellNear(point) ? point : undefined;
  }

  private rolled(from: Vec3, facing: Point, metres: number): Vec3 | undefined {
    const [x, y, z] = ahead(from, facing, metres);
    const floor = this.ground.floorNear([x, y, z], 0.5 * Math.abs(metres));
    const to: Vec3 | undefined = floor && [x, floor.y, z];
    return to && this.ground.isClear(raised(from, BELLY), raised(to, BELLY)) ? to : undefined;
  }

  private search(grid: Grid, from: Vec3, target: Vec3): Visit[] | undefined {
    // A start in the air leads from the floor under it, and a gate in the air is taken from there.
    const cellOf = (point: Vec3): Cell | undefined =>
      grid.cellNear(point) ??
      grid.cellsAt(grid.indexOf(point[0]), grid.indexOf(point[2])).find(({ floor }) => floor.y < point[1]);
    const [first, last] = [cellOf(from), cellOf(target)];
    if (!first || !last || target[1] - last.floor.y > 2 + grid.size) return undefined;
    const costOf = (visit: Visit, to: Cell, flight?: Flight): number =>
      (flight ? flightCost(grid, visit, flight) : rollCost(grid, visit.cell, to)) +
      (this.isBackwards(visit.cell.position, to.position) ? COST.backwards : 0);
    for (const visit of explore(grid, [first], { target, prowesses: PROWESSES, costOf }))
      if (visit.cell === last) return trailOf(visit);
    return undefined;
  }

  private isBackwards(from: Vec3, to: Vec3): boolean {
    for (const { position, facing, halfWidth } of this.gates) {
      if (!facing || (to[0] - position[0]) * facing[0] + (to[2] - position[2]) * facing[1] >= 0) continue;
      if ((from[0] - position[0]) * facing[0] + (from[2] - position[2]) * facing[1] < 0) continue;
      const [, up, aside] = toOwn(facing, minus(from, position));
      if (Math.abs(aside) < halfWidth && up < GATE_HEIGHT && up > -1 - GATE_BANK * Math.abs(aside)) return true;
    }
    return false;
  }

  private legAlong(grid: Grid, trail: Visit[], from: Stop, to: Stop, leaving?: Vec3, arriving?: Vec3): Leg {
    const straight = (a: Vec3, b: Vec3, facing: Point): LinePoint[] =>
      [0.5, 1].map((share) => pointAt(grid, between(a, b, share), facing));
    const found = lineAlong(grid, trail, leaving ?? from.position, arriving ?? to.position);
    const points = [
      ...(leaving ? straight(from.position, leaving, from.facing!) : []),
      ...found,
      ...(arriving ? straight(arriving, to.position, to.facing!) : []),
    ];
    const facing = to.facing ?? heading(points.at(-5)?.position ?? from.position, to.position) ?? [1, 0];
    const isAbout = trail.some(
      ({ from: before, cell }) =>
        before &&
        this.isBackwards(before.cell.position, cell.position) &&
        distance(cell.position, to.position) < to.halfWidth + 1,
    );
    return { points, shortcuts: [], facing, fault: isAbout ? 'backwards' : undefined };
  }
}

function rollCost(grid: Grid, from: Cell, to: Cell): number {
  const cramped = 1 - grid.roomAt(to) / ROOMY;
  const { moves, solid, y } = to.floor;
  const factor =
    1 +
    COST.cramped * cramped * cramped * cramped +
    (moves ? COST.moving : 0) +
    (isObstacle(solid) || grid.roomAt(to) < KNIFE_EDGE ? COST.wallTop : 0);
  return levelDistance(from.position, to.position) * factor + COST.climb * Math.max(0, y - from.floor.y);
}

function flightCost(grid: Grid, visit: Visit, { to, by, speed }: Flight): number {
  const { position, floor } = visit.cell;
  const way = heading(position, to.position);
  const landing = way && grid.cellAt(ahead(to.position, way, LANDING.metres), LANDING.metres / 2);
  const narrowness = (cell?: Cell): number =>
    COST.narrow * Math.max(0, 1 - (cell ? grid.roomAt(cell) : 0) / LANDING.room);
  const flying = COST.flying * levelDistance(position, to.position);
  if (by === 'launch')
    return flying + COST.flying * levelDistance(position, floor.solid.position) + narrowness(landing);
  // A marble leaps the way that it was rolling.
  let back = visit;
  for (let i = 0; i < RUN_UP_CELLS && back.from; i++) back = back.from;
  const runUp = heading(back.cell.position, position);
  const askew = runUp && way ? 1 - runUp[0] * way[0] - runUp[1] * way[1] : 0;
  const risk = COST.haste * speed * speed + Math.max(narrowness(back.cell), narrowness(landing)) + COST.askew * askew;
  return flying + COST.fall * Math.max(0, position[1] - to.floor.y) + risk;
}

/** For want of anything better. */
export function straightLeg(from: Stop, to: Stop): Leg {
  const count = Math.min(MOST_STRAIGHT_POINTS, 1 + Math.floor(distance(from.position, to.position) / SPACING));
  const points = Array.from({ length: count }, (_, i) =>
    plainPoint(between(from.position, to.position, (i + 1) / count)),
  );
  return { points, shortcuts: [], facing: to.facing ?? heading(from.position, to.position) ?? [1, 0] };
}
