/**
 * The records as the relay has confirmed them. The relay cannot tell a state from garbage, so everything that it says
 * of a record passes through here first. For a state that the game refuses, the last good one stands in.
 */
import { NO_BYTES } from '../../core/bytes';
import { isHostRecord, isPrivateRecord, type EntityId } from '../../core/entities';
import type { Game } from '../../core/game';
import type { InitialStates } from '../../core/states';
import type { Commit } from '../../core/net-server';
import { fingerprint } from '../fingerprint';
import type { Claim } from '../messages';
import { PROPS_VOICE } from '../../core/voices';

export class ConfirmedRecords {
  /** `turn` orders the writes, since the host's are told before the claims that precede them. */
  private readonly newest = new Map<EntityId, { turn: number; state: Uint8Array }>();
  /** The shared records for which the relay holds a refused state, with its fingerprint. */
  private readonly spoilt = new Map<EntityId, number>();

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
  ) {}

  stateOf(record: EntityId): Uint8Array {
    return this.newest.get(record)?.state ?? this.initial.get(record) ?? NO_BYTES;
  }

  /** Returns the part of a commit that is safe to give the game. It has its event only if all of it is. */
  take({ frame, writes, event }: Commit, isHosts: boolean): Commit {
    const turn = 2 * frame + Number(isHosts);
    const sound: Commit['writes'] = [];
    for (const { record, state } of writes) {
      const initial = this.initial.get(record);
      if (!initial) continue;
      const isSound = state.length === 0 || this.game.isValid(record, state);
      const write = { record, state: state.length === 0 ? initial : state };
      if (isSound) sound.push(write);
      if (turn < (this.newest.get(record)?.turn ?? 0)) continue;
      this.spoilt.delete(record);
      if (isSound) this.newest.set(record, { turn, state: write.state });
      else if (!isPrivateRecord(record) && !isHostRecord(record)) this.spoilt.set(record, fingerprint(state));
    }
    const isWhole = sound.length === writes.length && event && this.game.isValidEvent?.(event) !== false;
    return { frame, writes: sound, event: isWhole ? event : undefined };
  }

  /** The steward's claims that write the last good states back, so that others can build on them again. */
  mends(frame: number): Claim[] {
    return [...this.spoilt].map(([record, base]) => {
      const parts = [{ record, base, state: this.stateOf(record) }];
      return { type: 'claim', frame, order: 0, voice: PROPS_VOICE, parts };
    });
  }
}
