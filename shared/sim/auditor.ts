/**
 * Audits the awards from outside the netcode. It keeps books of its own from the events that the server accepts, reads
 * the accepted states in a game of its own, and holds the two against each other and against every client.
 */
import { EventKind, NOBODY } from '../game/events';
import { MarbleGame } from '../game/marble-game';
import { CELEBRATION_FRAMES } from '../game/rules/goals';
import type { ScoreView, WorldView } from '../game/view';
import { Confirmations, keyOf } from '../netcode/check/confirmations';
import { MAX_SEATS, type Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import { type InitialStates, restoreState, saveAll } from '../netcode/core/states';
import type { Commit } from '../netcode/core/net-server';
import type { PlayerWatcher, SimPlayer } from './player';
import type { Violations } from './violations';

interface Account {
  occupant: number;
  points: number;
  /** Index into POWER_UPS of the one that was won and not yet used. */
  held?: number;
  /** Which of its falls was counted last. They are numbered modulo 256. */
  countedFall: number;
  /** In a race: how many gates it has passed, and its time at the last. */
  gates: number;
  time: number;
}

export class Auditor implements PlayerWatcher {
  /** Gems, power-ups, knock-outs, goals and gates. */
  awards = 0;

  private readonly initial: InitialStates;
  private round = -1;
  private accounts: Account[] = [];
  private goals = [0, 0];
  private lastGoalFrame = -Infinity;
  private readonly appearances = new Set<string>();
  private readonly confirmations: Confirmations;
  private readonly highWater = new WeakMap<SimPlayer, Map<string, number>>();

  constructor(
    private readonly violations: Violations,
    private readonly game = new MarbleGame(),
  ) {
    this.initial = saveAll(game);
    this.confirmations = new Confirmations(violations);
  }

  onCommit({ frame, writes, event }: Commit): void {
    const before = this.game.view(frame);
    for (const { record, state } of writes)
      restoreState(this.game, record, state.length ? state : (this.initial.get(record) ?? state));
    const after = this.game.view(frame);
    this.openAccounts();
    if (event) this.book({ ...event, frame }, before, after);

    if (before.setup.round === after.setup.round) {
      for (const { id } of before.gems) {
        const isAwarded = event?.kind === EventKind.gem && event.object === id;
        if (after.gems.some((gem) => gem.id === id) === isAwarded)
          this.violations.add('lostPickups', `gem ${id} and its award part ways`);
      }
      after.pads.forEach(({ readiness }, pad) => {
        const isAwarded = event?.kind === EventKind.pickUp && event.object % 256 === pad;
        if (readiness < before.pads[pad].readiness !== isAwarded)
          this.violations.add('lostPickups', `pad ${pad} and its award part ways`);
      });
    }
    this.compare('the server', after.scores, after.teamScores);
  }

  onConfirmed(player: SimPlayer, event: TimedEvent): void {
    this.confirmations.onConfirmed(player, event);
  }

  /** Within a round, a settled score only goes up. In a race, where points follow places, the gates passed do. */
  onSettled(player: SimPlayer, frame: number): void {
    if (frame % 8 !== 0) return;
    const { settledGame: game } = player;
    const best = this.highWater.get(player) ?? new Map<string, number>();
    this.highWater.set(player, best);
    for (const { seat, points: scored } of game.scores()) {
      const { score, currentStamp } = game.state.seats[seat];
      const points = game.setup.mode === 'race' ? score.read(currentStamp).splits.length : scored;
      const key = `${game.setup.round} ${game.seatInfo(seat).occupant}`;
      if (points < (best.get(key) ?? 0))
        this.violations.add('awardsTakenBack', `player ${player.seat} saw seat ${seat} lose points at ${frame}`);
      best.set(key, points);
    }
  }

  /** Once the match has settled, both what a player sees and what they have confirmed must be what the books say. */
  checkScores(player: SimPlayer): void {
    const { scores, teamScores } = player.session.view();
    this.compare(`player ${player.seat}`, scores, teamScores);
    this.compare(`player ${player.seat}, as confirmed,`, player.session.confirmedScores());
  }

  private openAccounts(): void {
    const { round } = this.game.setup;
    if (round !== this.round) {
      this.round = round;
      this.accounts = [];
      this.goals = [0, 0];
      this.lastGoalFrame = -Infinity;
      this.appearances.clear();
    }
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      const { occupant } = this.game.seatInfo(seat);
      if (this.accounts[seat]?.occupant !== occupant)
        this.accounts[seat] = { occupant, points: 0, countedFall: 0, gates: 0, time: 0 };
    }
  }

  private book(event: TimedEvent, before: WorldView, after: WorldView): void {
    const { kind, subject, object, value, frame } = event;
    this.confirmations.onAccepted(event);
    if (kind !== EventKind.usePowerUp) this.awards++;
    const twice = (isRepeat: boolean): void => {
      if (isRepeat) this.violations.add('doubleAwards', `event ${keyOf(event)} counts twice`);
    };

    if (kind === EventKind.gem || kind === EventKind.pickUp) {
      twice(this.appearances.has(`${kind} ${object}`));
      this.appearances.add(`${kind} ${object}`);
      const wasThere =
        kind === EventKind.gem
          ? before.gems.some(({ id, points }) => id === object && points === value)
          : before.pads[object % 256]?.readiness === 1 &&
            after.marbles.some(({ seat, held }) => seat === subject && held);
      if (!wasThere) this.violations.add('lostPickups', `event ${keyOf(event)} awards what was not there`);
      if (kind === EventKind.gem) this.credit(subject, value);
      else this.accounts[subject].held = value;
    } else if (kind === EventKind.usePowerUp) {
      if (this.accounts[subject].held !== object)
        this.violations.add('unearnedEffects', `event ${keyOf(event)} uses what was not won`);
      this.accounts[subject].held = undefined;
    } else if (kind === EventKind.knockOut) {
      const { fallsClaimed, currentStamp } = this.game.state.seats[subject];
      const { falls } = fallsClaimed.read(currentStamp);
      twice(((falls - this.accounts[subject].countedFall) << 24) >> 24 <= 0);
      this.accounts[subject].countedFall = falls;
      this.credit(object, value);
    } else if (kind === EventKind.goal) {
      twice(frame - this.lastGoalFrame < CELEBRATION_FRAMES);
      this.lastGoalFrame = frame;
      this.goals[subject]++;
      this.credit(object, value);
    } else if (kind === EventKind.checkpoint || kind === EventKind.finish) {
      const account = this.accounts[subject];
      twice(object < account.gates);
      Object.assign(account, { gates: account.gates + 1, time: value });
    }
  }

  private credit(seat: Seat, points: number): void {
    if (seat !== NOBODY) this.accounts[seat].points += points;
  }

  /** A racer has one for each racer, themselves included, who is not ahead of them. */
  private pointsOf({ points, gates, time }: Account): number {
    if (gates === 0) return points;
    const isAhead = (rival: Account): boolean => rival.gates > gates || (rival.gates === gates && rival.time < time);
    return this.accounts.filter((rival) => rival.occupant !== 0 && !isAhead(rival)).length;
  }

  private compare(who: string, scores: readonly ScoreView[], teamScores?: readonly number[]): void {
    const shown = this.accounts.map((_, seat) => scores.find((score) => score.seat === seat)?.points);
    const booked = this.accounts.map((account) => (account.occupant === 0 ? undefined : this.pointsOf(account)));
    const [has, wants] = [`${shown} ${teamScores ?? this.goals}`, `${booked} ${this.goals}`];
    if (has !== wants) this.violations.add('scoreMismatches', `${who} has scores ${has}, but the awards make ${wants}`);
  }
}
