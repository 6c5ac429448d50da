/** The big words in the middle: the countdown, the start, goals and the last seconds. Each fades by itself. */
import type { VNode } from 'preact';
import { TEAM_COLOURS } from '../../render/marble-art';
import type { Round } from '../state/round';
import type { Session } from '../state/session';
import { useStore } from '../state/store';
import { Icon } from '../widgets/icon';
import { TeamBadge } from '../widgets/player';
import { MODE_WORDS } from '../words';

const WARNING_SECONDS = 30;

function callOf({ phase, secondsLeft, lengthSeconds }: Round): { text: string; look: string } | undefined {
  if (phase === 'countdown') return { text: String(secondsLeft), look: 'count' };
  if (phase !== 'playing') return undefined;
  if (secondsLeft === lengthSeconds) return { text: 'Go!', look: 'count go' };
  if (secondsLeft === WARNING_SECONDS) return { text: `${WARNING_SECONDS} seconds!`, look: 'brief' };
  return undefined;
}

export function Announcer({ session, round, team }: { session: Session; round: Round; team?: 0 | 1 }): VNode {
  const goal = useStore(session.feed).findLast(({ kind }) => kind === 'goal');
  const call = callOf(round);
  return (
    <div class="announcer" aria-live="polite">
      {round.phase === 'countdown' && (
        <p class="objective">
          <Icon name={round.mode} />
          {MODE_WORDS[round.mode].aim}
          {round.teamScores && team !== undefined && (
            <span class="row">
              <TeamBadge team={team} /> You are {TEAM_COLOURS[team].name}
            </span>
          )}
        </p>
      )}
      {call && (
        <p key={call.text} class={`shout ${call.look}`}>
          {call.text}
        </p>
      )}
      {goal && round.phase !== 'podium' && (
        <p key={goal.id} class={`shout goal team-${goal.team}`}>
          Goal!
        </p>
      )}
    </div>
  );
}
