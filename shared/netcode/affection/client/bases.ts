/**
 * The fingerprint by which the relay knows each record's present state. That is nearly always the fingerprint of what
 * the game saves. But a game may read bytes that it would itself write otherwise, and the relay then holds those.
 */
import { NO_BYTES, sameBytes } from '../../core/bytes';
import type { EntityId } from '../../core/entities';
import type { Game } from '../../core/game';
import type { History } from '../../core/history';
import { saveState, type InitialStates } from '../../core/states';
import { fingerprint } from '../fingerprint';

export class Bases {
  /** For each record, the frames on which it was given such bytes, with their fingerprints. */
  private readonly foreign = new Map<EntityId, Map<number, number>>();

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
    private readonly history: History,
  ) {}

  /** `saved` is the record's present state. */
  of(record: EntityId, saved = saveState(this.game, record)): number {
    const foreign = this.foreign.get(record)?.get(this.history.lastChange(record));
    return foreign ?? fingerprint(saved, sameBytes(saved, this.initial.get(record) ?? NO_BYTES));
  }

  /** Call when the game has just restored a state from the relay. */
  noteGiven(record: EntityId, frame: number, state: Uint8Array): void {
    if (sameBytes(saveState(this.game, record), state)) this.foreign.get(record)?.delete(frame);
    else this.foreign.set(record, (this.foreign.get(record) ?? new Map()).set(frame, fingerprint(state)));
  }

  /** Of the frames up to this one, only the last can still matter. */
  forgetThrough(frame: number): void {
    for (const frames of this.foreign.values()) {
      const settled = [...frames.keys()].filter((each) => each <= frame).sort((a, b) => a - b);
      for (const each of settled.slice(0, -1)) frames.delete(each);
    }
  }
}
