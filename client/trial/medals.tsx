/** Which medal a time earns, and how medals are shown. */
import type { VNode } from 'preact';
import { COURSE_TITLES, MEDALS, type Medal } from '../../shared/game/arenas/courses/titles';
import type { ArenaId } from '../../shared/game/setup';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { Icon } from '../ui/widgets/icon';
import { capitalise, raceTimeText } from '../ui/words';

export const medalFrames = (course: ArenaId, medal: Medal): number =>
  Math.round(COURSE_TITLES[course].medals[medal] * FRAMES_PER_SECOND);

export const medalFor = (course: ArenaId, frames = Infinity): Medal | undefined =>
  MEDALS.find((medal) => frames <= medalFrames(course, medal));

/** The easiest that a time has not earned. */
export const nextMedal = (course: ArenaId, frames = Infinity): Medal | undefined =>
  MEDALS.findLast((medal) => frames > medalFrames(course, medal));

export const medalTimeText = (course: ArenaId, medal: Medal): string =>
  raceTimeText(medalFrames(course, medal)).replace(/\.00$/, '');

/** One that is won has a tick, so colour is not all that tells. */
export function MedalTimes({ course, frames = Infinity }: { course: ArenaId; frames?: number }): VNode {
  return (
    <span class="medal-times">
      {[...MEDALS].reverse().map((medal) => {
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
