/**
 * Where on a course a point is. A **way** is the path or a fast line, and a **leg** is the part of the course that
 * leads to one gate. Everything is measured in metres along the path.
 */
import type { Course } from '../arenas/course';
import type { Vec3 } from '../view';

/** A metre up or down counts as this many across, which keeps the turns of a helix, and a bridge and its road, apart. */
const HEIGHT_WEIGHT = 2;
/** A leg's stretch of the path reaches this far behind its last gate, and beyond its own. */
const BEHIND_METRES = 12;
const BEYOND_METRES = 20;

interface Way {
  /** With their heights weighted. */
  points: Vec3[];
  /** For each point, how far along the path it counts as. */
  metres: number[];
  longestStep: number;
}

/** The segments of a way from one of its points to another. */
export interface Stretch {
  way: Way;
  first: number;
  last: number;
}

export interface Leg {
  startMetres: number;
  endMetres: number;
  stretches: Stretch[];
}

export interface Ways {
  legs: Leg[];
  whole: Stretch[];
  finishMetres: number;
}

/** The point of a way that is nearest to a place. It is a class, so that its fractions make no garbage. */
export class Spot {
  /** The place. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** Set it first, to how far to look. It stays so if there is no way that near. */
  distance = 0.5;
  metres = 0.5;
  /** The level direction of the way, of length 1, or zero where it drops straight down. */
  headingX = 0.5;
  headingZ = 0.5;
}

const known = new WeakMap<Course, Ways>();

export function waysOf(course: Course): Ways {
  let ways = known.get(course);
  if (!ways) known.set(course, (ways = survey(course)));
  return ways;
}

function survey({ path, gates, fastLines = [] }: Course): Ways {
  const main = wayThrough(path, metresAlong(path));
  const { metres } = main;
  const lines = fastLines.map(({ from, to, points }) => {
    const own = metresAlong(points);
    const scale = (metres[to] - metres[from]) / Math.max(1e-6, own[own.length - 1]);
    const counted = own.map((each) => metres[from] + each * scale);
    return { from, to, way: wayThrough(points, counted), first: 0, last: points.length - 1 };
  });
  const legs = gates.map(({ pathIndex: end }, gate) => {
    const start = gates[gate - 1]?.pathIndex ?? 0;
    let [first, last] = [start, end];
    while (first > 0 && metres[start] - metres[first] < BEHIND_METRES) first--;
    while (last < path.length - 1 && metres[last] - metres[end] < BEYOND_METRES) last++;
    const stretches = [{ way: main, first, last }, ...lines.filter(({ from, to }) => from < end && to > start)];
    return { startMetres: metres[start], endMetres: metres[end], stretches };
  });
  const whole = [{ way: main, first: 0, last: path.length - 1 }, ...lines];
  return { legs, whole, finishMetres: Math.max(1e-6, legs[legs.length - 1].endMetres) };
}

function gap(a: Vec3, b: Vec3): number {
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  return Math.sqrt(x * x + y * y + z * z);
}

function metresAlong(points: readonly Vec3[]): number[] {
  let metres = 0;
  return points.map((point, i) => (metres += i > 0 ? gap(points[i - 1], point) : 0));
}

function wayThrough(level: readonly Vec3[], metres: number[]): Way {
  const points = level.map(([x, y, z]): Vec3 => [x, y * HEIGHT_WEIGHT, z]);
  const longestStep = points.reduce((most, point, i) => Math.max(most, i > 0 ? gap(points[i - 1], point) : 0), 1e-6);
  return { points, metres, longestStep };
}

/** Fills in the rest of `spot`, from its place. */
export function findNearest(stretches: readonly Stretch[], spot: Spot): void {
  for (let i = 0; i < stretches.length; i++) search(stretches[i], spot);
}

function search({ way: { points, metres, longestStep }, first, last }: Stretch, spot: Spot): void {
  for (let i = first; i < last; i++) {
    const from = points[i];
    const to = points[i + 1];
    const stepX = to[0] - from[0];
    const stepY = to[1] - from[1];
    const stepZ = to[2] - from[2];
    const x = spot.x - from[0];
    const y = spot.y * HEIGHT_WEIGHT - from[1];
    const z = spot.z - from[2];
    const squared = stepX * stepX + stepY * stepY + stepZ * stepZ;
    const share = squared > 0 ? Math.max(0, Math.min(1, (x * stepX + y * stepY + z * stepZ) / squared)) : 0;
    const offX = x - stepX * share;
    const offY = y - stepY * share;
    const offZ = z - stepZ * share;
    const distance = Math.sqrt(offX * offX + offY * offY + offZ * offZ);
    if (distance >= spot.distance) {
      // A way cannot come back faster than a step at a time, so most of a long course is never looked at.
      i += ((distance - spot.distance) / longestStep) | 0;
      continue;
    }
    const run = Math.sqrt(stepX * stepX + stepZ * stepZ);
    spot.distance = distance;
    spot.metres = metres[i] + (metres[i + 1] - metres[i]) * share;
    spot.headingX = run > 0 ? stepX / run : 0;
    spot.headingZ = run > 0 ? stepZ / run : 0;
  }
}
