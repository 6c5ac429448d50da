/**
 * A client's records: what the relay has confirmed, and on top of that the client's own unanswered claims.
 *
 * The ledger lives outside the physics history. A rollback replays its entries on their frames and never rethinks
 * them, so resimulating can neither undo a pickup that is on its way nor make it a second time. A claim leaves only
 * by the relay's word: it is accepted, it is rejected, or somebody else's write to one of its records comes first.
 */
import { NO_BYTES } from '../core/bytes';
import type { EntityId } from '../core/entities';
import type { Game, GameEvent, TimedEvent } from '../core/game';
import { restoreState, type InitialStates } from '../core/history';
import type { Base, Claim, Commit } from './messages';

interface Entry {
  /** The frame after which it holds on this machine. */
  frame: number;
  states: Map<EntityId, Uint8Array>;
  event?: TimedEvent;
  /** Whether the game has it at present. False again after a rollback past it. */
  applied: boolean;
}

interface PendingEntry extends Entry {
  claim: Claim;
}

/** A confirmed write, which claims may name by either number if it was our own. */
interface Head {
  revision: number;
  claimId?: number;
}

const writesOf = (claim: Claim): Claim['parts'] => claim.parts.filter(({ state }) => state.length > 0);

export class Ledger {
  /** Records whose confirmed state the game refused, and for which the last good one stands in. */
  readonly spoilt = new Set<EntityId>();
  private readonly settled: Map<EntityId, Uint8Array>;
  private readonly heads = new Map<EntityId, Head>();
  private confirmed: Entry[] = [];
  private pending: PendingEntry[] = [];
  /** Entries that have fallen, and whose states the game may still have. */
  private fallen: Entry[] = [];

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
  ) {
    this.settled = new Map(initial);
  }

  get pendingClaims(): Claim[] {
    return this.pending.map(({ claim }) => claim);
  }

  /** The frame of the oldest unanswered claim, or Infinity. */
  get oldestPendingFrame(): number {
    return this.pending.reduce((oldest, { frame }) => Math.min(oldest, frame), Infinity);
  }

  /** Whether the game has every known write to a record. If not, a claim would rewrite a future that is already set. */
  isCurrent(record: EntityId): boolean {
    const isAhead = (entry: Entry): boolean => !entry.applied && entry.states.has(record);
    return !this.confirmed.some(isAhead) && !this.pending.some(isAhead);
  }

  /** The newest write to a record, on which a new claim builds. */
  baseOf(record: EntityId): Base {
    const own = this.pending.findLast(({ states }) => states.has(record));
    return own ? { claimId: own.claim.id } : { revision: this.heads.get(record)?.revision ?? 0 };
  }

  confirmedState(record: EntityId): Uint8Array {
    return this.stateAmong(this.confirmed, record, Infinity);
  }

  stateAt(record: EntityId, frame: number): Uint8Array {
    return this.stateAmong([...this.confirmed, ...this.pending], record, frame);
  }

  /** Adds a claim that the rules have just carried out. */
  addClaim(claim: Claim): void {
    const states = new Map(writesOf(claim).map(({ record, state }) => [record, state]));
    this.pending.push({ claim, frame: claim.frame, states, event: timed(claim.event, claim.frame), applied: true });
  }

  /** Takes in an accepted write, to hold from `notBefore` at the earliest. Returns its event, if all of it is sound. */
  commit(commit: Commit, claimId: number | undefined, notBefore: number): Outcome {
    for (const { record, revision } of commit.writes) {
      this.heads.set(record, { revision, claimId });
      this.spoilt.delete(record);
    }
    const own = this.pending.find(({ claim }) => claim.id === claimId);
    if (own) {
      this.pending = this.pending.filter((entry) => entry !== own);
      this.confirmed.push(own);
      return { event: own.event, changedFrom: Infinity, fallen: 0 };
    }

    const entry = this.entryFor(commit, notBefore);
    this.confirmed.push(entry);
    const { changedFrom, fallen } = this.dropFallen();
    return { event: entry.event, changedFrom: Math.min(entry.frame, changedFrom), fallen };
  }

  reject(claimId: number): Outcome {
    return this.dropFallen(claimId);
  }

  /** Puts every record back as it was after `frame`. */
  rewind(frame: number): void {
    const undone = [...this.confirmed, ...this.pending].filter((entry) => entry.applied && entry.frame > frame);
    for (const entry of [...undone, ...this.fallen]) {
      entry.applied = false;
      for (const record of entry.states.keys()) restoreState(this.game, record, this.stateAt(record, frame));
    }
    this.fallen = [];
  }

  /** Gives the game the writes that hold after `frame`. */
  apply(frame: number): void {
    for (const entry of this.confirmed) this.applyIfDue(entry, frame);
    for (const entry of this.pending) this.applyIfDue(entry, frame);
  }

  /** Makes the writes up to `frame` part of the past. Shows them to `mirror`, and returns their events. */
  settle(frame: number, mirror?: Game): TimedEvent[] {
    const due = this.confirmed.filter((entry) => entry.frame <= frame);
    if (due.length > 0) this.confirmed = this.confirmed.filter((entry) => entry.frame > frame);
    for (const { states } of due) {
      for (const [record, state] of states) {
        this.settled.set(record, state);
        if (mirror) restoreState(mirror, record, state);
      }
    }
    return due.flatMap(({ event }) => event ?? []);
  }

  private applyIfDue(entry: Entry, frame: number): void {
    if (entry.applied || entry.frame > frame) return;
    entry.applied = true;
    for (const [record, state] of entry.states) restoreState(this.game, record, state);
  }

  private entryFor({ frame, writes, event }: Commit, notBefore: number): Entry {
    const states = new Map<EntityId, Uint8Array>();
    for (const { record, state } of writes) {
      const initial = this.initial.get(record);
      if (!initial) continue;
      if (state.length === 0) states.set(record, initial);
      else if (this.game.isValid(record, state)) states.set(record, state);
      else this.spoilt.add(record);
    }
    const isSound = states.size === writes.length && event && this.game.isValidEvent?.(event) !== false;
    // Writes to one record must take effect in the relay's order, whatever frames they name.
    const earlier = this.confirmed.filter((entry) => writes.some(({ record }) => entry.states.has(record)));
    return {
      frame: Math.max(frame, notBefore, ...earlier.map((entry) => entry.frame)),
      states,
      event: isSound ? timed(event, frame) : undefined,
      applied: false,
    };
  }

  /**
   * Drops the rejected claim, and each claim that builds on a write that is no longer the newest. The relay will
   * judge those the same way, so there is no need to wait for it to say so.
   */
  private dropFallen(rejectedId?: number): Outcome {
    const heads = new Map<EntityId, Partial<Head>>();
    const stands = ({ record, base }: Claim['parts'][number]): boolean => {
      const head = heads.get(record) ?? this.heads.get(record) ?? { revision: 0 };
      return 'revision' in base ? base.revision === head.revision : base.claimId === head.claimId;
    };
    const fallen: PendingEntry[] = [];
    for (const entry of this.pending) {
      if (entry.claim.id === rejectedId || !entry.claim.parts.every(stands)) fallen.push(entry);
      else for (const record of entry.states.keys()) heads.set(record, { claimId: entry.claim.id });
    }
    this.pending = this.pending.filter((entry) => !fallen.includes(entry));
    this.fallen.push(...fallen);
    return { changedFrom: Math.min(...fallen.map(({ frame }) => frame)), fallen: fallen.length };
  }

  private stateAmong(entries: readonly Entry[], record: EntityId, frame: number): Uint8Array {
    const entry = entries.findLast((candidate) => candidate.frame <= frame && candidate.states.has(record));
    return entry?.states.get(record) ?? this.settled.get(record) ?? NO_BYTES;
  }
}

export interface Outcome {
  event?: TimedEvent;
  /** The first frame that must be simulated again, or Infinity. */
  changedFrom: number;
  /** How many of our claims fell. */
  fallen: number;
}

function timed(event: GameEvent | undefined, frame: number): TimedEvent | undefined {
  return event && { ...event, frame };
}
