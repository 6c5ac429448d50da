/** Who is ahead. Equal scores share a place and the next place is skipped, as in athletics: 1, 1, 3. */
import type { ScoreView } from '../../../shared/game/view';
import type { Member } from '../../../shared/room/messages';

export interface Standing extends ScoreView {
  member: Member;
  place: number;
}

export function rankPlayers(scores: readonly ScoreView[], members: readonly Member[]): Standing[] {
  // Scores and members travel separately, so for a moment a seat may be in only one of them.
  const seated = scores.flatMap((score) => {
    const member = members.find(({ seat }) => seat === score.seat);
    return member ? [{ ...score, member }] : [];
  });
  return seated
    .map((player) => ({ ...player, place: 1 + seated.filter((other) => other.points > player.points).length }))
    .sort((a, b) => a.place - b.place || a.seat - b.seat);
}

export type Outcome =
  | { kind: 'draw' }
  | { kind: 'team'; team: 0 | 1; winners: Standing[] }
  /** More than one winner is a tie for first place. */
  | { kind: 'players'; winners: Standing[] };

export function outcomeOf(standings: readonly Standing[], teamScores?: readonly [number, number]): Outcome {
  if (teamScores) {
    if (teamScores[0] === teamScores[1]) return { kind: 'draw' };
    const team = teamScores[0] > teamScores[1] ? 0 : 1;
    return { kind: 'team', team, winners: standings.filter((player) => player.team === team) };
  }
  const winners = standings.filter(({ place }) => place === 1);
  const allLevel = winners.length === standings.length && winners.length !== 1;
  return allLevel ? { kind: 'draw' } : { kind: 'players', winners };
}
