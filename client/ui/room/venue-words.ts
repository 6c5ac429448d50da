/** What the place of a round is called. A course has a name of its own, beside the arena whose look it has. */
import { titleOf } from '../../../shared/game/arenas/titles';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import { isBuiltIn, type ArenaHash } from '../../../shared/game/setup';
import { secondsOf, type RoundPlan } from '../../../shared/room/cup/plan';
import type { ArenaCard } from '../../../shared/room/messages';
import type { Venue } from '../../../shared/room/venues';
import { lengthText } from '../words';

const DIFFICULTIES = ['Gentle', 'Easy', 'Tricky', 'Hard', 'Fierce'];
const LENGTHS_SECONDS = [10, 30, 60, 90, 120, 180, 300, 600];

const MAX_CARDS = 1000;

/** The players' arenas that the page has lately heard of. */
export const arenaCards = new Map<ArenaHash, ArenaCard>();

export function learnCards(cards: readonly ArenaCard[] = []): void {
  for (const card of cards) {
    // A Map keeps its order, so putting a card in again makes it the newest.
    arenaCards.delete(card.hash);
    if (arenaCards.set(card.hash, card).size > MAX_CARDS) arenaCards.delete([...arenaCards.keys()][0]);
  }
}

export const venueTitle = ({ mode, arena }: Venue): { name: string; blurb: string } =>
  !isBuiltIn(arena)
    ? (arenaCards.get(arena) ?? { name: 'Unknown arena', blurb: '' })
    : mode === 'race'
      ? COURSE_TITLES[arena]
      : titleOf(arena);

export const difficultyText = ({ arena }: Venue): string =>
  isBuiltIn(arena) ? DIFFICULTIES[COURSE_TITLES[arena].difficulty - 1] : 'Home-made';

/** A race has no length, so its difficulty takes that place. */
export const detailText = (round: RoundPlan): string =>
  round.mode === 'race' ? difficultyText(round) : lengthText(secondsOf(round));

/** A room made from the command line may have a value that the menu does not offer. */
export const including = (options: number[], value: number): number[] =>
  [...new Set([...options, value])].sort((a, b) => a - b);

export const lengthsWith = (seconds: number): number[] => including(LENGTHS_SECONDS, seconds);
