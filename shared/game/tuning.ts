/** The numbers that decide how the game feels. Metres, seconds and kilograms, unless a name says frames. */
import { FRAMES_PER_SECOND } from '../netcode/core/game';

export const STEP_SECONDS = 1 / FRAMES_PER_SECOND;
export const GRAVITY = 20;
/** At this speed a body moves less than its radius in a frame, so it cannot pass through anything. */
export const MAX_SPEED = 32;

export const MARBLE_RADIUS = 0.4;
export const TOP_ROLLING_SPEED = 11;
/** On grippy floor. More feels tighter, but others then mispredict a turn by more. */
export const ROLLING_ACCELERATION = 16;
export const AIR_ACCELERATION = 5;
export const JUMP_SPEED = 7.2;

export interface Build {
  radius: number;
  mass: number;
  /** The deceleration of a body left to roll. It is what brings everything to an exact stop. */
  resistance: number;
  /** The share of its speed that it keeps off the ground, and off another body. The duller of two bodies counts. */
  bounce: number;
  rebound: number;
}

export const MARBLE: Build = { radius: MARBLE_RADIUS, mass: 1, resistance: 3.5, bounce: 0.3, rebound: 0.85 };
export const MEGA_MARBLE = { radius: 0.85, mass: 6 };
export const LOOSE_BALL: Build = { radius: 0.5, mass: 0.6, resistance: 2, bounce: 0.55, rebound: 0.85 };
export const MATCH_BALL: Build = { radius: 0.9, mass: 1.2, resistance: 1.4, bounce: 0.6, rebound: 0.85 };
/** Lower than a marble, so that it hides none, and light and dull, so that a marble ploughs on and its wake soon lies still. */
export const PIT_BALL: Build = { radius: 0.3, mass: 0.035, resistance: 4, bounce: 0.45, rebound: 0.6 };
/** The share of a hit from anything heavier that throws a pit's ball upwards, so that a marble has a bow wave. */
export const PIT_SPRAY = 0.55;
/**
 * Two balls that touch on a pit's floor part at least this fast, if either is rolling. Without it, marbles
 * sweep them into islands of hundreds, which are hard to push through, and wake and are resimulated all at once.
 */
export const PIT_SPREAD_SPEED = 0.4;
/** Slower balls are left alone. It is well above the speed of parting, or a jam would keep itself going for ever. */
export const PIT_ROLLING_SPEED = 0.6;

export const FLOOR_FRICTION = 1.1;
export const ICE_FRICTION = 0.32;
/** The least speed at which a body leaves a bumper. */
export const BUMPER_SPEED = 9;

/** In sumo, marbles part up to this much faster than a real bounce would have them. */
export const SUMO_HIT_KICK = 5;

export const GEMS_PER_CLUSTER = 8;
/** How far from a marble's surface a gem or a power-up is collected. */
export const PICKUP_REACH = 0.5;
