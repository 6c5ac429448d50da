/**
 * The end of a round: who won, the top three places or a cup's standings, and the way to the next round. It shows
 * the room's final results and not this page's prediction, so it never names one winner and then another.
 */
import type { VNode } from 'preact';
import { DRUM_ROLL_SECONDS, INTERMISSION_SECONDS } from '../../../../shared/room/messages';
import type { CupState, Placing, RoomState, RoundResults } from '../../../../shared/room/messages';
import { TEAM_COLOURS } from '../../../render/marble-art';
import { RoundReplay } from '../../replays';
import type { Round } from '../../state/round';
import { useShell } from '../../state/shell';
import { finalOutcome, isUnfinished } from '../../state/standings';
import { useStore } from '../../state/store';
import { Button } from '../../widgets/button';
import { ShortcutHint } from '../../widgets/key-cap';
import { Name } from '../../widgets/player';
import { placeText, raceTimeText } from '../../words';
import { Ceremony } from '../cup/ceremony';
import { NextRoundLine } from '../cup/round-line';
import { CupStandings } from '../cup/standings';
import { RaceTimes } from './race-times';
import { pointsText, Steps, topThree, type Step } from './steps';

interface PartProps {
  room: RoomState;
  round: Round;
  results: RoundResults;
}

function stepsOf({ placings, teamScores }: RoundResults): Step[] {
  if (teamScores) {
    return ([0, 1] as const).map((team) => ({
      team,
      place: teamScores[team] >= teamScores[1 - team] ? 1 : 2,
      members: placings.filter((player) => player.team === team).map(({ member }) => member),
      score: String(teamScores[team]),
    }));
  }
  const scoreOf = ({ race, points }: Placing): string => (race ? raceTimeText(race.frames!) : pointsText(points));
  return topThree(
    placings.filter((placing) => !isUnfinished(placing)),
    scoreOf,
  );
}

function Headline({ room, round, results }: PartProps): VNode {
  const outcome = finalOutcome(results);
  if (round.mode === 'race' && results.placings.every(isUnfinished)) return <>Nobody finished</>;
  if (outcome.kind === 'draw') return <>It’s a draw!</>;
  if (outcome.kind === 'team') {
    // A cup's standings take the place of the steps, which show the goals.
    const goals = room.cup ? ` ${[...results.teamScores!].sort((a, b) => b - a).join('–')}` : '';
    return <>{`${TEAM_COLOURS[outcome.team].name} team wins${goals}!`}</>;
  }
  if (outcome.winners.length > 1) return <>A tie for first!</>;
  if (outcome.winners[0].member.id === room.youId) return <>You win!</>;
  return (
    <>
      <Name of={outcome.winners[0].member} /> wins!
    </>
  );
}

function verdictOn({ placings, teamScores }: RoundResults, youId: number): string {
  const you = placings.find(({ member }) => member.id === youId);
  if (!you || teamScores) return 'Good game!';
  return isUnfinished(you) ? 'You did not finish' : `You came ${placeText(you.place)}`;
}

function HostButtons({ start, mayStop }: { start: string; mayStop: boolean }): VNode | null {
  const shell = useShell();
  const { isHost, link } = shell.session.value;
  if (!isHost) return null;
  return (
    <>
      {mayStop && <Button onClick={() => link.command({ type: 'stop' })}>Lobby</Button>}
      <Button tone="sunny" onClick={() => shell.startRound()}>
        {start} <ShortcutHint action="start" />
      </Button>
    </>
  );
}

/** After a cup's last round too, where the standings would give the champion away. */
function Stand({ room, round, results }: PartProps): VNode {
  const drumRollSeconds = Math.max(0, round.secondsLeft - (INTERMISSION_SECONDS - DRUM_ROLL_SECONDS));
  return (
    <div class="podium-stand">
      <Steps steps={stepsOf(results)} crowned={finalOutcome(results).kind !== 'draw'} />
      <div class="podium-next card">
        <p class="grow">
          {verdictOn(results, room.youId)}
          <small>{room.cup ? `The champion in ${drumRollSeconds}` : `Next round in ${round.secondsLeft}`}</small>
        </p>
        <HostButtons start={room.cup ? 'Who won the cup?' : 'Rematch'} mayStop={!room.cup} />
      </div>
    </div>
  );
}

function CupStand({ room, round, cup }: Omit<PartProps, 'results'> & { cup: CupState }): VNode {
  return (
    <div class="cup-stand card">
      <CupStandings cup={cup} youId={room.youId} />
      <NextRoundLine cup={cup} />
      <div class="podium-next">
        <p class="grow">Begins in {round.secondsLeft}</p>
        <HostButtons start="Next round" mayStop />
      </div>
    </div>
  );
}

export function Podium({ round }: { round: Round }): VNode {
  const session = useShell().session.value;
  const room = useStore(session.room)!;
  const { cup } = room;
  if (cup?.isOver) return <Ceremony room={room} cup={cup} />;
  const results = room.results?.round === round.number ? room.results : undefined;

  return (
    <section class="podium" aria-label="Results">
      {/* It is there before its words, or a screen reader would not read them out. */}
      <h2 class={`shout ${results ? 'said' : ''}`} aria-live="polite">
        {results && <Headline room={room} round={round} results={results} />}
      </h2>
      {!results && <p class="podium-wait">One moment…</p>}
      {results && round.mode === 'race' && <RaceTimes placings={results.placings} youId={room.youId} />}
      {results &&
        (cup && cup.index < cup.rounds.length ? (
          <CupStand room={room} round={round} cup={cup} />
        ) : (
          <Stand room={room} round={round} results={results} />
        ))}
      <RoundReplay session={session} round={round.number} />
    </section>
  );
}
