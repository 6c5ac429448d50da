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
  /** The cheapest first. Without them, a marble only rolls, and keeps off whatever moves or throws it. */
  prowesses?: readonly Prowess[];
  /** No less than the distance, which is what it is if left out. */
  costOf?(from: Visit, to: Cell, flight?: Flight): number;
}

/** What is left counts for this much more than its length. The way is hardly worse, and far less open floor is searched. */
const HASTE = 1.25;
const VISITED = -1;
const EFFORT = { visit: 80, offer: 10 };

interface Lead extends Visit {
  rank: number;
  /** It stands for the leaps, with this of the prowesses, from a visit that has been made. */
  leaps?: { from: Visit; tier: number };
}

/** Yields every cell that can be reached, the cheapest first, until there are no more or the ground's budget is spent. */
export function* explore(grid: Grid, sources: readonly Cell[], manner: Manner = {}): Generator<Visit, void> {
  const { ground } = grid;
  const { target, prowesses, costOf } = manner;
  const leads = new Heap<Lead>();
  const costs = new Map<Cell, number>();
  const left = (cell: Cell): number => (target ? HASTE * levelDistance(cell.position, target) : 0);
  const offer = (cell: Cell, cost: number, from?: Visit, flight?: Flight): void => {
    if (cost >= (costs.get(cell) ?? Infinity)) return;
    costs.set(cell, cost);
    leads.push({ cell, cost, from, flight, rank: cost + left(cell), leaps: undefined });
  };
  const go = (from: Visit, to: Cell, flight?: Flight, extra = 0): void => {
    ground.effort += EFFORT.offer;
    if ((costs.get(to) ?? Infinity) <= from.cost + extra) return;
    offer(
      to,
      from.cost + extra + (costOf?.(from, to, flight) ?? levelDistance(from.cell.position, to.position)),
      from,
      flight,
    );
  };
  const putOff = (from: Visit, tier: number): void => {
    if (!prowesses?.[tier]) return;
    const { cell, cost } = from;
    leads.push({
      cell,
      cost,
      from,
      flight: undefined,
      rank: cost + left(cell) + prowesses[tier].cost,
      leaps: { from, tier },
    });
  };

  for (const cell of sources) offer(cell, 0);
  for (let lead = leads.pop(); lead && !ground.isSpent; lead = leads.pop()) {
    const { cell, leaps } = lead;
    if (leaps) {
      const prowess = prowesses![leaps.tier];
      const lifts = leaps.tier === prowesses!.length - 1 ? liftsFrom(grid, cell) : [];
      for (const flight of [...leapsFrom(grid, cell, prowess), ...lifts])
        go(leaps.from, flight.to, flight, prowess.cost);
      putOff(leaps.from, leaps.tier + 1);
      continue;
    }
    if (lead.cost > costs.get(cell)!) continue;
    costs.set(cell, VISITED);
    ground.effort += EFFORT.visit;
    yield lead;
    if (prowesses && cell.floor.solid.launch) {
      for (const flight of launchesFrom(grid, cell)) go(lead, flight.to, flight);
      continue;
    }
    let isAtAnEdge = cell.floor.moves;
    for (let direction = 0; direction < 8; direction++) {
      const next = grid.roll(cell, direction);
      if (!next) isAtAnEdge = true;
      else if (prowesses || !(next.floor.moves || next.floor.solid.launch)) go(lead, next);
    }
    if (isAtAnEdge) putOff(lead, 0);
  }
}

/** From its source. */
export function trailOf(visit: Visit): Visit[] {
  const trail: Visit[] = [];
  for (let at: Visit | undefined = visit; at; at = at.from) trail.push(at);
  return trail.reverse();
}
