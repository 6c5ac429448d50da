/** Who touched what last, which decides who is credited with a knock-out or a goal. */
import { type EntityId, isAvatar, MAX_SEATS } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { NOBODY } from '../events';
import { SETTLE_FRAMES } from '../physics/sphere';
import { MATCH_BALL_ID } from './ball-ids';
import { GOAL_FRAMES, type Marble } from './pieces';
import { lotOf } from './races';
import type { GameState } from './state';

/** A touch is counted down in ticks of several frames, so that it fits in a byte. */
const FRAMES_PER_TICK = 4;
const TOUCH_TICKS = (5 * FRAMES_PER_SECOND) / FRAMES_PER_TICK;

// Scratch space, shared by every game: for each marble, and then the match ball, the best lot of those who have touched
// it in this step.
const bestLots = new Uint32Array(MAX_SEATS + 1);
let stepFrame = 0;

export function beginTouches(frame: number): void {
  bestLots.fill(0);
  stepFrame = frame;
}

/** The body `to` must be awake, as its bytes may change. */
export function recordTouch({ seats, matchBall, setup }: GameState, from: EntityId, to: EntityId): void {
  if (!isAvatar(from) || !(isAvatar(to) || to === MATCH_BALL_ID)) return;
  const slot = Math.min(to, MAX_SEATS);
  if (lotOf(from, stepFrame) < bestLots[slot]) return;
  bestLots[slot] = lotOf(from, stepFrame);
  if (to === MATCH_BALL_ID && matchBall.outFrames < GOAL_FRAMES) matchBall.lastTouch = seats[from].signature;
  if (isAvatar(to) && setup.mode === 'sumo') {
    seats[to].lastTouch = seats[from].signature;
    seats[to].touchTicks = TOUCH_TICKS;
  }
}

/** A marble forgets a touch after a while, or once it has come to a stop. */
export function ageTouch(marble: Marble, frame: number): void {
  if (marble.touchTicks === 0 || marble.body.resting) return;
  if (marble.body.stillFrames >= SETTLE_FRAMES - 1) marble.touchTicks = 0;
  else if (frame % FRAMES_PER_TICK === 0) marble.touchTicks--;
  if (marble.touchTicks === 0) marble.lastTouch = NOBODY;
}
