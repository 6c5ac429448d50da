/**
 * The records as the relay knows them. A claim names the state in which it found each of its records, and is accepted
 * only if they all still have it. So the accepted claims form one sequence in which each saw the result of the one
 * before, just as on a single machine.
 */
import { isHostRecord, isPrivateRecord, seatOfPrivateRecord, type EntityId } from '../../core/entities';
import { modified } from '../../core/modifiers';
import type { Commit, Write } from '../../core/net-server';
import { fits } from '../fingerprint';
import type { Claim, ClaimPart } from '../messages';
import type { Voice } from '../../core/voices';

function mayWrite(record: EntityId, voice: Voice): boolean {
  return isPrivateRecord(record) ? seatOfPrivateRecord(record) === voice : !isHostRecord(record);
}

export class RelayRecords {
  private readonly states = new Map<EntityId, Uint8Array>();

  stateOf(record: EntityId): Uint8Array | undefined {
    return this.states.get(record);
  }

  /** Returns the commit, or undefined if the claim falls. */
  tryClaim({ frame, voice, parts, event }: Claim): Commit | undefined {
    const changes = parts.filter(({ state }) => state.length > 0);
    if (!changes.every(({ record }) => mayWrite(record, voice))) return undefined;
    if (!parts.every((part) => part.modifiers || this.isAsFound(part))) return undefined;
    return this.write({ frame, writes: changes.map((part) => this.resultOf(part)), event });
  }

  write(commit: Commit): Commit {
    for (const { record, state } of commit.writes) this.states.set(record, state);
    return commit;
  }

  private resultOf({ record, state, modifiers }: ClaimPart): Write {
    const present = this.states.get(record);
    return { record, state: modifiers ? modified(present?.length ? present : state, modifiers) : state };
  }

  private isAsFound({ record, base }: ClaimPart): boolean {
    return fits(base, this.states.get(record));
  }
}
