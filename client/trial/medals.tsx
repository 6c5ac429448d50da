/** Which medal a time earns, and how medals are shown. */
import type { VNode } from 'preact';
import { COURSE_TITLES, MEDALS, type Medal } from '../../shared/game/arenas/courses/titles';
import { isBuiltIn, type ArenaRef } from '../../shared/game/setup';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { arenaCards } from '../ui/room/venue-words';
import { Icon } from '../ui/widgets/icon';
import { capitalise, raceTimeText } from '../ui/words';

/** A player's course has them only if its file does. */
const secondsOf = (course: ArenaRef): Record<Medal, number> | undefined =>
  isBuiltIn(course) ? COURSE_TITLES[course].medals : arenaCards.get(course)?.medals;

const medalsOf = (course: ArenaRef): readonly Medal[] => (secondsOf(course) ? MEDALS : []);

export const medalFrames = (course: ArenaRef, medal: Medal): number =>
  Math.round(secondsOf(course)![medal] * FRAMES_PER_SECOND);

export const medalFor = (course: ArenaRef, frames = Infinity): Medal | undefined =>
  medalsOf(course).find((medal) => frames <= medalFrames(course, medal));

/** The easiest that a time has not earned. */
export const nextMedal = (course: ArenaRef, frames = Infinity): Medal | undefined =>
  medalsOf(course).findLast((medal) => frames > medalFrames(course, medal));

export const medalTimeText = (course: ArenaRef, medal: Medal): string =>
  raceTimeText(medalFrames(course, medal)).replace(/\.00$/, '');

/** One that is won has a tick, so colour is not all that tells. */
export function MedalTimes({ course, frames = Infinity }: { course: ArenaRef; frames?: number }): VNode {
  return (
    <span class="medal-times">
      {[...medalsOf(course)].reverse().map((medal) => {
        const isWon = frames <= medalFrames(course, medal);
        return (
          <span key={medal} class={`medal-time ${medal} ${isWon ? 'won' : ''}`}>
            <span class="medal" role="img" aria-label={`${capitalise(medal)}${isWon ? ', won' : ''}`}>
              {isWon && <Icon name="check" />}
            </span>
            {medalTimeText(course, medal)}{' '}
          </span>
        );
      })}
    </span>
  );
}
