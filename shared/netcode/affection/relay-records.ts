/**
 * The records as the relay knows them. A claim names the write on which it builds for each of its records, and is
 * accepted only if those are all still the newest. So the accepted claims form one sequence in which each saw the
 * result of the one before, just as on a single machine.
 */
import {
  hasSeat,
  isHostRecord,
  isPrivateRecord,
  seatOfPrivateRecord,
  type EntityId,
  type SeatMask,
} from '../core/entities';
import type { Claim, ClaimPart, Commit, Write } from './messages';

interface StoredRecord extends Write {
  /** Whose claim wrote it, so that their next claim can build on it before they have heard back. */
  writer?: { claimant: symbol; claimId: number };
}

function mayWrite(record: EntityId, seats: SeatMask): boolean {
  return isPrivateRecord(record) ? hasSeat(seats, seatOfPrivateRecord(record)) : !isHostRecord(record);
}

export class RelayRecords {
  private readonly records = new Map<EntityId, StoredRecord>();

  stateOf(record: EntityId): Uint8Array | undefined {
    return this.records.get(record)?.state;
  }

  all(): Write[] {
    return [...this.records.values()].map(({ record, revision, state }) => ({ record, revision, state }));
  }

  /** Returns the commit, or undefined if the claim falls. */
  tryClaim(claim: Claim, claimant: symbol, seats: SeatMask): Commit | undefined {
    const changes = claim.parts.filter(({ state }) => state.length > 0);
    if (!changes.every(({ record }) => mayWrite(record, seats))) return undefined;
    if (!claim.parts.every((part) => this.isNewest(part, claimant))) return undefined;
    const writer = { claimant, claimId: claim.id };
    const writes = changes.map(({ record, state }) => this.write(record, state, writer));
    return { frame: claim.frame, writes, event: claim.event };
  }

  write(record: EntityId, state: Uint8Array, writer?: StoredRecord['writer']): Write {
    const revision = (this.records.get(record)?.revision ?? 0) + 1;
    this.records.set(record, { record, revision, state, writer });
    return { record, revision, state };
  }

  private isNewest({ record, base }: ClaimPart, claimant: symbol): boolean {
    const stored = this.records.get(record);
    if ('revision' in base) return base.revision === (stored?.revision ?? 0);
    return stored?.writer?.claimant === claimant && stored.writer.claimId === base.claimId;
  }
}
