/**
 * Keeps a racer's bearings: how far along it is, and whether it is going the wrong way, has missed its gate, or is
 * **astray** on another part of the course. A marble in the air may land anywhere, so it is judged only on the ground,
 * and only near a way. Where nothing is known, nothing is said.
 */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Course } from '../arenas/course';
import type { Sphere } from '../physics/sphere';
import type { Marble } from './pieces';
import { FULL_PROGRESS, type Run, Trouble } from './run';
import { findNearest, type Leg, Spot, type Ways, waysOf } from './ways';

const LOOK_FRAMES = 4;
const looksIn = (seconds: number): number => Math.round((seconds * FRAMES_PER_SECOND) / LOOK_FRAMES);
/** By trouble, how long it must last to be shown. A bounce off a bumper is not the wrong way. */
const PATIENCE_LOOKS = [0, looksIn(0.8), looksIn(0.2)];
const ASTRAY_LOOKS = looksIn(1);

// In metres from the middle of a way.
const ON_THE_WAY = 4.5;
const OFF_THE_LEG = 7;
const IN_SIGHT = 16;

/** A greater change of progress in the air is some other turn of the track going by. */
const LEAP_METRES = 6;
const MISSED_METRES = 1.5;
/** Room to turn round in, for one who has come back for a missed gate. */
const TURNING_METRES = 8;
const WRONG_WAY = { speed: 2, cosine: -0.5, forgivenAtSpeed: 0.5 };

const spot = new Spot();

export const isShown = (run: Run, trouble: number): boolean =>
  run.trouble === trouble && run.troubleLooks >= PATIENCE_LOOKS[trouble];

export const isAstray = (run: Run): boolean => run.astrayLooks >= ASTRAY_LOOKS;

/** For a marble that is at its last gate, or at the start. */
export function markProgress(course: Course, run: Run): void {
  const { legs, finishMetres } = waysOf(course);
  run.progress = Math.round(((legs[run.splits.length]?.startMetres ?? finishMetres) / finishMetres) * FULL_PROGRESS);
  run.forgetTrouble();
}

/** Runs before the physics. */
export function takeBearings(course: Course, { run, body }: Marble, frame: number): void {
  if (frame % LOOK_FRAMES !== 0 || body.resting) return;
  const ways = waysOf(course);
  const leg = ways.legs[run.splits.length];
  if (!leg) return;
  spot.x = body.position.x;
  spot.y = body.position.y - body.radius;
  spot.z = body.position.z;
  spot.distance = IN_SIGHT;
  findNearest(leg.stretches, spot);
  if (spot.distance < IN_SIGHT) noteProgress(ways, leg, run, body);
  if (!body.grounded) return;

  const trouble = troubleOf(leg, run, body);
  run.troubleLooks = trouble === run.trouble ? Math.min(PATIENCE_LOOKS[trouble], run.troubleLooks + 1) : 0;
  run.trouble = trouble;
  run.astrayLooks = spot.distance > OFF_THE_LEG && isOnAnyWay(ways) ? Math.min(ASTRAY_LOOKS, run.astrayLooks + 1) : 0;
  // At rest it would never be looked at again.
  if (run.astrayLooks > 0 || run.troubleLooks < PATIENCE_LOOKS[trouble]) body.stir();
}

function noteProgress({ finishMetres }: Ways, { startMetres, endMetres }: Leg, run: Run, body: Sphere): void {
  const metres = Math.max(startMetres, Math.min(endMetres, spot.metres));
  const leap = Math.abs(metres - (run.progress / FULL_PROGRESS) * finishMetres);
  if (body.grounded || leap < LEAP_METRES) run.progress = Math.round((metres / finishMetres) * FULL_PROGRESS);
}

function troubleOf({ endMetres }: Leg, run: Run, { velocity: { x, z } }: Sphere): number {
  if (spot.distance > OFF_THE_LEG) return run.trouble === Trouble.missedGate ? run.trouble : Trouble.none;
  if (spot.metres > endMetres + MISSED_METRES) return Trouble.missedGate;
  if (spot.metres > endMetres - TURNING_METRES) return Trouble.none;
  const forwards = x * spot.headingX + z * spot.headingZ;
  // Once the sign is up, stopping is not enough to take it down.
  if (isShown(run, Trouble.wrongWay)) return forwards < WRONG_WAY.forgivenAtSpeed ? Trouble.wrongWay : Trouble.none;
  const isBackwards = forwards < -WRONG_WAY.speed && forwards < WRONG_WAY.cosine * Math.sqrt(x * x + z * z);
  return isBackwards && spot.distance < ON_THE_WAY ? Trouble.wrongWay : Trouble.none;
}

function isOnAnyWay({ whole }: Ways): boolean {
  spot.distance = ON_THE_WAY;
  findNearest(whole, spot);
  return spot.distance < ON_THE_WAY;
}
