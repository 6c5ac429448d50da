/** Makes bare ground playable: starts and gem sites on the largest floor that a marble can roll all over. */
import { POWER_UPS, type Vec3 } from '../../view';
import type { Solid } from '../arena';
import { clamp, footprint, isObstacle, rotated } from '../geometry';
import { type ArenaDoc, type Part, partsOf } from './doc';
import { newPart } from './fields';
import { explore, type Visit } from './ground/explore';
import { type Cell, Grid } from './ground/grid';
import { Ground, isFirm, steepnessOf } from './ground/ground';
import { LIMITS } from './limits';
import { arenaOf, sceneOf } from './scene';
import { LEVEL, SETTLING } from './spots';
import { distance, meanOf } from './vectors';

const EFFORT = { floors: 30e6, places: 30e6 };
/** Floors are told apart with squares as small as keeps them to about this many. */
const CELLS = 20_000;
const FINEST = 0.5;
const SEEDS = 150;
/** A floor with something over it counts for this much. It may be the inside of a closed shape. */
const COVERED = 0.05;
/** However large the floor, a hunt keeps within this many metres of rolling from its middle, or players would never meet. */
const PLAY_METRES = 45;
const SITE = { most: 9, squareMetres: 50, apart: 3.5, room: 2.6 };
const START = { count: 8, nearest: 3.5, farthest: 10, apart: 1.5, room: 1.5 };
const PADS = { apart: 2.5, squareMetres: 80 };
/** A floor that is narrower than twice this holds no marble. */
const LEAST_ROOM = 0.5;

/** Adds whichever of starts and gem sites it has none of, and with both a few power-ups. It may find no place for them. */
export function furnished(doc: ArenaDoc): ArenaDoc {
  const [starts, sites] = [partsOf(doc, 'start'), partsOf(doc, 'gems')];
  if (starts.length > 0 && sites.length > 0) return doc;
  const { solids, fallHeight } = sceneOf(doc, 'hunt');
  const ground = new Ground(arenaOf(solids, fallHeight), EFFORT.floors);
  const given = [...starts, ...sites][0]?.position;
  const middle = given ?? middleOfLargestFloor(ground);
  ground.budget = ground.effort + EFFORT.places;
  const grid = new Grid(ground, FINEST);
  const source = middle && grid.cellNear(middle, SETTLING);
  const floor: Visit[] = [];
  for (const visit of explore(grid, source ? [source] : [])) if (visit.cost > PLAY_METRES || !floor.push(visit)) break;
  const area = floor.length * FINEST * FINEST;
  const usable = floor.filter(({ cell }) => isFirm(cell.floor) && grid.roomAt(cell) > LEAST_ROOM);
  if (usable.length === 0) return doc;

  const added: Part[] = [];
  const taken = (): Vec3[] => [...starts, ...sites, ...added].map(({ position }) => position);
  const roomy = bestOf(grid, usable, SITE.room);
  if (sites.length === 0) {
    const first = roomy.find(({ cost }) => !given || cost > START.nearest) ?? roomy[0];
    const count = clamp(Math.round(area / SITE.squareMetres), 3, SITE.most);
    for (const cell of [first.cell, ...spread(roomy, [first.cell.position], count - 1, SITE.apart)])
      added.push(newPart('gems', { position: cell.position, radius: Math.min(2.3, grid.roomAt(cell) - 0.4) }));
  }
  if (starts.length === 0) {
    const good = bestOf(grid, usable, START.room);
    const near = good.filter(({ cost }) => cost >= START.nearest && cost <= START.farthest);
    const cells = spread(near.length > 0 ? near : good, taken().slice(0, 1), START.count, START.apart);
    for (const { position } of cells.length > 0 ? cells : [good[0].cell])
      added.push(newPart('start', { position, autoTurn: true }));
  }
  if (!given && partsOf(doc, 'power-up').length === 0) {
    const count = Math.min(POWER_UPS.length, Math.floor(area / PADS.squareMetres));
    spread(roomy, taken(), count, PADS.apart).forEach(({ position }, i) =>
      added.push(newPart('power-up', { position, power: POWER_UPS[i] })),
    );
  }
  return doc.parts.length + added.length > LIMITS.parts ? doc : { ...doc, parts: [...doc.parts, ...added] };
}

/** Those that are about as roomy as is wanted or as any is, and of these the level ones, or else the most level. */
function bestOf(grid: Grid, visits: Visit[], room: number): Visit[] {
  const most = visits.reduce((best, { cell }) => Math.max(best, grid.roomAt(cell)), 0);
  const roomy = visits.filter(({ cell }) => grid.roomAt(cell) >= Math.min(room, 0.6 * most));
  const slopes = Float64Array.from(roomy, ({ cell }) => steepnessOf(cell.floor)).sort();
  return roomy.filter(({ cell }) => steepnessOf(cell.floor) <= Math.max(LEVEL, slopes[slopes.length >> 2]));
}

/** Each is as far as can be from those before it. */
function spread(visits: Visit[], taken: Vec3[], count: number, apart: number): Cell[] {
  const gaps = visits.map(({ cell }) =>
    taken.reduce((least, point) => Math.min(least, distance(point, cell.position)), Infinity),
  );
  const chosen: Cell[] = [];
  while (chosen.length < count) {
    const farthest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
    if (!(gaps[farthest] >= apart)) break;
    const { cell } = visits[farthest];
    chosen.push(cell);
    visits.forEach((visit, i) => (gaps[i] = Math.min(gaps[i], distance(visit.cell.position, cell.position))));
  }
  return chosen;
}

function middleOfLargestFloor(ground: Ground): Vec3 | undefined {
  const { seeds, area } = sampleFloors(ground.arena.solids);
  const grid = new Grid(ground, Math.max(FINEST, Math.sqrt(area / CELLS)));
  const seen = new Set<Cell>();
  let best = { cells: [] as Cell[], worth: 0 };
  for (const seed of seeds.flatMap(([x, , z]) => grid.cellsAt(grid.indexOf(x), grid.indexOf(z)))) {
    if (seen.has(seed) || !isFirm(seed.floor)) continue;
    const cells = Array.from(explore(grid, [seed]), ({ cell }) => cell);
    let worth = 0;
    for (const cell of cells) {
      seen.add(cell);
      // The top of a rail may be long, but it is all edge.
      const inside = cell.rolls.filter(Boolean).length / 8;
      worth += inside * inside * inside * (grid.cellsAt(cell.column, cell.row)[0] === cell ? 1 : COVERED);
    }
    if (worth > best.worth) best = { cells, worth };
  }
  ground.budget = ground.effort + EFFORT.places;
  const mean = meanOf(best.cells.map(({ position }) => position));
  const visits = best.cells.map((cell) => ({ cell, cost: distance(cell.position, mean) }));
  return bestOf(grid, visits, SITE.room).sort((a, b) => a.cost - b.cost)[0]?.cell.position;
}

/** Points over the floors, spread by area, and all that area as seen from above. */
function sampleFloors(solids: readonly Solid[]): { seeds: Vec3[]; area: number } {
  const faces: { middle: Vec3; upTo: number }[] = [];
  let area = 0;
  for (const solid of solids.filter((each) => !isObstacle(each))) {
    const { shape, position, rotation } = solid;
    if (shape.kind !== 'mesh') {
      const [x, z] = footprint(solid);
      faces.push({ middle: position, upTo: (area += 4 * x * z) });
      continue;
    }
    const points = rotated(shape, rotation);
    for (let at = 0; at < shape.triangles.length; at += 3) {
      const [a, b, c] = [3 * shape.triangles[at], 3 * shape.triangles[at + 1], 3 * shape.triangles[at + 2]];
      const side = (corner: number, axis: number): number => points[corner + axis] - points[a + axis];
      area += Math.abs(side(b, 0) * side(c, 2) - side(b, 2) * side(c, 0)) / 2;
      const middle = (axis: number): number => position[axis] + points[a + axis] + (side(b, axis) + side(c, axis)) / 3;
      faces.push({ middle: [middle(0), 0, middle(2)], upTo: area });
    }
  }
  const share = (upTo = 0): number => Math.round((SEEDS * upTo) / area);
  return {
    seeds: faces.flatMap(({ middle, upTo }, i) => (share(upTo) > share(faces[i - 1]?.upTo) ? [middle] : [])),
    area,
  };
}
