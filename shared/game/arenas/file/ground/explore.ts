/** Dijkstra's search over the cells of a grid, or with a target, A*. Costs are in metres of rolling. */
import type { Vec3 } from '../../../view';
import { levelDistance } from '../vectors';
import { type Flight, launchesFrom, leapsFrom, liftsFrom, type Prowess } from './flights';
import type { Cell, Grid } from './grid';
import { Heap } from './heap';

/** A cell, and the cheapest way to it. */
export interface Visit {
  cell: Cell;
  cost: number;
  from?: Visit;
  /** Unless it rolled there. */
  flight?: Flight;
}

export interface Manner {
  target?: Vec3;
  /** Without it, a marble only rolls, and keeps off whatever moves or throws it. */
  prowess?: Prowess;
  /** No less than the distance, which is what it is if left out. */
  costOf?(from: Visit, to: Cell, flight?: Flight): number;
}

/** A flight costs at least this much more, so those from a cell are looked for only when nothing cheaper is left. */
export const LEAST_LEAP_COST = 12;
const EFFORT = { visit: 40, offer: 10 };

interface Lead extends Visit {
  rank: number;
  /** It stands for the leaps from a visit that has been made. */
  leaps?: Visit;
}

/** Yields every cell that can be reached, the cheapest first, until there are no more or the ground's budget is spent. */
export function* explore(grid: Grid, sources: readonly Cell[], manner: Manner = {}): Generator<Visit, void> {
  const { ground } = grid;
  const { target, prowess, costOf } = manner;
  const leads = new Heap<Lead>();
  const costs = new Map<Cell, number>();
  const offer = (cell: Cell, cost: number, from?: Visit, flight?: Flight): void => {
    ground.effort += EFFORT.offer;
    if (cost >= (costs.get(cell) ?? Infinity)) return;
    costs.set(cell, cost);
    leads.push({ cell, cost, from, flight, rank: cost + (target ? levelDistance(cell.position, target) : 0) });
  };
  const go = (from: Visit, to: Cell, flight?: Flight): void => {
    if ((costs.get(to) ?? Infinity) <= from.cost) return;
    const cost = costOf?.(from, to, flight) ?? levelDistance(from.cell.position, to.position);
    offer(to, from.cost + cost + (flight && flight.by !== 'launch' ? LEAST_LEAP_COST : 0), from, flight);
  };

  for (const cell of sources) offer(cell, 0);
  for (let lead = leads.pop(); lead && !ground.isSpent; lead = leads.pop()) {
    const { cell, leaps } = lead;
    if (leaps) {
      for (const flight of [...leapsFrom(grid, cell, prowess!), ...liftsFrom(grid, cell)]) go(leaps, flight.to, flight);
      continue;
    }
    if (lead.cost > costs.get(cell)!) continue;
    ground.effort += EFFORT.visit;
    yield lead;
    if (prowess && cell.floor.solid.launch) {
      for (const flight of launchesFrom(grid, cell)) go(lead, flight.to, flight);
      continue;
    }
    let isAtAnEdge = cell.floor.moves;
    for (let direction = 0; direction < 8; direction++) {
      const next = grid.roll(cell, direction);
      if (!next) isAtAnEdge = true;
      else if (prowess || !(next.floor.moves || next.floor.solid.launch)) go(lead, next);
    }
    if (prowess && isAtAnEdge) leads.push({ ...lead, rank: lead.rank + LEAST_LEAP_COST, leaps: lead });
  }
}

/** From its source. */
export function trailOf(visit: Visit): Visit[] {
  const trail: Visit[] = [];
  for (let at: Visit | undefined = visit; at; at = at.from) trail.push(at);
  return trail.reverse();
}
