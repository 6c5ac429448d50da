/**
 * The recent past of every body, for rolling back. A state is stored only on the frames where it changed, in a
 * ring of fixed size, so a resting body costs nothing and a moving one allocates nothing.
 */
import { ByteReader, ByteWriter, sameBytes } from './bytes';
import { MAX_STATE_BYTES, type EntityId } from './entities';
import type { Game } from './game';

/** How far back a rollback can reach: a little over four seconds. */
export const HISTORY_FRAMES = 500;

/** The frame of a state that has been so from the beginning. */
export const BEGINNING = -1;

const SLOTS = 512;

const scratch = new ByteWriter(MAX_STATE_BYTES);

export function saveState(game: Game, entity: EntityId): Uint8Array {
  scratch.offset = 0;
  game.save(entity, scratch);
  return scratch.take();
}

export function restoreState(game: Game, entity: EntityId, state: Uint8Array): void {
  game.restore(entity, new ByteReader(state));
}

/** The state in which each entity of a game begins. */
export type InitialStates = ReadonlyMap<EntityId, Uint8Array>;

export function saveAll(game: Game): InitialStates {
  return new Map(game.entities.map((entity) => [entity, saveState(game, entity)]));
}

class Ring {
  readonly frames = new Float64Array(SLOTS);
  readonly lengths = new Uint8Array(SLOTS);
  readonly states = new ByteWriter(SLOTS * MAX_STATE_BYTES);
  newest = 0;

  constructor(initial: Uint8Array) {
    this.frames[0] = BEGINNING;
    this.lengths[0] = initial.length;
    this.states.buffer.set(initial);
  }

  slotAt(frame: number): number {
    let slot = this.newest;
    for (let left = SLOTS; this.frames[slot] > frame; slot = (slot + SLOTS - 1) % SLOTS) {
      if (--left === 0) throw new RangeError(`frame ${frame} has left the history`);
    }
    return slot;
  }

  reader(slot: number): ByteReader {
    const start = slot * MAX_STATE_BYTES;
    return new ByteReader(this.states.buffer, start, start + this.lengths[slot]);
  }
}

export class History {
  /** The bodies that have changed at all. */
  readonly bodies: EntityId[] = [];
  private readonly rings: (Ring | undefined)[] = [];

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
  ) {}

  /** Stores the body's present state as that of `frame`, which must be its newest. */
  record(body: EntityId, frame: number): void {
    const ring = this.ringOf(body);
    if (ring.frames[ring.newest] !== frame) ring.newest = (ring.newest + 1) % SLOTS;
    const start = ring.newest * MAX_STATE_BYTES;
    ring.states.offset = start;
    this.game.save(body, ring.states);
    const length = ring.states.offset - start;
    if (length > MAX_STATE_BYTES) throw new RangeError(`entity ${body} saved more than ${MAX_STATE_BYTES} bytes`);
    ring.frames[ring.newest] = frame;
    ring.lengths[ring.newest] = length;
  }

  /** Puts every body back as it was after `frame`, and forgets what came later. */
  rewind(frame: number): void {
    for (const body of this.bodies) {
      const ring = this.ringOf(body);
      if (ring.frames[ring.newest] <= frame) continue;
      ring.newest = ring.slotAt(frame);
      this.game.restore(body, ring.reader(ring.newest));
    }
  }

  stateAt(body: EntityId, frame: number): Uint8Array {
    const ring = this.ringOf(body);
    const slot = ring.slotAt(frame);
    return ring.states.buffer.slice(slot * MAX_STATE_BYTES, slot * MAX_STATE_BYTES + ring.lengths[slot]);
  }

  /** False also if that frame has left the history. */
  hadState(body: EntityId, frame: number, state: Uint8Array): boolean {
    return this.ringOf(body).frames.some((kept) => kept <= frame) && sameBytes(this.stateAt(body, frame), state);
  }

  lastChange(body: EntityId): number {
    const ring = this.ringOf(body);
    return ring.frames[ring.newest];
  }

  /** Gives another game the bodies that changed in exactly this frame. */
  replayFrame(frame: number, into: Game): void {
    for (const body of this.bodies) {
      const ring = this.ringOf(body);
      const slot = ring.slotAt(frame);
      if (ring.frames[slot] === frame) into.restore(body, ring.reader(slot));
    }
  }

  private ringOf(body: EntityId): Ring {
    const known = this.rings[body];
    if (known) return known;
    const initial = this.initial.get(body);
    if (!initial) throw new RangeError(`entity ${body} is not one of the game's entities`);
    this.bodies.push(body);
    return (this.rings[body] = new Ring(initial));
  }
}
