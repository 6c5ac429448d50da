/**
 * The recent past of every entity, for rolling back. A state is stored only on the frames where it changed, in a ring
 * that grows until it holds what is still needed. So a resting body costs nothing, and a moving one soon allocates
 * nothing.
 */
import { ByteReader, ByteWriter, checksum } from './bytes';
import { isBody, MAX_STATE_BYTES, nameOf, type EntityId } from './entities';
import type { Game } from './game';
import { hash } from './random';

/** The frame of a state that has been so from the beginning. */
const BEGINNING = -1;
const FIRST_SLOTS = 4;

/** With room to spare, so that a state which is too long can be measured. */
const scratch = new ByteWriter(8 * MAX_STATE_BYTES);

/** Leaves the state at the start of `scratch`, and returns its length. */
function saveToScratch(game: Game, entity: EntityId): number {
  scratch.offset = 0;
  try {
    game.save(entity, scratch);
  } catch (error) {
    if (scratch.offset <= MAX_STATE_BYTES) throw error;
  }
  const length = scratch.offset;
  if (length > 0 && length <= MAX_STATE_BYTES) return length;
  throw new RangeError(`${nameOf(entity)} saved ${length} bytes, and a state has from 1 to ${MAX_STATE_BYTES}`);
}

export function saveState(game: Game, entity: EntityId): Uint8Array {
  return scratch.buffer.slice(0, saveToScratch(game, entity));
}

export function restoreState(game: Game, entity: EntityId, state: Uint8Array): void {
  game.restore(entity, new ByteReader(state));
}

/** The state in which each entity of a game begins. */
export type InitialStates = ReadonlyMap<EntityId, Uint8Array>;

export function saveAll(game: Game): InitialStates {
  return new Map(game.entities.map((entity) => [entity, saveState(game, entity)]));
}

/** One entity's states. They are numbered as they come, and a number's low bits are its slot. */
class Ring {
  frames = new Float64Array(FIRST_SLOTS);
  lengths = new Uint16Array(FIRST_SLOTS);
  /** The bytes of one slot: as many as the entity's longest state. */
  stride: number;
  states: Uint8Array;
  oldest = 0;
  newest = 0;
  /** What `find` found last. A resimulation asks for one frame after another. */
  private found = 0;
  readonly initialSum: number;

  constructor(initial: Uint8Array) {
    this.frames[0] = BEGINNING;
    this.stride = this.lengths[0] = initial.length;
    this.states = new Uint8Array(FIRST_SLOTS * this.stride);
    this.states.set(initial);
    this.initialSum = this.sumOf(0);
  }

  slotOf(number: number): number {
    return number & (this.frames.length - 1);
  }

  frameOf(number: number): number {
    return this.frames[this.slotOf(number)];
  }

  /** The number of the state that holds after `frame`. */
  find(frame: number): number {
    let low = this.oldest;
    let high = this.newest;
    if (this.frameOf(high) <= frame) return high;
    const next = this.found + 1;
    if (next >= low && next < high && this.frameOf(next) === frame) return (this.found = next);
    if (this.frameOf(low) > frame) throw new RangeError(`frame ${frame} has left the history`);
    while (low < high) {
      const middle = high - ((high - low) >> 1);
      if (this.frameOf(middle) <= frame) low = middle;
      else high = middle - 1;
    }
    return (this.found = low);
  }

  /** Opens a slot for a newer state, and keeps the one that holds after `neededFrame` and all later ones. */
  extend(neededFrame: number): void {
    if (this.newest - this.oldest + 1 === this.frames.length) {
      if (this.frameOf(this.oldest + 1) <= neededFrame) this.oldest++;
      else this.grow();
    }
    this.newest++;
  }

  /** Makes the first `length` of these bytes the newest state. */
  write(frame: number, bytes: Uint8Array, length: number): void {
    if (length > this.stride) this.widen(length);
    const slot = this.slotOf(this.newest);
    for (let i = 0, at = slot * this.stride; i < length; i++) this.states[at + i] = bytes[i];
    this.frames[slot] = frame;
    this.lengths[slot] = length;
  }

  equals(number: number, bytes: Uint8Array, length: number): boolean {
    const slot = this.slotOf(number);
    for (let i = 0, at = slot * this.stride; i < length; i++) if (this.states[at + i] !== bytes[i]) return false;
    return length === this.lengths[slot];
  }

  sumOf(number: number): number {
    const slot = this.slotOf(number);
    return checksum(this.states, slot * this.stride, slot * this.stride + this.lengths[slot]);
  }

  reader(number: number): ByteReader {
    const slot = this.slotOf(number);
    return new ByteReader(this.states, slot * this.stride, slot * this.stride + this.lengths[slot]);
  }

  /** With the old ring in both halves, every number finds its state whatever its next bit is. */
  private grow(): void {
    const { frames, lengths, states } = this;
    this.frames = Float64Array.of(...frames, ...frames);
    this.lengths = Uint16Array.of(...lengths, ...lengths);
    this.states = new Uint8Array(2 * states.length);
    for (const offset of [0, states.length]) this.states.set(states, offset);
  }

  private widen(stride: number): void {
    const states = new Uint8Array(this.frames.length * stride);
    for (let slot = 0; slot < this.frames.length; slot++)
      states.set(this.states.subarray(slot * this.stride, (slot + 1) * this.stride), slot * stride);
    Object.assign(this, { stride, states });
  }
}

export class History {
  /** The entities that have changed at all. */
  readonly entities: EntityId[] = [];
  private readonly records: EntityId[] = [];
  private readonly rings: (Ring | undefined)[] = [];
  private neededFrame = BEGINNING;

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
  ) {}

  /** Stores the entity's present state as that of `frame`, which must be its newest. */
  record(entity: EntityId, frame: number): void {
    const ring = this.ringOf(entity);
    if (ring.frameOf(ring.newest) !== frame) ring.extend(this.neededFrame);
    ring.write(frame, scratch.buffer, saveToScratch(this.game, entity));
  }

  /** Nobody will ask for an earlier frame than this again. */
  forgetBefore(frame: number): void {
    this.neededFrame = frame;
  }

  /** Puts every entity back as it was after `frame`, and forgets what came later. */
  rewind(frame: number, entities: readonly EntityId[] = this.entities): void {
    for (const entity of entities) {
      const ring = this.ringOf(entity);
      if (ring.frameOf(ring.newest) <= frame) continue;
      ring.newest = ring.find(frame);
      this.game.restore(entity, ring.reader(ring.newest));
    }
  }

  rewindRecords(frame: number): void {
    this.rewind(frame, this.records);
  }

  // These four are for a rollback that takes one body at a time.

  recall(body: EntityId, frame: number): void {
    const ring = this.ringOf(body);
    this.game.restore(body, ring.reader(ring.find(frame)));
  }

  holds(body: EntityId, frame: number): boolean {
    const ring = this.ringOf(body);
    return ring.equals(ring.find(frame), scratch.buffer, saveToScratch(this.game, body));
  }

  forgetAfter(body: EntityId, frame: number): void {
    const ring = this.ringOf(body);
    ring.newest = ring.find(frame);
  }

  rewindAll(frame: number): void {
    this.rewind(frame);
  }

  /** One number for all bodies after a frame, and how many of them changed in it. One as at the beginning adds nothing. */
  digest(frame: number): { sum: number; movingBodies: number } {
    let [sum, movingBodies] = [0, 0];
    for (const entity of this.entities) {
      if (!isBody(entity)) continue;
      const ring = this.ringOf(entity);
      const number = ring.find(frame);
      sum = (sum + hash(entity, ring.sumOf(number)) - hash(entity, ring.initialSum)) >>> 0;
      if (ring.frameOf(number) === frame) movingBodies++;
    }
    return { sum, movingBodies };
  }

  stateAt(entity: EntityId, frame: number): Uint8Array {
    const ring = this.rings[entity];
    if (!ring) return this.initialOf(entity);
    const slot = ring.slotOf(ring.find(frame));
    return ring.states.slice(slot * ring.stride, slot * ring.stride + ring.lengths[slot]);
  }

  lastChange(entity: EntityId, through = Infinity): number {
    const ring = this.rings[entity];
    return ring ? ring.frameOf(ring.find(through)) : BEGINNING;
  }

  /** Gives another game the entities that changed in exactly this frame. */
  replayFrame(frame: number, into: Game): void {
    for (const entity of this.entities) {
      const ring = this.ringOf(entity);
      if (ring.frameOf(ring.newest) < frame) continue;
      const number = ring.find(frame);
      if (ring.frameOf(number) === frame) into.restore(entity, ring.reader(number));
    }
  }

  private ringOf(entity: EntityId): Ring {
    const known = this.rings[entity];
    if (known) return known;
    const ring = new Ring(this.initialOf(entity));
    this.entities.push(entity);
    if (!isBody(entity)) this.records.push(entity);
    // An engine turns an array with a long gap into a slow dictionary.
    while (this.rings.length < entity) this.rings.push(undefined);
    return (this.rings[entity] = ring);
  }

  private initialOf(entity: EntityId): Uint8Array {
    const initial = this.initial.get(entity);
    if (!initial) throw new RangeError(`${nameOf(entity)} is not one of the game's entities`);
    return initial;
  }
}
