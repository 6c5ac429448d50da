/** The big words in the middle: the countdown, the start, goals and the last seconds. Each fades by itself. */
import type { ComponentChildren, VNode } from 'preact';
import { TEAM_COLOURS } from '../../render/marble-art';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { LINGER_SECONDS } from '../state/race';
import type { Racer, Round } from '../state/round';
import type { Session } from '../state/session';
import { useStore } from '../state/store';
import { Icon } from '../widgets/icon';
import { TeamBadge } from '../widgets/player';
import { MODE_WORDS, placeText } from '../words';
import { WrongWay } from './race/signs';

const WARNING_SECONDS = 30;

function callOf(round: Round, own: Racer | undefined): { text: string; look: string } | undefined {
  const { phase, secondsLeft, secondsPlayed, racers } = round;
  if (phase === 'countdown') return { text: String(secondsLeft), look: 'count' };
  if (phase !== 'playing') return undefined;
  if (secondsPlayed === 0) return { text: 'Go!', look: 'count go' };
  if (own?.hasFinished) {
    const isFresh = secondsPlayed - own.splits.at(-1)! / FRAMES_PER_SECOND < LINGER_SECONDS;
    return isFresh
      ? {
          text: racers!.length + round.leaversTimes.length > 1 ? `${placeText(own.place)}!` : 'Finish!',
          look: 'goal finish',
        }
      : undefined;
  }
  if (secondsLeft === WARNING_SECONDS) return { text: `${WARNING_SECONDS} seconds!`, look: 'brief' };
  return undefined;
}

interface AnnouncerProps {
  session: Session;
  round: Round;
  team?: 0 | 1;
  /** In place of the mode's aim. */
  aim?: ComponentChildren;
}

export function Announcer({ session, round, team, aim }: AnnouncerProps): VNode {
  const goal = useStore(session.feed).findLast(({ kind }) => kind === 'goal');
  const own = round.racers?.find(({ seat }) => seat === session.you?.seat);
  const call = callOf(round, own);
  return (
    <div class="announcer" aria-live="polite">
      {round.phase === 'countdown' && (
        <p class="objective">
          <Icon name={round.mode} />
          {aim ?? MODE_WORDS[round.mode].aim}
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
      {own && round.phase !== 'podium' && <WrongWay racer={own} />}
      {goal && round.phase !== 'podium' && (
        <p key={goal.id} class={`shout goal team-${goal.team}`}>
          Goal!
        </p>
      )}
    </div>
  );
}
