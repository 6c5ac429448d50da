/** How bots set a course's medals. Each makes its runs alone, with the seeds 1, 2 and so on. */
import type { LineChoice } from '../../bots/race/racer';
import type { BotLevel } from '../../setup';
import type { Medal } from './titles';

export interface MedalRule {
  level: BotLevel;
  line: LineChoice;
  runs: number;
  /** Which run counts, from 0 for the quickest. */
  place: number;
}

/** Gold is a hard bot's best by the shortcuts. Silver is a normal one's usual time the safe way, and bronze an easy one's. */
export const MEDAL_RULES: Record<Medal, MedalRule> = {
  // Luck with a boost or a hazard moves a hard bot's median by seconds, but hardly moves its best.
  gold: { level: 'hard', line: 'fast', runs: 5, place: 0 },
  silver: { level: 'normal', line: 'safe', runs: 3, place: 1 },
  bronze: { level: 'easy', line: 'safe', runs: 3, place: 1 },
};

/** A run that was not finished took Infinity. */
export const medalTime = ({ place }: MedalRule, seconds: readonly number[]): number =>
  Math.ceil([...seconds].sort((a, b) => a - b)[place]);
