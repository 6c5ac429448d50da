/** The ways off a cell that are not rolling: over an edge, by a jump, from a launch pad, or on a lift. */
import { AIR_ACCELERATION, GRAVITY } from '../../../tuning';
import type { Vec3 } from '../../../view';
import { raised } from '../../courses/sweep';
import { length, type Point, polar } from '../../geometry';
import { ahead, between, levelDistance, plus } from '../vectors';
import { isLift } from './blocks';
import { BELLY, type Cell, type Grid, riseAlong } from './grid';

export interface Flight {
  to: Cell;
  by: 'drop' | 'jump' | 'launch' | 'lift';
  seconds: number;
  /** The level speed that it takes. */
  speed: number;
}

/** What a marble can do off an edge. Speeds are in m/s. */
export interface Prowess {
  speed: number;
  jump: number;
  /** How far out it looks for a landing. */
  metres: number;
  /** The least that such a leap costs, so that none is looked for while anything cheaper is left. */
  cost: number;
}

const HEADINGS = Array.from({ length: 16 }, (_, i) => polar(i / 16));
/** A direction is given up once something has been in the way of this many landings. */
const MOST_MISSES = 6;
/** A marble is half way over an edge before it starts to fall. */
const TOPPLE_SECONDS = 0.05;
const ARC = [0.25, 0.5, 0.75];
const LAUNCH = { tick: 0.05, seconds: 6 };
/** The shares of its steering in the air that a thrown marble uses, along x and z. */
// prettier-ignore
const STEERINGS: Point[] = [[0, 0], [0.6, 0], [-0.6, 0], [0, 0.6], [0, -0.6]];

/** The point of a flight at a share of its time. */
export const onArc = (from: Vec3, to: Vec3, seconds: number, share: number): Vec3 =>
  raised(between(from, to, share), (GRAVITY * seconds * seconds * share * (1 - share)) / 2);

/** Until it comes down to a height. NaN if it never gets that high. */
const secondsTo = (rise: number, upwards: number): number =>
  (upwards + Math.sqrt(upwards * upwards - 2 * GRAVITY * rise)) / GRAVITY;

/** In each direction in which it cannot roll, to the near edge of each floor that it can land on. */
export function leapsFrom(grid: Grid, cell: Cell, prowess: Prowess): Flight[] {
  const { ground, size } = grid;
  const flights: Flight[] = [];
  const top = raised(cell.position, BELLY + (prowess.jump * prowess.jump) / (2 * GRAVITY));
  HEADINGS.forEach((way, i) => {
    if (grid.roll(cell, i >> 1) && grid.roll(cell, ((i + 1) >> 1) % 8)) return;
    if (!ground.isClear(top, ahead(top, way, 1.5 * size))) return;
    const slope = riseAlong(cell, way);
    const offTheLip = (prowess.speed * Math.max(0, slope)) / length(1, slope);
    let landed: number[] = [];
    for (let metres = size, misses = 0; metres < prowess.metres + size && misses < MOST_MISSES; metres += size) {
      const point = ahead(top, way, metres);
      const cells = grid.cellsAt(grid.indexOf(point[0]), grid.indexOf(point[2]));
      ground.effort += 8 + 4 * cells.length * (1 + landed.length);
      const before = landed;
      landed = [];
      for (const to of cells) {
        if (before.some((y) => Math.abs(y - to.floor.y) < size)) {
          landed.push(to.floor.y);
          continue;
        }
        const possible = leapsBetween(cell, to, size, offTheLip, prowess);
        const flight = possible.find(({ seconds }) => isFree(grid, cell.position, to.position, seconds));
        if (flight) {
          flights.push(flight);
          landed.push(to.floor.y);
        } else if (possible.length > 0) misses++;
      }
    }
  });
  return flights;
}

/** If nothing were in the way. */
function leapsBetween(from: Cell, to: Cell, size: number, offTheLip: number, prowess: Prowess): Flight[] {
  const flights: Flight[] = [];
  for (const jump of prowess.jump > 0 ? [0, prowess.jump] : [0]) {
    const seconds = secondsTo(to.floor.y - from.floor.y, offTheLip + jump) + TOPPLE_SECONDS;
    // Each cell is about half a square from its edge.
    const speed = Math.max(0, levelDistance(from.position, to.position) - size) / seconds;
    if (speed <= prowess.speed) flights.push({ to, by: jump > 0 ? 'jump' : 'drop', seconds, speed });
  }
  return flights;
}

function isFree({ ground, size }: Grid, from: Vec3, to: Vec3, seconds: number): boolean {
  const top = Math.max(from[1], to[1]);
  // It goes straight up or down beside a ledge, where an arc between two cells would cut the corner.
  const isByALedge = levelDistance(from, to) < 2.5 * size && Math.abs(to[1] - from[1]) > BELLY;
  const via = isByALedge
    ? [from, to].map((end) => raised(end, top - end[1]))
    : ARC.map((share) => onArc(from, to, seconds, share));
  return [...via, to].every((point, i) => ground.isClear(raised(via[i - 1] ?? from, BELLY), raised(point, BELLY)));
}

/** From a cell of a launch pad. */
export function launchesFrom(grid: Grid, { position, floor }: Cell): Flight[] {
  const { ground } = grid;
  const velocity = floor.solid.launch!;
  return STEERINGS.flatMap(([x, z]): Flight[] => {
    const pull: Vec3 = [x * AIR_ACCELERATION, -GRAVITY, z * AIR_ACCELERATION];
    const at = (seconds: number): Vec3 =>
      plus(plus(raised(position, 0.1), velocity, seconds), pull, (seconds * seconds) / 2);
    for (let seconds = 0; seconds < LAUNCH.seconds; seconds += LAUNCH.tick) {
      const [from, next] = [at(seconds), at(seconds + LAUNCH.tick)];
      const isFalling = next[1] < from[1];
      const to = isFalling && grid.cellAt(between(from, next, 0.5), (from[1] - next[1]) / 2 + 0.1);
      if (to && to.floor.solid !== floor.solid)
        return [{ to, by: 'launch', seconds, speed: length(velocity[0], velocity[2]) }];
      if (next[1] < ground.arena.fallHeight || !ground.isClear(raised(from, BELLY), raised(next, BELLY))) break;
    }
    return [];
  });
}

/** From a cell of a platform that changes height, to the same place at its other end. */
export function liftsFrom(grid: Grid, { position, floor: { solid } }: Cell): Flight[] {
  if (!isLift(solid)) return [];
  return [1, -1].flatMap((way): Flight[] => {
    const to = grid.cellAt(plus(position, solid.motion!.offset, way), 0.3);
    return to ? [{ to, by: 'lift', seconds: 0, speed: 0 }] : [];
  });
}
