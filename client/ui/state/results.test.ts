import { expect, test } from 'vitest';
import { EventKind, NOBODY } from '../../../shared/game/events';
import type { CupState, Member, Placing, RoomState } from '../../../shared/room/messages';
import { newsOfEvent } from './news';
import { finalOutcome, outcomeOf, rankPlayers, starSeat } from './standings';

const members: Member[] = ['Ada', 'Bo', 'Cy', 'Di'].map((name, seat) => ({
  id: seat + 10,
  name,
  seat,
  design: { pattern: 'dots', colour: seat },
  bot: false,
  connected: true,
}));

const rank = (...points: number[]) =>
  rankPlayers(
    points.map((points, seat) => ({ seat, points, team: seat % 2 ? 1 : 0 })),
    members,
  );

test('equal scores share a place, and the next place is skipped', () => {
  const standings = rank(2, 7, 7, 0);
  expect(standings.map(({ member, place }) => `${place} ${member.name}`)).toEqual(['1 Bo', '1 Cy', '3 Ada', '4 Di']);
  expect(outcomeOf(standings)).toMatchObject({ kind: 'players', winners: [{ seat: 1 }, { seat: 2 }] });
});

test('everyone level is a draw, but a player alone wins', () => {
  expect(outcomeOf(rank(3, 3))).toEqual({ kind: 'draw' });
  expect(outcomeOf(rank(3))).toMatchObject({ kind: 'players', winners: [{ seat: 0 }] });
});

test('in teams, goals decide and personal points do not', () => {
  expect(outcomeOf(rank(9, 0), [1, 2])).toMatchObject({ kind: 'team', team: 1, winners: [{ seat: 1 }] });
  expect(outcomeOf(rank(9, 0), [2, 2])).toEqual({ kind: 'draw' });
});

test('a seat whose player has left is not ranked', () => {
  expect(rank(1, 1, 1, 1, 9).map(({ place }) => place)).toEqual([1, 1, 1, 1]);
});

const racer = (seat: number, place: number, frames?: number): Placing => ({
  member: members[seat],
  place,
  team: 0,
  points: 0,
  race: { frames, checkpoints: 1 },
  tookPart: true,
});

test('a race that nobody finished has no winner', () => {
  expect(finalOutcome({ round: 1, placings: [racer(0, 1), racer(1, 2)] })).toEqual({ kind: 'draw' });
  expect(finalOutcome({ round: 1, placings: [racer(0, 1, 900), racer(1, 2)] }).kind).toBe('players');
});

test('the camera circles this round’s winner while they have a marble, and at a cup’s end the champion', () => {
  const room = { members, results: { round: 4, placings: [racer(2, 1, 900), racer(1, 2, 950)] } } as RoomState;
  expect([starSeat(room, 4), starSeat(room, 5)]).toEqual([2, undefined]);
  expect(starSeat({ ...room, members: members.slice(0, 2) }, 4)).toBeUndefined();
  const cup = { isOver: true, standings: [{ member: members[3], place: 1, points: 27 }] } as unknown as CupState;
  expect(starSeat({ ...room, cup }, 5)).toBe(3);
});

test('the feed says who did what', () => {
  const line = (kind: number, subject: number, object: number, value = 1) =>
    newsOfEvent({ kind, subject, object, value }, members, (seat) => seat % 2)
      ?.parts.map((part) => (typeof part === 'string' ? part : part.name))
      .join('');
  expect(line(EventKind.knockOut, 0, 1)).toBe('Bo knocked out Ada');
  expect(line(EventKind.knockOut, 0, NOBODY)).toBe('Ada fell off');
  expect(line(EventKind.goal, 1, 1)).toBe('Bo scored');
  expect(line(EventKind.goal, 1, 0)).toBe('Ada scored an own goal');
  expect(line(EventKind.gem, 2, 0, 5)).toBe('Cy took a blue gem');
  expect(line(EventKind.gem, 2, 0, 1)).toBeUndefined();
});
