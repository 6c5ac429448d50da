/**
 * A camera on a boom behind a marble. Its heading is the player's own, never smoothed, since steering is relative to
 * it. What is smoothed is height, so bumps do not shake the picture, and the boom's answer to walls: it first swings
 * up to see over them, or down to see under a roof, and shortens only if that fails. The boom is swept out from the
 * marble's centre on every frame, so the camera is never in a wall and no wall hides the marble.
 */
import { Vector3 } from 'three';
import type { BodyView } from '../../../shared/game/view';
import { approach, clamp } from '../easing';
import type { Solids } from '../solids';

/** Metres kept between the camera and any solid. More than the near plane reaches, and less than a marble's radius. */
export const CLEARANCE = 0.25;

const LOWEST_BOOM = 0.08;
/** In a tunnel that climbs, the way back is downwards. */
const LOWEST_DUCK = -0.4;
const STEEPEST_BOOM = 1.52;
const SWING_STEP = 0.12;
const MAX_HEIGHT_LAG = 1.6;
/** A boom that keeps this share of its length is good enough. */
const ROOMY = 0.9;
const NECK_METRES = 2;
const NECK_RADIUS = 0.04;
const FORESIGHT_SECONDS = [0.15, 0.35];

type Range = [least: number, most: number];

export interface ChaseAim {
  yaw: number;
  pitch: number;
  boomMetres: number;
  /** Vertical field of view, in radians. */
  fov: number;
  /** How far below the middle of the picture the marble sits, as a share of the field of view. */
  headroom: number;
  /** The camera stays above this height, and watches a falling marble go. */
  lowestHeight: number;
}

export class ChaseRig {
  readonly position = new Vector3();
  /** Positive looks down. */
  pitch = 0;

  private following?: { id: number; life: number };
  private readonly marble = new Vector3();
  private readonly direction = new Vector3();
  private height = 0;
  private swing = 0;
  private extension = 1;

  /** The next frame starts afresh instead of gliding from this one. */
  cut(): void {
    this.following = undefined;
  }

  follow(body: BodyView, aim: ChaseAim, solids: Solids, frameSeconds: number): void {
    const continuing = this.following?.id === body.id && this.following.life === body.life;
    const seconds = continuing ? frameSeconds : Infinity;
    this.following = { id: body.id, life: body.life };
    const { y } = this.marble.fromArray(body.position);
    this.height = clamp(approach(this.height, y, 7, seconds), y - MAX_HEIGHT_LAG, y + MAX_HEIGHT_LAG);

    const wanted = clamp(aim.pitch, LOWEST_BOOM, STEEPEST_BOOM);
    const rise = Math.max(this.height + aim.boomMetres * Math.sin(wanted), aim.lowestHeight) - y;
    const back = aim.boomMetres * Math.cos(wanted);
    const boom = Math.hypot(rise, back);
    const angle = clamp(Math.atan2(rise, back), LOWEST_BOOM, STEEPEST_BOOM);

    const roomFrom = (origin: Vector3) => (swing: number) =>
      boomRoom(solids, origin, this.point(aim.yaw, angle + swing), boom) / boom;
    const room = roomFrom(this.marble);

    // Asking also where the marble is about to be lets the boom start to swing before a wall or a roof reaches it.
    const range: Range = [solids.hasOverhangs ? LOWEST_DUCK - angle : 0, STEEPEST_BOOM - angle];
    const best = bestSwing(room, range);
    const soon = FORESIGHT_SECONDS.map((ahead) => bestSwing(roomFrom(this.foresee(body, ahead, solids)), range));
    const lowest = Math.min(best, ...soon);
    const target = best <= 0 && lowest < 0 ? lowest : Math.max(best, ...soon);
    const isUrgent = target * (target - this.swing) > 0;
    const eased = approach(this.swing, target, isUrgent ? 8 : 2, seconds);
    const closest = Math.min(ROOMY, 0.9 * this.extension);
    // A roof has room above it too, but the way there is through it.
    const staysUnder = continuing && this.swing < 0 && eased > this.swing && room(eased) < room(this.swing) - 1e-3;
    if (!staysUnder) this.swing = eased;
    // If it is caught all the same, it swings at once as far as it must, which jars less than a sudden close-up.
    const escape = staysUnder && best > 0 ? bestSwing(room, [range[0], 0]) : best;
    while (this.swing !== escape && room(this.swing) < closest) {
      this.swing = Math.abs(escape - this.swing) < 0.02 ? escape : this.swing + 0.02 * Math.sign(escape - this.swing);
    }
    const free = room(this.swing);
    this.extension = Math.min(free, approach(this.extension, free, 3.5, seconds));
    const metres = boomRoom(solids, this.marble, this.direction, boom * this.extension);
    this.position.copy(this.marble).addScaledVector(this.direction, metres);

    const toMarble = Math.asin(this.direction.y);
    const level = back / boom;
    const toFocus = toMarble - (level * (this.height - y)) / boom;
    // A boom that has swung up still tries to show the way ahead.
    const lookUp = Math.max(0, wanted - aim.pitch) + 0.25 * Math.max(0, this.swing);
    this.pitch = clamp(toFocus - aim.headroom * aim.fov - lookUp, toMarble - 0.33 * aim.fov, toMarble + 0.3 * aim.fov);
  }

  /** Where the marble will be if it rolls straight on, stopping at any wall. */
  private foresee({ velocity: [x, y, z] }: BodyView, seconds: number, solids: Solids): Vector3 {
    const heading = new Vector3(x, solids.hasOverhangs ? y : 0, z);
    const metres = seconds * heading.length();
    const gone = solids.sweep(this.marble, heading.normalize(), metres, CLEARANCE + 0.08);
    return heading.multiplyScalar(gone).add(this.marble);
  }

  private point(yaw: number, angle: number): Vector3 {
    const elevation = Math.min(angle, STEEPEST_BOOM);
    const level = Math.cos(elevation);
    return this.direction.set(Math.sin(yaw) * level, Math.sin(elevation), Math.cos(yaw) * level);
  }
}

/**
 * How long the boom can be. Near the marble only the line of sight must pass, so the boom has a thin neck that can
 * skim the top of a low wall. The camera needs its full clearance, so it never stops within a neck that is skimming.
 */
function boomRoom(solids: Solids, origin: Vector3, direction: Vector3, metres: number): number {
  if (metres > NECK_METRES && solids.sweep(origin, direction, NECK_METRES, NECK_RADIUS) === NECK_METRES) {
    const shoulder = origin.clone().addScaledVector(direction, NECK_METRES);
    const beyond = solids.sweep(shoulder, direction, metres - NECK_METRES, CLEARANCE);
    if (beyond > 0) return NECK_METRES + beyond;
  }
  // A smoothed view may show a marble slightly inside a wall. The sweep must still be able to leave it.
  return solids.sweep(origin, direction, metres, clamp(solids.distance(origin) - 0.05, 0, CLEARANCE));
}

/** The least swing either way that leaves enough room, or failing that the one that leaves most. */
function bestSwing(room: (swing: number) => number, [least, most]: Range): number {
  let best = { swing: 0, room: 0 };
  for (let size = 0; size < Math.max(-least, most) + SWING_STEP; size += SWING_STEP) {
    for (const swing of size > 0 ? [-size, size] : [0]) {
      if (swing < least || swing >= most + SWING_STEP) continue;
      const found = room(swing);
      if (found >= ROOMY) return swing;
      if (found > best.room + 0.02) best = { swing, room: found };
    }
  }
  return best.swing;
}
