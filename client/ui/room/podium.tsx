/** The end of a round: who won, the top three places, and the way to the next round. */
import type { VNode } from 'preact';
import { TEAM_COLOURS } from '../../render/marble-art';
import { RoundReplay } from '../replays';
import type { Round } from '../state/round';
import { useShell } from '../state/shell';
import { outcomeOf, type Outcome, type Standing } from '../state/standings';
import { Button } from '../widgets/button';
import { Icon } from '../widgets/icon';
import { ShortcutHint } from '../widgets/key-cap';
import { Marble, Name, TeamBadge } from '../widgets/player';
import { placeText } from '../words';

/** More players than this on one step are counted, not named. */
const NAMED_PER_STEP = 3;

interface Step {
  place: number;
  players: Standing[];
  points: number;
  team?: 0 | 1;
}

function stepsOf(standings: Standing[], teamScores: Round['teamScores']): Step[] {
  if (teamScores) {
    return ([0, 1] as const).map((team) => ({
      team,
      place: teamScores[team] >= teamScores[1 - team] ? 1 : 2,
      players: standings.filter((player) => player.team === team),
      points: teamScores[team],
    }));
  }
  return [2, 1, 3].flatMap((place) => {
    const players = standings.filter((player) => player.place === place);
    return players.length > 0 ? [{ place, players, points: players[0].points }] : [];
  });
}

function Headline({ outcome, you }: { outcome: Outcome; you?: Standing }): VNode {
  if (outcome.kind === 'draw') return <>It’s a draw!</>;
  if (outcome.kind === 'team') return <>{TEAM_COLOURS[outcome.team].name} team wins!</>;
  if (outcome.winners.length > 1) return <>A tie for first!</>;
  if (outcome.winners[0] === you) return <>You win!</>;
  return (
    <>
      <Name of={outcome.winners[0].member} /> wins!
    </>
  );
}

function PodiumStep({ place, players, points, team, crowned }: Step & { crowned: boolean }): VNode {
  const named = players.slice(0, NAMED_PER_STEP);
  return (
    <li class={`step place-${place} ${team === undefined ? '' : `team-${team}`}`}>
      {crowned && <Icon name="crown" />}
      <div class="step-marbles">
        {named.map(({ member }) => (
          <Marble key={member.id} design={member.design} pixels={160} team={team} />
        ))}
      </div>
      <div class="step-block">
        <b class="row">
          {team !== undefined && <TeamBadge team={team} />}
          {team === undefined ? placeText(place) : points}
        </b>
        {named.map(({ member }) => (
          <Name key={member.id} of={member} />
        ))}
        {players.length > named.length && <span>and {players.length - named.length} more</span>}
        {team === undefined && <small>{points === 1 ? '1 point' : `${points} points`}</small>}
      </div>
    </li>
  );
}

export function Podium({ round, standings }: { round: Round; standings: Standing[] }): VNode {
  const shell = useShell();
  const session = shell.session.value;
  const outcome = outcomeOf(standings, round.teamScores);
  const you = standings.find(({ seat }) => seat === session.you?.seat);
  const won = outcome.kind !== 'draw';

  return (
    <section class="podium" aria-label="Results">
      <h2 class="shout" aria-live="polite">
        <Headline outcome={outcome} you={you} />
      </h2>
      <div class="podium-stand">
        <ol class="steps">
          {stepsOf(standings, round.teamScores).map((step) => (
            <PodiumStep key={step.team ?? step.place} {...step} crowned={won && step.place === 1} />
          ))}
        </ol>
        <div class="podium-next card">
          <p class="grow">
            {you && !round.teamScores ? `You came ${placeText(you.place)}` : 'Good game!'}
            <small>Next round in {round.secondsLeft}</small>
          </p>
          {session.isHost && (
            <>
              <Button onClick={() => session.link.command({ type: 'stop' })}>Lobby</Button>
              <Button tone="sunny" onClick={() => shell.startRound()}>
                Rematch <ShortcutHint action="start" />
              </Button>
            </>
          )}
        </div>
      </div>
      <RoundReplay session={session} round={round.number} />
    </section>
  );
}
