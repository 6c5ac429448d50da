/** The time left, between the teams' goals when there are teams. */
import type { VNode } from 'preact';
import type { Round } from '../state/round';
import { TeamBadge } from '../widgets/player';
import { clockText } from '../words';

const HURRY_SECONDS = 10;

export function Clock({ round, team }: { round: Round; team?: 0 | 1 }): VNode {
  const { phase, teamScores, secondsLeft } = round;
  const goals = (side: 0 | 1): VNode | undefined =>
    teamScores && (
      <p class={`team-score team-${side}`}>
        <TeamBadge team={side} />
        <b key={teamScores[side]}>{teamScores[side]}</b>
        {side === team && <small>You</small>}
      </p>
    );
  return (
    <div class="clock-bar">
      {goals(0)}
      {phase === 'warm-up' ? (
        <p class="clock warm-up">Warm-up</p>
      ) : (
        <p
          class={`clock ${phase === 'playing' && secondsLeft <= HURRY_SECONDS ? 'hurry' : ''}`}
          role="timer"
          aria-label="Time left"
        >
          {clockText(phase === 'countdown' ? round.lengthSeconds : secondsLeft)}
        </p>
      )}
      {goals(1)}
    </div>
  );
}
