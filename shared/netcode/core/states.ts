/** An entity's state as bytes of its own. */
import { ByteReader, ByteWriter } from './bytes';
import { MAX_STATE_BYTES, nameOf, type EntityId } from './entities';
import type { Game } from './game';

/** What a writer must have left before a save, so that a state which is too long can be measured. */
export const SAVE_ROOM = 2 * MAX_STATE_BYTES;

const scratch = new ByteWriter(SAVE_ROOM);

/** Returns the state's length. */
export function saveInto(out: ByteWriter, game: Game, entity: EntityId): number {
  const start = out.offset;
  try {
    game.save(entity, out);
  } catch (error) {
    if (out.offset - start <= MAX_STATE_BYTES) throw error;
  }
  const length = out.offset - start;
  if (length > 0 && length <= MAX_STATE_BYTES) return length;
  throw new RangeError(`${nameOf(entity)} saved ${length} bytes, and a state has from 1 to ${MAX_STATE_BYTES}`);
}

export function saveState(game: Game, entity: EntityId): Uint8Array {
  scratch.offset = 0;
  return scratch.buffer.slice(0, saveInto(scratch, game, entity));
}

export function restoreState(game: Game, entity: EntityId, state: Uint8Array): void {
  game.restore(entity, new ByteReader(state));
}

/** The state in which each entity of a game begins. */
export type InitialStates = ReadonlyMap<EntityId, Uint8Array>;

export function saveAll(game: Game): InitialStates {
  return new Map(game.entities.map((entity) => [entity, saveState(game, entity)]));
}
