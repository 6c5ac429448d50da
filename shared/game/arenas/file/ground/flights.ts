/** The ways off a cell that are not rolling: over an edge, by a jump, from a launch pad, or on a lift. */
import { AIR_ACCELERATION, GRAVITY } from '../../../tuning';
import type { Vec3 } from '../../../view';
import { raised } from '../../courses/sweep';
import { length, type Point, polar } from '../../geometry';
import { ahead, between, levelDistance, plus } from '../vectors';
import { isLift } from './blocks';
import { BELLY, type Cell, type Grid } from './grid';

export interface Flight {
  to: Cell;
  by: 'drop' | 'jump' | 'launch' | 'lift';
  seconds: number;
  /** The level speed that it takes. */
  speed: number;
}

/** What a marble can do, in m/s. */
export interface Prowess {
  speed: number;
  jump: number;
}

const HEADINGS = Array.from({ length: 16 }, (_, i) => polar(i / 16));
const LONGEST_LEAP = 30;
/** A marble is half way over an edge before it starts to fall. */
const TOPPLE_SECONDS = 0.05;
const ARC_PARTS = 4;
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
  const { position, floor } = cell;
  const flights: Flight[] = [];
  HEADINGS.forEach((way, i) => {
    if (grid.roll(cell, i >> 1) && grid.roll(cell, ((i + 1) >> 1) % 8)) return;
    const slope = floor.slope[0] * way[0] + floor.slope[1] * way[1];
    const offTheLip = (prowess.speed * Math.max(0, slope)) / length(1, slope);
    const highest = secondsTo(Math.min(0, ground.arena.fallHeight - floor.y), prowess.jump + offTheLip);
    let landed: number[] = [];
    for (let metres = size; metres < Math.min(LONGEST_LEAP, size + prowess.speed * highest); metres += size) {
      const [x, , z] = ahead(position, way, metres);
      const cells = grid.cellsAt(grid.indexOf(x), grid.indexOf(z));
      ground.effort += 4 + 4 * cells.length * (1 + landed.length);
      const before = landed;
      landed = [];
      for (const to of cells) {
        const goesOn = before.some((y) => Math.abs(y - to.floor.y) < size);
        const flight = !goesOn && leap(grid, cell, to, offTheLip, prowess);
        if (flight) flights.push(flight);
        if (flight || goesOn) landed.push(to.floor.y);
      }
    }
  });
  return flights;
}

function leap({ ground, size }: Grid, from: Cell, to: Cell, offTheLip: number, prowess: Prowess): Flight | undefined {
  const metres = levelDistance(from.position, to.position);
  const rise = to.floor.y - from.floor.y;
  for (const by of ['drop', 'jump'] as const) {
    const seconds = secondsTo(rise, offTheLip + (by === 'jump' ? prowess.jump : 0)) + TOPPLE_SECONDS;
    // Each cell is about half a square from its edge.
    const speed = Math.max(0, metres - size) / seconds;
    if (!(speed <= prowess.speed)) continue;
    // It goes straight up or down beside a ledge, where an arc between two cells would cut the corner.
    const top = Math.max(from.floor.y, to.floor.y);
    const corners = [from, to].map(({ position: [x, , z] }): Vec3 => [x, top, z]);
    const arc = Array.from({ length: ARC_PARTS - 1 }, (_, i) =>
      onArc(from.position, to.position, seconds, (i + 1) / ARC_PARTS),
    );
    const isFree = (via: Vec3[]): boolean =>
      [from.position, ...via, to.position].every(
        (point, i, all) => i === 0 || ground.isClear(raised(all[i - 1], BELLY), raised(point, BELLY)),
      );
    if (metres < 2.5 * size && Math.abs(rise) > BELLY ? isFree(corners) : isFree(arc))
      return { to, by, seconds, speed };
  }
  return undefined;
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
