/** Who is ahead. Equal scores share a place and the next place is skipped, as in athletics: 1, 1, 3. */
import type { ScoreView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { CupStanding, CupState, Member, Placing, RoomState, RoundResults } from '../../../shared/room/messages';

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

export type Outcome<Player = Standing> =
  | { kind: 'draw' }
  | { kind: 'team'; team: 0 | 1; winners: Player[] }
  /** More than one winner is a tie for first place. */
  | { kind: 'players'; winners: Player[] };

export function outcomeOf<Player extends Pick<Standing, 'place' | 'team'>>(
  standings: readonly Player[],
  teamScores?: readonly [number, number],
): Outcome<Player> {
  if (teamScores) {
    if (teamScores[0] === teamScores[1]) return { kind: 'draw' };
    const team = teamScores[0] > teamScores[1] ? 0 : 1;
    return { kind: 'team', team, winners: standings.filter((player) => player.team === team) };
  }
  const winners = standings.filter(({ place }) => place === 1);
  const allLevel = winners.length === standings.length && winners.length !== 1;
  return allLevel ? { kind: 'draw' } : { kind: 'players', winners };
}

export const isUnfinished = ({ race }: Placing): boolean => race !== undefined && race.frames === undefined;

/** A race that nobody finished has no winner, and nor has a round whose winner was kicked. */
export function finalOutcome({ placings, teamScores }: RoundResults): Outcome<Placing> {
  const outcome = outcomeOf(placings, teamScores);
  return outcome.kind === 'players' && outcome.winners.every(isUnfinished) ? { kind: 'draw' } : outcome;
}

export const championsOf = ({ standings }: CupState): CupStanding[] =>
  standings.filter(({ place, points }) => place === 1 && points > 0);

/** The marble that the podium's camera circles: the champion's or the winner's, if they still have one. */
export function starSeat({ members, results, cup }: RoomState, round: number): Seat | undefined {
  const outcome = results?.round === round ? finalOutcome(results) : undefined;
  const winners = cup?.isOver ? championsOf(cup) : outcome && outcome.kind !== 'draw' ? outcome.winners : [];
  const seats = winners.map(({ member }) => members.find(({ id }) => id === member.id)?.seat);
  return seats.find((seat) => seat !== undefined);
}
