/** A funnel. The track ends above it and off to one side, so that marbles swirl round before they drop through. */
import type { Vec3 } from '../../view';
import { length, type Point, polar, turned } from '../geometry';
import { ease, mix, type Side, signOf, SPACING, type Station, type Stretch } from './pieces';
import type { Sheets } from './sheets';

export interface Funnel {
  /** Where its hole lies, seen from the track that feeds it. */
  side: Side;
  radius: number;
}

const HOLE_RADIUS = 3;
/** The rim is far enough below the track for a mega marble to pass under. */
const RIM = { below: 2, height: 1.6, thickness: 0.5 };
const SPOUT = 1.2;
/** From the spout down to the next track. */
const HEADROOM = 4.2;
const MESH = { sides: 48, rings: 10 };
/** Where the hole is, in radii from the track's end. */
const PLACE = { ahead: 0.45, aside: 0.52 };
/** How far round the line goes on its way in, in turns, and how fast a marble still drops cleanly. */
const SWIRL = 0.55;
const DROP_SPEED = 6;

/** How far the floor lies below the rim. It steepens towards the hole, like a well of gravity. */
function depthAt({ radius }: Funnel, out: number): number {
  const inward = Math.min(1, (radius - out) / (radius - HOLE_RADIUS));
  return 0.42 * (radius - HOLE_RADIUS) * inward * (0.5 + 0.5 * inward * inward);
}

/** The middle of the rim's foot. */
export function centreOf({ position: [x, y, z], facing: [dx, dz] }: Station, { side, radius }: Funnel): Vec3 {
  const [ahead, aside] = [PLACE.ahead * radius, PLACE.aside * radius * signOf(side)];
  return [x + dx * ahead - dz * aside, y - RIM.below, z + dz * ahead + dx * aside];
}

export function shapeFunnel(joint: Station, funnel: Funnel, sheets: Sheets): void {
  const [x, y, z] = centreOf(joint, funnel);
  const { radius } = funnel;
  const ring = ([out, height]: Point): Vec3[] =>
    Array.from({ length: MESH.sides + 1 }, (_, i) => {
      const [dx, dz] = polar(i / MESH.sides, out);
      return [x + dx, y + height, z + dz];
    });
  const slope = Array.from({ length: MESH.rings + 1 }, (_, i): Point => {
    const out = mix(HOLE_RADIUS, radius, i / MESH.rings);
    return [out, -depthAt(funnel, out)];
  });
  const outside = radius + RIM.thickness;
  // prettier-ignore
  const rim: Point[] = [[radius, 0], [radius, RIM.height], [outside, RIM.height], [outside, -0.4]];
  const spout: Point[] = [[HOLE_RADIUS, slope[0][1] - SPOUT], slope[0]];
  sheets.skin('accent', slope.map(ring));
  sheets.skin('wall', rim.map(ring));
  sheets.skin('wall', spout.map(ring));
}

/** The way through: a leap until the hole is alongside, round and in, and then down to where the track goes on. */
export function throughFunnel(joint: Station, funnel: Funnel): Stretch[] {
  const [x, y, z] = centreOf(joint, funnel);
  const { side, radius } = funnel;
  const aside = PLACE.aside * radius;
  const at = (position: Vec3, width: number): Station => ({ ...joint, position, width, rails: 'both', curl: 0 });

  const swirl: Station[] = [];
  for (let share = 0; share < 1;) {
    const out = aside * (1 - share * share);
    const [dx, dz] = turned(joint.facing, signOf(side) * (SWIRL * share - 0.25));
    swirl.push(at([x + dx * out, y - depthAt(funnel, out), z + dz * out], mix(3, 7, ease(out / aside))));
    share += SPACING / length(2 * Math.PI * SWIRL * out, 2 * aside * share);
  }
  const leap = sharesOf(PLACE.ahead * radius + RIM.below).map((share) => {
    const along = (value: number, axis: number): number =>
      mix(value, swirl[0].position[axis], axis === 1 ? share * share : share);
    return at(joint.position.map(along) as Vec3, joint.width);
  });
  const hole = y - depthAt(funnel, 0);
  const drop = sharesOf(SPOUT + HEADROOM).map((share) => at([x, hole - (SPOUT + HEADROOM) * share, z], 3));
  drop[0].advice = { isHole: true, mostSpeed: DROP_SPEED };
  return [
    { stations: leap, over: 'air' },
    { stations: [...swirl, ...drop], over: 'funnel' },
  ];
}

/** From 0 to 1, for the stations along so many metres. */
function sharesOf(metres: number): number[] {
  const steps = Math.ceil(metres / SPACING);
  return Array.from({ length: steps + 1 }, (_, i) => i / steps);
}
