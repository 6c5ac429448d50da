/**
 * A cup under way: which round is next, and everybody's points. Points belong to a member and not to a seat, so they
 * follow a person through a reload, a new name or a spell of watching, and never pass to whoever sits there next.
 */
import { MAX_SEATS } from '../../netcode/core/entities';
import type { CupStanding, CupState, Face, Member, Placing, TieBreak } from '../messages';
import { faceOf } from '../placings';
import type { CupPlan, RoundPlan } from './plan';
import { awardsFor } from './points';

/** Of those who have left the room, only the best are kept, so that comings and goings cannot grow the table. */
export const MAX_LEAVERS = MAX_SEATS;

interface Row {
  member: Face;
  isBot: boolean;
  hasLeft: boolean;
  /** The points of each counted round, with holes for those that they missed. */
  gains: (number | undefined)[];
  wins: number;
  /** What they would come back with, if they left by being away for too long. */
  token?: string;
}

const pointsOf = ({ gains }: Row): number => gains.reduce((sum: number, gain = 0) => sum + gain, 0);

/** Each is negative if `a` is ahead. The first that is not zero decides. */
const CRITERIA: Record<'points' | TieBreak, (a: Row, b: Row) => number> = {
  points: (a, b) => pointsOf(b) - pointsOf(a),
  wins: (a, b) => b.wins - a.wins,
  'later-round': (a, b) => {
    const gap = (round: number): number => (b.gains[round] ?? 0) - (a.gains[round] ?? 0);
    const rounds = Math.max(a.gains.length, b.gains.length);
    return Array.from({ length: rounds }, (_, round) => gap(round)).findLast((each) => each !== 0) ?? 0;
  },
};

const decider = (a: Row, b: Row): keyof typeof CRITERIA | undefined =>
  (['points', 'wins', 'later-round'] as const).find((name) => CRITERIA[name](a, b) !== 0);
const compare = (a: Row, b: Row): number => CRITERIA[decider(a, b) ?? 'points'](a, b);

export class Cup {
  /** Of the round that is being played, or else of the next. */
  index = 0;
  /** The champion has been crowned. */
  isOver = false;
  counted = 0;
  private rows: Row[] = [];

  constructor(readonly plan: CupPlan) {}

  /** Undefined once all have been played or skipped. */
  get round(): RoundPlan | undefined {
    return this.plan.rounds.at(this.index);
  }

  /** Adds a round's final results, and moves on. */
  count(placings: readonly Placing[]): void {
    for (const { memberId, points, isWin } of awardsFor(placings)) {
      const row = this.rows.find(({ member }) => member.id === memberId);
      if (!row) continue;
      row.gains[this.counted] = points;
      row.wins += Number(isWin);
    }
    this.counted++;
    this.index++;
  }

  /** Call after each change of members. `mayYetScore` are those with a result that is not counted yet. */
  follow(members: readonly Member[], mayYetScore: (memberId: number) => boolean): void {
    const memberOf = (row: Row): Member | undefined => members.find(({ id }) => id === row.member.id);
    for (const row of this.rows) {
      const member = memberOf(row);
      row.hasLeft = !member;
      if (member) row.member = faceOf(member);
    }
    if (this.isOver) return;

    const isPlaying = (row: Row): boolean => memberOf(row)?.seat !== undefined || mayYetScore(row.member.id);
    const leavers = this.ranked().filter((row) => row.hasLeft && !row.isBot);
    // Nobody misses a bot that gave up its seat, and the one that comes in its place may even have its name.
    const isKept = (row: Row): boolean => !row.hasLeft || leavers.slice(0, MAX_LEAVERS).includes(row);
    this.rows = this.rows.filter((row) => isPlaying(row) || (row.gains.length > 0 && isKept(row)));
    for (const member of members) {
      if (member.seat === undefined || this.rows.some((row) => row.member.id === member.id)) continue;
      this.rows.push({ member: faceOf(member), isBot: member.bot, hasLeft: false, gains: [], wins: 0 });
    }
  }

  /** A cup outlasts a kept seat, so somebody who is away for a round or two can still come back to their points. */
  keepFor(memberId: number, token: string): void {
    const row = this.rows.find(({ member }) => member.id === memberId);
    if (row) row.token = token;
  }

  /** The number that this token's owner had as a member, if they have points waiting. It answers only once. */
  reclaim(token: string | undefined): number | undefined {
    const row = token === undefined ? undefined : this.rows.find((each) => each.token === token);
    if (row) row.token = undefined;
    return row?.member.id;
  }

  /** The others keep the points that they got. */
  strikeOut(memberId: number): void {
    this.rows = this.rows.filter(({ member }) => member.id !== memberId);
  }

  state(): CupState {
    const rows = this.ranked();
    const standings = rows.map((row): CupStanding => ({
      member: row.member,
      place: 1 + rows.filter((other) => compare(other, row) < 0).length,
      points: pointsOf(row),
      gain: this.counted > 0 ? row.gains[this.counted - 1] : undefined,
      wins: row.wins,
      hasLeft: row.hasLeft,
    }));
    const runnerUp = rows.find((row) => compare(rows[0], row) < 0);
    const decidedBy = runnerUp && decider(rows[0], runnerUp);
    const { plan, index, counted, isOver } = this;
    return { ...plan, index, counted, isOver, standings, tieBreak: decidedBy === 'points' ? undefined : decidedBy };
  }

  private ranked(): Row[] {
    return [...this.rows].sort(compare);
  }
}
