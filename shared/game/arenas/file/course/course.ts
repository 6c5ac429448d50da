/** Finds a course's path from its start through its checkpoints, leg by leg: along track where it can, or else over the ground. */
import type { Vec3 } from '../../../view';
import type { Course, Gate } from '../../course';
import { SPACING, type Stretch } from '../../courses/pieces';
import type { Point } from '../../geometry';
import type { LinePoint, Lines } from '../../lines';
import type { CheckpointPart } from '../doc';
import type { Ground } from '../ground/ground';
import { settled } from '../spots';
import { facingOf, toOwn } from '../turns';
import { ahead, heading, minus } from '../vectors';
import { GroundWays, straightLeg } from './ground-ways';
import { type Leg, plainPoint, type Stop } from './leg';
import { TrackWays } from './track-ways';

export interface FoundCourse {
  course: Course;
  lines: Lines;
  /** The way that it sets off. */
  facing: Point;
  /** By gate. */
  faults: Leg['fault'][];
}

/** Five kilometres. Bots go over all of their line each time that they come back to it. */
const MOST_POINTS = 4000;
const MOST_SHORTCUTS = 8;
const RUN_OUT_POINTS = 20;
/** A line narrows to its gate's opening over this many points. */
const FUNNELLING = 10;

export function findCourse(
  ground: Ground,
  pieces: Stretch[][],
  start: Pick<Stop, 'position' | 'facing'>,
  checkpoints: readonly CheckpointPart[],
): FoundCourse {
  const stops = checkpoints.map(({ position, turn, autoTurn, width }): Stop => ({
    position: settled(ground, position),
    facing: autoTurn ? undefined : facingOf(turn[1]),
    halfWidth: width / 2,
  }));
  const [tracks, grounds] = [new TrackWays(pieces), new GroundWays(ground, stops)];
  const lines: Lines = { safe: [], shortcuts: [] };
  const { safe, shortcuts } = lines;
  const faults: FoundCourse['faults'] = [];
  let from: Stop = { ...start, halfWidth: Infinity };
  let setsOff = 0;

  const gates = stops.map((stop, i): Gate => {
    const onTrack = tracks.legBetween(from, stop, i === 0);
    let leg = onTrack ?? grounds.legBetween(from, stop, i === 0);
    const length = leg.shortcuts.reduce((sum, { points }) => Math.max(sum, points.length), leg.points.length);
    if (safe.length + length > MOST_POINTS) leg = { ...straightLeg(from, stop), fault: 'gave up' };
    if (i === 0 && leg !== onTrack) safe.push(plainPoint(from.position));
    else if (i === 0) setsOff = nearestIndex(leg.points, from.position);

    const first = safe.length;
    safe.push(...leg.points);
    for (const { leaves, rejoins, ...rest } of leg.shortcuts.slice(0, MOST_SHORTCUTS - shortcuts.length))
      shortcuts.push({ ...rest, leaves: first + leaves, rejoins: first + rejoins });
    faults.push(leg.fault);
    stop.facing = leg.facing;
    narrowTo(stop, leg.points);
    from = stop;

    const { height, fallDepth } = checkpoints[i];
    const way = [...safe.slice(Math.max(0, first - 1)), ...leg.shortcuts.flatMap(({ points }) => points)];
    const lowest = way.reduce(
      (least, { position, room, tilt }) => Math.min(least, position[1] - room * Math.abs(tilt)),
      Infinity,
    );
    const fallHeight = Math.max(ground.arena.fallHeight, fallDepth && !leg.fault ? lowest - fallDepth : -Infinity);
    return {
      position: stop.position,
      facing: leg.facing,
      halfWidth: stop.halfWidth,
      height,
      fallHeight,
      pathIndex: safe.length - 1,
    };
  });

  safe.push(...runOut(from, [tracks, grounds]));
  const path = safe.map(({ position }) => position);
  const fastLines = shortcuts.map(({ leaves, rejoins, points }) => ({
    from: leaves,
    to: rejoins - 1,
    points: points.map(({ position }) => position),
  }));
  const facing = heading(path[setsOff], path[Math.min(setsOff + 3, path.length - 1)]) ?? gates[0].facing;
  return { course: { gates, path, fastLines }, lines, facing, faults };
}

function nearestIndex(points: LinePoint[], to: Vec3): number {
  const away = ({ position }: LinePoint): number => minus(position, to).reduce((sum, each) => sum + each * each, 0);
  return points.reduce((best, point, i) => (away(point) < away(points[best]) ? i : best), 0);
}

function narrowTo({ position, facing, halfWidth }: Stop, points: LinePoint[]): void {
  const aside = toOwn(facing!, minus(points.at(-1)!.position, position))[2];
  const room = Math.max(0, halfWidth - Math.abs(aside) - 0.6);
  points
    .slice(-FUNNELLING)
    .forEach((point, i, all) => (point.room = Math.min(point.room, room + 0.3 * (all.length - 1 - i))));
}

/** Bots need a line through the finish, even where the floor ends with it. */
function runOut(finish: Stop, ways: (TrackWays | GroundWays)[]): LinePoint[] {
  for (const way of ways) {
    const points = way.beyond(finish, RUN_OUT_POINTS);
    if (points.length > 1) return points;
  }
  return [1, 2].map((step) => plainPoint(ahead(finish.position, finish.facing!, step * SPACING)));
}
