import { MAX_SEATS } from '../netcode/core/entities';
import type { GameEvent } from '../netcode/core/game';
import { MAX_GATES } from './arenas/course';
import { POWER_UPS } from './view';

/**
 * The kinds of GameEvent that the marble game fires. Those marked "claim" are decided exactly once, and every
 * player hears of each. The others are for show.
 */
export const EventKind = {
  /** Claim. subject: seat. object: the gem's id in the view. value: points. */
  gem: 0,
  /** Claim. subject: seat. object: the pad's id + 256 × the times it was already taken this round. value: index into POWER_UPS. */
  pickUp: 1,
  /** Claim. subject: seat. object: index into POWER_UPS. */
  usePowerUp: 2,
  /** Claim. subject: the seat that fell. object: the seat that is credited, or NOBODY. value: points credited. */
  knockOut: 3,
  /**
   * Claim. subject: the team that scores. object: the seat that touched the ball last, or NOBODY.
   * value: the points credited to that seat, which is 0 for an own goal.
   */
  goal: 4,
  /** Two bodies met. subject and object: their entity ids, lower first. value: closing speed in m/s. */
  hit: 5,
  /** A body struck the arena. subject: its entity id. value: speed in m/s. */
  bounce: 6,
  /** subject: seat. */
  jump: 7,
  /** A marble left the arena, or strayed on a course. subject: seat. */
  fall: 8,
  /** subject: seat. */
  respawn: 9,
  /** A bumper or launch pad threw a body. subject: its entity id. object: the solid's index. */
  launch: 10,
  /** A shove struck. subject: the seat that shoved. object: the entity id of the body struck. */
  shove: 11,
  /**
   * A marble or the match ball struck a ball of a pit. subject: its entity id. object: the ball's. value: closing speed
   * in m/s. Those balls make no other event: they meet each other and the arena thousands of times a second.
   */
  plough: 12,
  /** Claim. subject: seat. object: the gate's index. value: the frames from the start. */
  checkpoint: 13,
  /** Claim. subject: seat. object: the last gate's index. value: the frames from the start. */
  finish: 14,
} as const;

export const NOBODY = 255;

const MOST_POINTS = 5;

/** Whether a claim could have fired this event. Whoever shows events may then use their numbers as indices. */
export function isValidEvent({ kind, subject, object, value }: GameEvent): boolean {
  const isBelow = (number: number, limit: number): boolean => Number.isInteger(number) && number >= 0 && number < limit;
  const creditsSeat = (object < MAX_SEATS || object === NOBODY) && isBelow(value, 2);
  if (kind === EventKind.goal) return subject < 2 && creditsSeat;
  if (subject >= MAX_SEATS) return false;
  if (kind === EventKind.gem) return isBelow(value, MOST_POINTS + 1);
  if (kind === EventKind.pickUp) return isBelow(value, POWER_UPS.length);
  if (kind === EventKind.usePowerUp) return object < POWER_UPS.length && value === 0;
  if (kind === EventKind.checkpoint || kind === EventKind.finish) return object < MAX_GATES && isBelow(value, 2 ** 24);
  return kind === EventKind.knockOut && creditsSeat;
}
