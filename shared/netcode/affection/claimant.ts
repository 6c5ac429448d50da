/** Turns the rules' calls of `claim` into claims for the relay, where this machine has the right to make them. */
import { NO_BYTES, sameBytes } from '../core/bytes';
import { isHostRecord, isPrivateRecord, type EntityId } from '../core/entities';
import type { Game, GameEvent } from '../core/game';
import { restoreState, saveState } from '../core/history';
import type { Claim } from './messages';
import type { Ownership } from './ownership';
import type { Timeline } from './timeline';
import { MAX_PENDING_CLAIM_BYTES, MAX_PENDING_CLAIMS, MAX_RECORDS_PER_CLAIM } from './tuning';
import { claimCodec, sizeOf } from './wire';

/** A claim's age takes one more byte once it has waited for a second. */
const AGEING_BYTES = 1;

export class Claimant {
  private nextId = 1;

  constructor(
    private readonly game: Game,
    private readonly timeline: Timeline,
    private readonly ownership: Ownership,
  ) {}

  claim(by: EntityId, records: readonly EntityId[], event: GameEvent | undefined, change: () => void): void {
    const { ledger, frame } = this.timeline;
    if (records.length > MAX_RECORDS_PER_CLAIM) {
      throw new RangeError(`a claim lists ${records.length} records, and the limit is ${MAX_RECORDS_PER_CLAIM}`);
    }
    if (!this.ownership.speaksFor(by) || !records.every((record) => ledger.isCurrent(record))) return;

    const before = records.map((record) => saveState(this.game, record));
    change();
    const parts = records.map((record, i) => {
      const state = saveState(this.game, record);
      return { record, base: ledger.baseOf(record), state: sameBytes(state, before[i]) ? NO_BYTES : state };
    });
    for (const record of this.unconfirmedCausesOf(by)) {
      if (!records.includes(record)) parts.push({ record, base: ledger.baseOf(record), state: NO_BYTES });
    }

    const actor = { body: by, version: this.ownership.versionOf(by) };
    if (!this.submit({ id: this.nextId, frame, by: actor, parts, event })) {
      records.forEach((record, i) => restoreState(this.game, record, before[i]));
    } else if (event) {
      this.timeline.announce({ ...event, frame });
    }
  }

  /** Overwrites states that the game refused with the last good ones, so that late joiners get those too. */
  mendSpoiltRecords(): void {
    const { ledger, frame } = this.timeline;
    for (const record of ledger.spoilt) {
      const base = ledger.baseOf(record);
      if (isPrivateRecord(record) || isHostRecord(record) || 'claimId' in base || !ledger.isCurrent(record)) continue;
      this.submit({ id: this.nextId, frame, parts: [{ record, base, state: ledger.confirmedState(record) }] });
    }
  }

  /** The records, written by unanswered claims, that have moved a body. A gem reached on a boost falls with the boost. */
  private unconfirmedCausesOf(body: EntityId): Set<EntityId> {
    const { ledger, graph, frame } = this.timeline;
    const causes = new Set<EntityId>();
    for (const claim of ledger.pendingClaims) {
      for (const { record, state } of claim.parts) {
        if (state.length > 0 && graph.downstreamOf(record, claim.frame, frame).has(body)) causes.add(record);
      }
    }
    return causes;
  }

  /** All unanswered claims must fit one bundle together, so that none is ever split or left behind. */
  private submit(claim: Claim): boolean {
    const claims = [...this.timeline.ledger.pendingClaims, claim];
    if (claims.length > MAX_PENDING_CLAIMS || claim.parts.length > MAX_RECORDS_PER_CLAIM) return false;
    const bytes = claims.reduce((sum, each) => sum + sizeOf(each, claimCodec, each.frame) + AGEING_BYTES, 0);
    if (bytes > MAX_PENDING_CLAIM_BYTES) return false;
    this.timeline.ledger.addClaim(claim);
    this.nextId++;
    return true;
  }
}
