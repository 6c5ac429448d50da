/** What makes two bots of one level differ. It is drawn once, so that a bot is the same character all round. */
import type { Random } from '../../netcode/core/random';

export interface Temperament {
  /** How far behind a rival it can be, in seconds, and still race for a gem. */
  nerve: number;
  /** How much it prefers a valuable gem to a near one. Around 1. */
  greed: number;
  /** How far it goes out of its way for a power-up. Around 1. */
  curiosity: number;
  /** The way that it turns out of a scrum: 1 or −1. */
  hand: number;
}

export function drawTemperament(random: Random): Temperament {
  return {
    nerve: 0.35 + 0.3 * random(),
    greed: 0.7 + 0.6 * random(),
    curiosity: 0.6 + 0.8 * random(),
    hand: random() < 0.5 ? 1 : -1,
  };
}
