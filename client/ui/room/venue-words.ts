/** What the place of a round is called. A course has a name of its own, beside the arena whose look it has. */
import { titleOf } from '../../../shared/game/arenas/titles';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import { isBuiltIn } from '../../../shared/game/setup';
import { secondsOf, type RoundPlan } from '../../../shared/room/cup/plan';
import type { Venue } from '../../../shared/room/venues';
import { lengthText } from '../words';

const DIFFICULTIES = ['Gentle', 'Easy', 'Tricky', 'Hard', 'Fierce'];
const LENGTHS_SECONDS = [10, 30, 60, 90, 120, 180, 300, 600];

export const venueTitle = ({ mode, arena }: Venue): { name: string; blurb: string } =>
  !isBuiltIn(arena) ? { name: 'Own arena', blurb: '' } : mode === 'race' ? COURSE_TITLES[arena] : titleOf(arena);

export const difficultyText = ({ arena }: Venue): string =>
  isBuiltIn(arena) ? DIFFICULTIES[COURSE_TITLES[arena].difficulty - 1] : 'Home-made';

/** A race has no length, so its difficulty takes that place. */
export const detailText = (round: RoundPlan): string =>
  round.mode === 'race' ? difficultyText(round) : lengthText(secondsOf(round));

/** A room made from the command line may have a value that the menu does not offer. */
export const including = (options: number[], value: number): number[] =>
  [...new Set([...options, value])].sort((a, b) => a - b);

export const lengthsWith = (seconds: number): number[] => including(LENGTHS_SECONDS, seconds);
