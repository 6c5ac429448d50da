/**
 * The match as one machine plays it, with no network and no rollback. It is fed the inputs and the confirmed claims
 * that the server made final, and never a state. So it shows what every client's settled history should be, and
 * whether the awards are those that the rules make in it.
 */
import type { MarbleGame } from '../game/marble-game';
import { NO_BYTES } from '../netcode/core/bytes';
import type { EntityId, Seat } from '../netcode/core/entities';
import type { GameEvent } from '../netcode/core/game';
import { restoreState, saveAll, type InitialStates } from '../netcode/core/history';
import type { Commit } from '../netcode/core/net-server';
import type { Violations } from './violations';

const keyOf = ({ kind, subject, object }: GameEvent): string => `${kind} ${subject} ${object}`;

export class OneMachine {
  frame = 0;
  /** Whether a record changed on that frame. */
  hasWritten = false;

  private readonly initial: InitialStates;
  private commits: Commit[] = [];

  /** The relay's host writes after a frame's step, and a server's before it. */
  constructor(
    readonly game: MarbleGame,
    private readonly isRelayed: boolean,
    private readonly violations: Violations,
  ) {
    this.initial = saveAll(game);
  }

  onCommit(commit: Commit): void {
    this.commits.push(commit);
  }

  /** For a relay that begins a new history, since nobody was left to carry on the old one. */
  load(frame: number, states: ReadonlyMap<EntityId, Uint8Array>): void {
    this.write([...this.initial.keys()].map((record) => ({ record, state: states.get(record) ?? NO_BYTES })));
    this.commits = this.commits.filter((commit) => commit.frame > frame);
    this.frame = frame;
  }

  step(input: (seat: Seat, frame: number) => Uint8Array): void {
    const frame = ++this.frame;
    const due = this.commits.splice(0, this.commits.findLastIndex((commit) => commit.frame <= frame) + 1);
    const byHost = due.filter(({ event }) => !event).flatMap(({ writes }) => writes);
    const awards = new Map(due.flatMap(({ event, writes }) => (event ? [[keyOf(event), writes]] : [])));
    const written = new Set<EntityId>();
    this.hasWritten = due.length > 0;

    if (!this.isRelayed) this.write(byHost);
    this.game.step({
      frame,
      input: (seat) => input(seat, frame),
      moved: () => {},
      affect: () => {},
      emit: () => {},
      asSeenBy: (_seat, look) => look(),
      claim: (_by, records, event) => {
        const key = event ? keyOf(event) : '';
        const writes = awards.get(key);
        awards.delete(key);
        // A claim may fall because another of the same frame has changed one of its records.
        if (!writes && !records.some((record) => written.has(record)))
          this.violations.add('deniedAwards', `event ${key} was earned on frame ${frame}, and not awarded`);
        this.write(writes ?? []);
        for (const { record } of writes ?? []) written.add(record);
      },
    });
    for (const [key, writes] of awards) {
      this.violations.add('unearnedAwards', `event ${key} was awarded on frame ${frame}, and not earned`);
      this.write(writes);
    }
    if (this.isRelayed) this.write(byHost);
  }

  private write(writes: Commit['writes']): void {
    for (const { record, state } of writes)
      restoreState(this.game, record, state.length > 0 ? state : this.initial.get(record)!);
  }
}
