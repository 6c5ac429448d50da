/**
 * The match as one machine plays it, with no network and no rollback. It is fed the inputs and the confirmed claims
 * that the server made final, and never a state. So it shows what every client's settled history should be, and
 * whether the awards are those that the rules make in it.
 */
import { NO_BYTES } from '../core/bytes';
import type { EntityId, Seat } from '../core/entities';
import type { Game, GameEvent } from '../core/game';
import { restoreState, saveAll, type InitialStates } from '../core/states';
import type { Commit, Write } from '../core/net-server';
import type { Findings } from './scene';

const keyOf = (event?: GameEvent): string =>
  event ? `event ${event.kind} ${event.subject} ${event.object}` : 'a claim';

export class OneMachine<G extends Game = Game> {
  frame = 0;
  /** Whether a record changed on that frame. */
  hasWritten = false;

  private readonly initial: InitialStates;
  private commits: { commit: Commit; isHosts: boolean }[] = [];

  /** The relay's host writes after a frame's step, and a server's before it. */
  constructor(
    readonly game: G,
    private readonly isRelayed: boolean,
    private readonly violations: Findings,
  ) {
    this.initial = saveAll(game);
  }

  onCommit(commit: Commit, isHosts: boolean): void {
    this.commits.push({ commit, isHosts });
  }

  /** For a relay that had nobody to simulate these frames. */
  skipTo(frame: number): void {
    const due = this.commits.splice(0, this.commits.findLastIndex(({ commit }) => commit.frame <= frame) + 1);
    this.write(due.flatMap(({ commit }) => commit.writes));
    this.frame = frame;
  }

  /** For a relay that begins a new history, since nobody has saved the old one. */
  load(frame: number, states: ReadonlyMap<EntityId, Uint8Array>): void {
    this.write([...this.initial.keys()].map((record) => ({ record, state: states.get(record) ?? NO_BYTES })));
    this.commits = this.commits.filter(({ commit }) => commit.frame > frame);
    this.frame = frame;
  }

  step(input: (seat: Seat, frame: number) => Uint8Array): void {
    const frame = ++this.frame;
    const due = this.commits.splice(0, this.commits.findLastIndex(({ commit }) => commit.frame <= frame) + 1);
    const byHost = due.flatMap(({ commit, isHosts }) => (isHosts ? commit.writes : []));
    const awards = due.flatMap(({ commit, isHosts }) => (isHosts ? [] : commit));
    const written = new Set<EntityId>();
    /** For the claims that came after another of their frame had changed a record, and that found no award. */
    const doubted: (readonly EntityId[])[] = [];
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
        const index = awards.findIndex((award) => keyOf(award.event) === keyOf(event) && isWithin(award, records));
        const [award] = index < 0 ? [] : awards.splice(index, 1);
        if (award) this.write(award.writes);
        else if (records.some((record) => written.has(record))) doubted.push(records);
        else this.violations.add('deniedAwards', `${keyOf(event)} was earned on frame ${frame}, and not awarded`);
        for (const { record } of award?.writes ?? []) written.add(record);
      },
    });
    for (const award of awards) {
      // The rules are asked again about such a claim, and may then give it another event.
      const index = doubted.findIndex((records) => isWithin(award, records));
      if (index >= 0) doubted.splice(index, 1);
      else this.violations.add('unearnedAwards', `${keyOf(award.event)} was awarded on frame ${frame}, and not earned`);
      this.write(award.writes);
    }
    if (this.isRelayed) this.write(byHost);
  }

  private write(writes: readonly Write[]): void {
    for (const { record, state } of writes) {
      const initial = this.initial.get(record);
      if (initial) restoreState(this.game, record, state.length > 0 ? state : initial);
    }
  }
}

const isWithin = ({ writes }: Commit, records: readonly EntityId[]): boolean =>
  writes.every(({ record }) => records.includes(record));
