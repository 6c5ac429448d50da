/** Turns a trail of cells into a line for bots: smooth, evenly spaced, and with what a player would see at each point. */
import { TOP_ROLLING_SPEED } from '../../../tuning';
import type { Vec3 } from '../../../view';
import { SPACING } from '../../courses/pieces';
import { raised } from '../../courses/sweep';
import { clamp, type Point } from '../../geometry';
import type { Advice, LinePoint } from '../../lines';
import type { Visit } from '../ground/explore';
import { type Flight, onArc } from '../ground/flights';
import { BELLY, type Cell, type Grid, riseAlong } from '../ground/grid';
import { ahead, between, distance, heading, levelDistance, rightOf } from '../vectors';
import { plainPoint } from './leg';

const SMOOTHING_PASSES = 14;
/** Smoothing may cut a corner until it is this close to the edge. */
const ROOM_KEPT = 2.2;
/** How far to each side it looks. */
const SIDE_METRES = 5;
/** A side that rises this much more than the middle is a half-pipe's. */
const PIPE_SLOPE = 0.45;
/** Room is given up by this much a point, so that a bot lines up for a narrow way in time. */
const NARROWING = 0.2;
/** A leap is made with this much to spare, and a deep drop at no more than this speed. */
const LEAP = { spare: 1.2, dropSpeed: 8, deep: 1.5, landing: 14 };

/** Bots roll up to a hole at this speed, and aim this far beyond its rim. */
const HOLE = { depth: 3, across: 12, speed: 4, aim: 1.5 };

/** It leaves out `from`, and ends at `to`. Those are in the trail's first and last cells. */
export function lineAlong(grid: Grid, trail: Visit[], from: Vec3, to: Vec3): LinePoint[] {
  const points: LinePoint[] = [];
  let rolled = [from];
  const flush = (): void => {
    const line = smoothed(grid, evenly(rolled));
    const facingAt = (i: number): Point => heading(line[i - 1], line[i + 1] ?? line[i]) ?? [1, 0];
    points.push(...line.flatMap((position, i) => (i === 0 ? [] : pointAt(grid, position, facingAt(i)))));
  };
  for (const { cell, flight, from: before } of trail.slice(1)) {
    if (!flight) rolled.push(cell.position);
    else {
      flush();
      fly(grid, points, before!.cell, flight);
      rolled = [cell.position];
    }
  }
  if (rolled.length > 1) rolled.pop();
  rolled.push(to);
  flush();
  markEdges(grid, points);
  for (let i = points.length - 2; i >= 0; i--)
    points[i].room = Math.min(points[i].room, points[i + 1].room + NARROWING);
  return points;
}

/** Bots take a crossing to begin at the last firm point, and to end at the last that is not. So those go to the very edges. */
function markEdges({ ground }: Grid, points: LinePoint[]): void {
  const line = points.map(({ position, footing }) => ({ position, moves: footing === 'moving' }));
  const edgeBetween = (firm: Vec3, open: Vec3): Vec3 => {
    for (let halvings = 0; halvings < 6; halvings++) {
      const middle = between(firm, open, 0.5);
      if (ground.floorNear(middle, 0.3)) firm = middle;
      else open = middle;
    }
    return firm;
  };
  for (let i = 1; i + 2 < line.length; i++) {
    if (line[i].moves === line[i + 1].moves) continue;
    const [before, after] = [
      between(line[i - 1].position, line[i].position, 0.7),
      between(line[i + 1].position, line[i + 2].position, 0.3),
    ];
    if (line[i + 1].moves) points[i].position = edgeBetween(before, line[i + 1].position);
    else Object.assign(points[i + 1], { position: edgeBetween(after, line[i].position), footing: 'moving' });
  }
}

/** With the same ends, and at least one step. */
function evenly(line: Vec3[]): Vec3[] {
  if (line.length === 1) return line;
  let total = 0;
  const along = line.map((point, i) => (total += i && distance(line[i - 1], point)));
  const steps = Math.max(1, Math.round(total / SPACING));
  let at = 1;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const metres = (total * i) / steps;
    while (at < line.length - 1 && along[at] < metres) at++;
    return between(line[at - 1], line[at], (metres - along[at - 1]) / (along[at] - along[at - 1] || 1));
  });
}

/** Draws each point towards its neighbours, for as long as it keeps its room. */
function smoothed(grid: Grid, line: Vec3[]): Vec3[] {
  const roomAt = (point: Vec3): number => {
    const cell = grid.cellAt(point);
    return cell && !cell.floor.solid.launch ? grid.roomAt(cell) : -1;
  };
  const needed = line.map((point) => Math.max(0, Math.min(ROOM_KEPT, roomAt(point) - grid.size / 2)));
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    line = line.map((point, i) => {
      if (i === 0 || i === line.length - 1) return point;
      const moved = between(point, between(line[i - 1], line[i + 1], 0.5), 0.6);
      return roomAt(moved) >= needed[i] ? onFloor(grid, moved) : point;
    });
  }
  return line;
}

function onFloor(grid: Grid, [x, y, z]: Vec3): Vec3 {
  const cell = grid.cellAt([x, y, z]);
  if (!cell) return [x, y, z];
  const { position, floor } = cell;
  return [x, floor.y + floor.slope[0] * (x - position[0]) + floor.slope[1] * (z - position[2]), z];
}

export function pointAt(grid: Grid, position: Vec3, facing: Point): LinePoint {
  const cell = grid.cellAt(position);
  if (!cell) return { ...plainPoint(position), room: 0 };
  const [right, left] = [rightOf(facing), rightOf([-facing[0], -facing[1]])].map((way) =>
    lookAlong(grid, cell, way, SIDE_METRES),
  );
  const isPipe = left.endsIn === 'bank' && right.endsIn === 'bank';
  return {
    position,
    room: Math.max(0, Math.min(left.metres, right.metres) - 0.3),
    tilt: riseAlong(cell, rightOf(facing)),
    footing: cell.floor.moves ? 'moving' : cell.floor.solid.surface === 'ice' ? 'ice' : 'firm',
    isGuarded: left.endsIn !== 'drop' && right.endsIn !== 'drop',
    isPipe,
  };
}

/** How far a marble can roll one way, and what stops it. */
function lookAlong(
  grid: Grid,
  cell: Cell,
  way: Point,
  most: number,
): { metres: number; endsIn?: 'wall' | 'bank' | 'drop' } {
  let at = cell;
  for (let metres = 0; metres < most; metres += grid.size) {
    const [x, , z] = ahead(cell.position, way, metres + grid.size);
    const [column, row] = [grid.indexOf(x), grid.indexOf(z)];
    if (column === at.column && row === at.row) continue;
    const direction = [5, 6, 7, 4, -1, 0, 3, 2, 1][3 * (row - at.row + 1) + column - at.column + 1];
    const next = grid.roll(at, direction);
    if (next && riseAlong(next, way) > riseAlong(cell, way) + PIPE_SLOPE) return { metres, endsIn: 'bank' };
    if (!next) {
      const belly = raised(at.position, BELLY);
      return { metres, endsIn: grid.ground.isClear(belly, ahead(belly, way, 2 * grid.size)) ? 'drop' : 'wall' };
    }
    at = next;
  }
  return { metres: most };
}

/** Adds the points of a flight, and advice to the one that it leaves from. */
function fly(grid: Grid, points: LinePoint[], from: Cell, flight: Flight): void {
  const { to, by, seconds } = flight;
  if (points.length === 0) points.push(plainPoint(from.position));
  const lip = points[points.length - 1];
  const metres = levelDistance(from.position, to.position);
  const way = heading(from.position, to.position) ?? [1, 0];
  // A drop is a hole if a marble that went too fast would come to floor again beyond it.
  const rim = raised(ahead(from.position, way, 2 * grid.size), BELLY);
  const isDeep = by === 'drop' && from.floor.y - to.floor.y > HOLE.depth;
  const isHole = isDeep && !grid.ground.isClear(rim, ahead(rim, way, HOLE.across));
  if (by === 'drop' || by === 'jump') {
    const { jump, ...speeds } = adviceFor(grid, from, flight);
    Object.assign(lip, speeds);
    // A step up has to be jumped from a little way back.
    const isStepUp = to.floor.y > from.floor.y && metres < 2;
    if (isHole) lip.mostSpeed = Math.max(lip.leastSpeed ?? 0, HOLE.speed);
    if (jump) ((isStepUp && points.at(-2)) || lip).jump = true;
  }
  const count = clamp(Math.ceil(distance(from.position, to.position) / SPACING), 1, 60);
  for (let i = 1; i <= count; i++) {
    const position = onArc(from.position, to.position, by === 'launch' ? seconds : 0, i / count);
    points.push({
      position,
      room: Math.min(lip.room, 1.5),
      tilt: 0,
      footing: by === 'lift' ? 'moving' : 'air',
      isGuarded: false,
    });
  }
  if (isHole)
    Object.assign(points[points.length - count], { position: raised(ahead(from.position, way, HOLE.aim), -1), isHole });
}

function adviceFor(grid: Grid, from: Cell, { to, by, seconds, speed }: Flight): Advice {
  const metres = levelDistance(from.position, to.position);
  const leastSpeed =
    speed > 0.5 ? Math.min(Math.max(speed, TOP_ROLLING_SPEED), (metres + LEAP.spare) / seconds) : undefined;
  const landing = lookAlong(grid, to, heading(from.position, to.position) ?? [1, 0], LEAP.landing);
  const limits = [
    landing.endsIn ? (metres + 0.5 * landing.metres) / seconds : Infinity,
    from.floor.y - to.floor.y > LEAP.deep ? LEAP.dropSpeed : Infinity,
  ];
  const mostSpeed = Math.max(3, (leastSpeed ?? 0) + 0.5, Math.min(...limits));
  return { jump: by === 'jump', ...(leastSpeed && { leastSpeed }), ...(mostSpeed < Infinity && { mostSpeed }) };
}
