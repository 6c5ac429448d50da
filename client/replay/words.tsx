/** How a replay is described on screen. */
import type { VNode } from 'preact';
import type { RacerView, WorldView } from '../../shared/game/view';
import { MODES, type Mode } from '../../shared/game/setup';
import type { Player } from '../../shared/replay/format/schemas';
import type { Summary } from '../../shared/replay/summary';
import type { Member } from '../../shared/room/messages';
import { TEAM_COLOURS } from '../render/marble-art';
import { outcomeOf, rankPlayers } from '../ui/state/standings';
import { Name } from '../ui/widgets/player';
import { MODE_WORDS, raceTimeText } from '../ui/words';

export const membersOf = (players: readonly Player[]): Member[] =>
  players.map((each) => ({ ...each, connected: true }));

export const knownMode = ({ mode }: Summary): Mode | undefined => MODES.find((known) => known === mode);

export function titleOf(summary: Summary): string {
  const mode = knownMode(summary);
  return `${mode ? MODE_WORDS[mode].name : summary.mode} · ${summary.arenaName}`;
}

export function dateText({ recordedAtMs }: Summary): string {
  if (recordedAtMs === undefined) return 'Simulated match';
  return new Date(recordedAtMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function sizeText(bytes: number): string {
  return bytes < 999_500 ? `${Math.ceil(bytes / 1000)} kB` : `${Number((bytes / 1e6).toFixed(1))} MB`;
}

export function Result({ summary }: { summary: Summary }): VNode {
  const { players, teamScores, finished, warmUp } = summary;
  if (warmUp) return <>Warm-up</>;
  if (players[0]?.splits) return <RaceResult summary={summary} />;
  const outcome = outcomeOf(rankPlayers(players, membersOf(players)), teamScores);
  if (outcome.kind === 'draw')
    return (
      <>
        {finished ? 'A draw' : 'Level'}
        {teamScores && `, ${teamScores.join('–')}`}
      </>
    );
  const verb = finished ? 'won' : 'led';
  if (outcome.kind === 'team') {
    const goals = [...(teamScores ?? [])].sort((a, b) => b - a).join('–');
    return <>{`${TEAM_COLOURS[outcome.team].name} team ${verb} ${goals}`}</>;
  }
  const [{ member, points }, ...others] = outcome.winners;
  if (others.length > 0) return <>A tie for first on {points}</>;
  return (
    <>
      <Name of={member} /> {verb} with {points}
    </>
  );
}

function RaceResult({ summary: { players, finished } }: { summary: Summary }): VNode {
  const [{ splits = [], hasFinished, ...leader }, second] = players;
  if (!hasFinished && finished) return <>Nobody finished</>;
  const isTie = second?.place === leader.place;
  const time = raceTimeText(splits.at(-1) ?? 0);
  if (isTie) return <>{hasFinished ? `A dead heat in ${time}` : 'Level'}</>;
  return (
    <>
      <Name of={leader} /> {hasFinished ? `${second ? 'won' : 'finished'} in ${time}` : 'led'}
    </>
  );
}

/** Whether somebody in it got to the finish, so that it can be raced as a ghost. */
export const hasGhost = ({ players, warmUp }: Summary): boolean => !warmUp && players.some((each) => each.hasFinished);

/** The time since the start. It stops when that racer finishes, or else at the end. */
export function raceClockText({ frame, setup }: WorldView, racer?: RacerView): string {
  const played = Math.min(frame, setup.endFrame) - setup.startFrame;
  return raceTimeText((racer?.hasFinished ? racer.splits.at(-1) : undefined) ?? played);
}
