/**
 * Each pattern is a function on the unit sphere: roughly the distance to the edge of the paint, positive inside it.
 * Menus and the 3-D marbles both read these, so they cannot disagree. No pattern is the same all the way round any
 * axis, as a marble that spun about that axis would seem to stand still.
 */
import type { MarbleDesign } from '../../shared/room/messages';
import { TAU } from './easing';

export type PatternName = MarbleDesign['pattern'] | 'beach-ball' | 'football';
type Pattern = (x: number, y: number, z: number) => number;

const { abs, acos, asin, atan2, cos, hypot, max, min, sin, PI } = Math;

/** The angle to the nearest of an icosahedron's twelve corners. */
function toNearestCorner(x: number, y: number, z: number): number {
  const [a, b, c] = [abs(x), abs(y), abs(z)];
  return acos(min(1, max(0.5257 * a + 0.8507 * b, 0.5257 * b + 0.8507 * c, 0.5257 * c + 0.8507 * a)));
}

/** Runs from −1 to 1 and back in straight lines, once per turn. */
const triangleWave = (angle: number): number => (2 / PI) * asin(sin(angle));

function star(x: number, y: number, z: number): number {
  const fromCentre = acos(abs(z));
  const fromPoint = (((triangleWave(5 * atan2(x, y) - PI / 2) + 1) / 2) * TAU) / 10;
  return 0.36 - fromCentre * cos(fromPoint - 1.18);
}

export const PATTERNS: Record<PatternName, Pattern> = {
  swirl: (x, y, z) => 0.3 * (sin(3 * atan2(y, x) + 3.6 * acos(z)) - 0.25) * hypot(x, y),
  stripes: (x, y, z) => 0.13 * (cos(7.5 * asin(y) + 0.9 * sin(2 * atan2(z, x)) * (1 - y * y)) - 0.25),
  dots: (x, y, z) => 0.31 - toNearestCorner(x, y, z),
  checks: (x, y, z) => {
    const around = (triangleWave(4 * atan2(z, x)) * hypot(x, z) * PI) / 8;
    const along = abs(y) > 0.92 ? -Math.sign(y) * 0.4 : (triangleWave(4 * asin(y)) * PI) / 8;
    return Math.sign(around * along) * min(abs(around), abs(along));
  },
  star,
  rings: (x, y, z) => 0.105 - abs(acos(max(abs(x), abs(y), abs(z))) - 0.43),
  zigzag: (x, y, z) => 0.7 * (0.17 - abs(abs(asin(y) + 0.17 * triangleWave(6 * atan2(z, x))) - 0.42)),
  // Two lobes, as on a tennis ball, so that the player's colour shows from every side.
  split: (x, y, z) => 0.45 * (x * x - z * z) + 0.24 * y - 0.04,
  'beach-ball': (x, y, z) => max(0.33 * sin(3 * atan2(z, x)) * hypot(x, z), 0.25 - acos(abs(y))),
  football: (x, y, z) => toNearestCorner(x, y, z) - 0.33,
};

/** A darker line runs just outside the paint, this wide. It keeps pale marbles readable. */
export const OUTLINE_WIDTH = 0.035;
