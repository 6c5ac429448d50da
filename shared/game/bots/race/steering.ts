/** How a racing bot holds a lane at a speed. */
import { clamp, length, type Point } from '../../arenas/geometry';
import { TOP_ROLLING_SPEED } from '../../tuning';
import type { Situation } from '../plans';
import { type Fix, gripOn, type Mark, type Route } from './route';

/** A course is too big for a map, and has lines in its place. */
export type RaceSituation = Omit<Situation, 'map' | 'progress'>;

/** A bot on its route, on one frame. */
export interface Run extends RaceSituation {
  route: Route;
  fix: Fix;
  /** In m/s: its level speed, the parts of that along the route and to its right, and the most that it dares. */
  speed: number;
  forwards: number;
  sideways: number;
  topSpeed: number;
  /** Whether its marble is steered much more coarsely than it asks. */
  isShaky: boolean;
}

/** How far it keeps from the end of its room, with and without a rail there. */
const VERGE = { guarded: 0.35, open: 1, shaky: 1.8 };
/** It steers for the bend that it will be in after this long, since its stick is always a little late. */
const LEAD_SECONDS = 0.07;
/** Higher than this above the floor it is flying, and not just skipping. */
const FLYING = 1;
/** Above this speed it keeps the stick within this many radians of the way that it is rolling. */
const SURPLUS = { speed: TOP_ROLLING_SPEED + 0.5, angle: 0.12 };

export interface Pace {
  /** The share of its usual speed. Below zero it goes back along the route. */
  throttle: number;
  /** How far along the route it means to stop and wait. */
  stopAt?: number;
}

export function laneMetres({ isShaky }: Run, { room, isGuarded }: Mark, lane: number): number {
  const verge = isGuarded ? VERGE.guarded : isShaky ? VERGE.shaky : Math.min(VERGE.open, 0.15 + 0.4 * room);
  return lane * Math.max(0, room - verge);
}

export function speedAt({ topSpeed }: Run, mark: Mark, along: number, { throttle, stopAt = Infinity }: Pace): number {
  const usual = Math.max(mark.needed, Math.min(topSpeed, mark.limit));
  return Math.min(usual * throttle, Math.sqrt(gripOn(mark) * Math.max(0, stopAt - along)));
}

/** How fast to cross the track towards a lane that is some metres to the right, so as to stop in it. */
export function sidewaysSpeed(mark: Mark, metres: number): number {
  const distance = Math.abs(metres);
  return Math.sign(metres) * Math.min(3.5 * distance, Math.sqrt(0.7 * gripOn(mark) * distance), 6);
}

/** The stick that holds a line `across` metres right of the route. */
export function stickAlong(run: Run, across: number, pace: Pace): Point {
  const { route, fix, me, speed } = run;
  const mark = route.at(fix.index);
  const [x, z] = facingAt(route, fix.along + run.forwards * LEAD_SECONDS, fix.index - 1);
  const wanted = speedAt(run, route.at(fix.index + 1), fix.along + run.forwards * LEAD_SECONDS, pace);
  const crossing = sidewaysSpeed(mark, across - fix.across);
  if (wanted === 0 && speed < 1 && Math.abs(crossing) < 1.5) return [0, 0];
  // The air gives so little grip that only a stick held well over does anything.
  const isFlying = !me.body.grounded && (mark.footing === 'air' || fix.above > FLYING);
  // A sharp turn of the stick sheds whatever speed a slope or a boost has given.
  const hasSurplus =
    Math.min(speed, wanted) > SURPLUS.speed && !run.isShaky && !isFlying && (mark.isPipe || mark.footing !== 'ice');
  const most = hasSurplus ? SURPLUS.angle * speed : Infinity;
  const aside = run.sideways + clamp((crossing - run.sideways) * (isFlying ? 6 : 1.3), -most, most);
  // Far too fast, it pulls back, which also works with keys.
  const isBraking = wanted >= 0 && run.forwards > 2 * wanted + 1.5 && !isFlying;
  const ahead = isBraking ? -2 : wanted > 0 ? clamp(run.forwards, Math.min(wanted, 6), wanted) : wanted;
  const size = Math.max(0.01, length(ahead, aside));
  // Off the ground, easing the stick would stop the marble's spin at once, and it would land with the brakes on.
  const cruise = Math.max(wanted, Math.abs(aside), me.body.grounded ? 0 : speed);
  const push = pushFor(isBraking || wanted <= 0 ? size : cruise, speed) / size;
  return [(x * ahead - z * aside) * push, (z * ahead + x * aside) * push];
}

/** The stick that takes it to a point, to arrive slowly. */
export function stickTo({ me }: Run, x: number, z: number): Point {
  const { position, velocity } = me.body;
  const want = (metres: number, speed: number): number => (2 * clamp(2 * metres, -6, 6) - speed) / TOP_ROLLING_SPEED;
  return [want(x - position.x, velocity.x), want(z - position.z, velocity.z)];
}

/** How far to push the stick. Above the top rolling speed, a full push keeps what a slope gives, and less sheds it. */
function pushFor(wanted: number, speed: number): number {
  if (wanted < TOP_ROLLING_SPEED) return wanted / TOP_ROLLING_SPEED;
  return speed > wanted ? Math.sqrt(wanted / speed) : 1;
}

function facingAt(route: Route, along: number, near: number): Point {
  const index = route.indexAt(along, Math.max(0, near));
  const [from, to] = [route.at(index), route.at(index + 1)];
  const share = clamp((along - from.along) / Math.max(0.01, to.along - from.along), 0, 1);
  const [x, z] = [0, 1].map((axis) => from.facing[axis] + (to.facing[axis] - from.facing[axis]) * share);
  const size = Math.max(0.01, length(x, z));
  return [x / size, z / size];
}
