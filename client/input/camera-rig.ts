/**
 * Which way the player is looking. It belongs with the input because "forwards" means away from the camera, while
 * the rules take directions in world axes. Angles are as in `Shot`: a growing yaw turns left, a growing pitch looks down.
 */
import type { Start } from '../../shared/game/arenas/arena';
import type { Vec3 } from '../../shared/game/view';
import type { Stick } from './stick';

const RESTING_PITCH = 0.42;
const LOWEST_PITCH = -0.15;
const HIGHEST_PITCH = 1.3;

/** Following waits this long after the player turned the camera, so that the two never fight. */
const HANDS_OFF_SECONDS = 1.2;
/** Radians a second, for each m/s that the marble moves across the view. */
const FOLLOW_GAIN = 0.2;
const FASTEST_FOLLOW = 1.5;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** On a course: the yaw after following the way ahead for so many seconds. */
export type Lead = (yaw: number, seconds: number) => number;

export class CameraRig {
  yaw = 0;
  pitch = RESTING_PITCH;
  private secondsUntouched = Infinity;

  turn(right: number, down: number): void {
    this.yaw -= right;
    this.pitch = clamp(this.pitch + down, LOWEST_PITCH, HIGHEST_PITCH);
    this.secondsUntouched = 0;
  }

  /** A marble that has just appeared is on a start, and each start faces the action. */
  faceFromNearest(starts: readonly Start[], [x, y, z]: Vec3): void {
    const distance = ({ position }: Start): number => Math.hypot(position[0] - x, position[1] - y, position[2] - z);
    const { facing } = starts.reduce((best, start) => (distance(start) < distance(best) ? start : best));
    this.yaw = Math.atan2(-facing[0], -facing[1]);
    this.pitch = RESTING_PITCH;
  }

  /** Swings round behind a moving marble, as if towed by it. Backing up towards the camera leaves it be. */
  follow([vx, , vz]: Vec3, seconds: number): void {
    this.secondsUntouched += seconds;
    if (this.secondsUntouched < HANDS_OFF_SECONDS) return;
    const across = vx * Math.cos(this.yaw) - vz * Math.sin(this.yaw);
    const away = -vx * Math.sin(this.yaw) - vz * Math.cos(this.yaw);
    const willingness = clamp(1 + (1.5 * away) / (Math.hypot(vx, vz) || 1), 0, 1);
    this.yaw -= clamp(across * FOLLOW_GAIN, -FASTEST_FOLLOW, FASTEST_FOLLOW) * willingness * seconds;
  }

  /** `lead` is asked even while it may not turn the camera, since it also aims it at a marble that has just appeared. */
  followCourse(lead: Lead, seconds: number): void {
    this.secondsUntouched += seconds;
    this.yaw = lead(this.yaw, this.secondsUntouched < HANDS_OFF_SECONDS ? 0 : seconds);
  }

  toWorld({ x, y }: Stick): [x: number, z: number] {
    const sin = Math.sin(this.yaw);
    const cos = Math.cos(this.yaw);
    return [x * cos - y * sin, -x * sin - y * cos];
  }
}
