import type { ByteReader, ByteWriter } from './bytes';
import type { EntityId, Seat } from './entities';

export const FRAMES_PER_SECOND = 120;
export const FRAME_MS = 1000 / FRAMES_PER_SECOND;

/**
 * Game rules, written once as if for one machine. Every netcode model drives this same interface.
 *
 * A step must be a pure function of the frame number, the inputs and the saved states: whatever `save` leaves out
 * must not influence a later step. `syncTest` checks that.
 */
export interface Game {
  /** Every entity that this game can ever use. Constant. */
  readonly entities: readonly EntityId[];
  step(step: Step): void;
  /** Writes at least 1 and at most `MAX_STATE_BYTES` bytes. */
  save(entity: EntityId, out: ByteWriter): void;
  /** Only ever given bytes that `save` wrote or `isValid` passed. Entities are restored in any order. */
  restore(entity: EntityId, from: ByteReader): void;
  /** Whether bytes from another machine are safe to restore. Must not throw, and must change nothing. */
  isValid(entity: EntityId, state: Uint8Array): boolean;

  /** Whether a claim's event from another machine makes sense. One that fails is not shown. */
  isValidEvent?(event: GameEvent): boolean;

  /**
   * Only for `affection`. Whether a player who touches this body may take it from its present owner. If not, the
   * relay refuses their word on it until the owner lets go. The default is true.
   */
  isChallengeable?(body: EntityId): boolean;

  /**
   * Opts in to selective resimulation, under `affection` and `rollback`. The step must then go through `step.scope`
   * whenever there is one. `syncTest` checks that the result is that of a whole rollback.
   */
  readonly locality?: Locality;

  // The rest is optional, and only the server-authoritative models use it.

  /** The server takes an input that fails this as hands off. */
  isValidInput?(input: Uint8Array): boolean;
  /** Without it, other bodies move in steps, and a prediction counts as wrong if any byte differs. */
  readonly motion?: Motion;
}

/** The part of a body's state that is numbers which can be added and interpolated. Rotations and flags are not. */
export interface Motion {
  /** All on one scale, such as metres, since one tolerance serves for all of them. */
  read(body: EntityId): number[];
  write(body: EntityId, values: readonly number[]): void;
  /** Sets a body `share` of the way between two states, or beyond. The default is a straight line through `read`. */
  blend?(body: EntityId, from: Uint8Array, to: Uint8Array, share: number): void;
  /** A saved number that changes whenever the body is teleported, so that the default `blend` makes it jump. */
  life?(body: EntityId): number;
  /**
   * Whether two states agree in all that is not motion, and that is worth a resimulation. The default is that every
   * such byte counts. It may leave the body in any state.
   */
  agrees?(body: EntityId, predicted: Uint8Array, actual: Uint8Array): boolean;
}

export interface Locality {
  /** Whether a body's step may depend on this record, or which bodies there are. Claims may read any record. */
  isReadByBodies(record: EntityId): boolean;
}

/** Two bodies may affect each other in a step only if these spheres overlap. The radius may be Infinity. */
export interface Place {
  x: number;
  y: number;
  z: number;
  radius: number;
}

/** Says which bodies a step must compute. The others are on any frame at all, and must be left alone. */
export interface Scope {
  /**
   * Call once, before the step uses any body. `bodies` are all that are in the world, in order of id, in an array that
   * is never changed. `begin` does what one body does by itself, from its state, the records and, for an avatar, its
   * seat's input, and returns its place, which may be the same object each time. Returns the bodies that were begun.
   */
  select(bodies: readonly EntityId[], begin: (body: EntityId) => Place): readonly EntityId[];
  /** Every claim must still be made. Call this for each body that they read: it is then as this frame leaves it. */
  look(body: EntityId): void;
  /** The frame had no claim last time, and the records are as they were. Only a selected body can cause one now. */
  readonly isCalm: boolean;
}

/** `from` influenced `to`. */
export interface Edge {
  from: EntityId;
  to: EntityId;
}

/** What the rules see of one frame, and how they report what happened in it. */
export interface Step {
  /** The frame being computed. It may be computed many times. */
  readonly frame: number;
  /** Only for a game with a `locality`, and not in every model. */
  readonly scope?: Scope;
  /** A seat's input: any bytes at all, as they may come from another machine. Empty means hands off. */
  input(seat: Seat): Uint8Array;
  /** Reports that a body's saved state changed in this frame. */
  moved(body: EntityId): void;
  /** Reports that `from` (a body or a record) influenced the body `to`. A collision is one call each way. */
  affect(from: EntityId, to: EntityId): void;
  /**
   * The only way to change records. On one machine `change` always runs at once. On a network it may run as a
   * prediction, many times or not at all, and what counts is its result on the machine that speaks for the body `by`.
   * So `change` must touch nothing but `records`, claims come last in a step, and bodies feel their effect by reading
   * records in later steps.
   *
   * `records` lists what is written and also what the decision relied on: the claim stands or falls as a whole,
   * and falls if somebody else changed any of them first. If that was on the same frame, the step is run once more to
   * see whether the rules still make the claim.
   */
  claim(by: EntityId, records: readonly EntityId[], event: GameEvent | undefined, change: () => void): void;
  /**
   * For aiming, inside a claim. Runs `look`, which must change nothing, with the bodies where that seat's player saw
   * them. A server that is ahead of what its players see winds them back for it: that is lag compensation.
   */
  asSeenBy<T>(seat: Seat, look: () => T): T;
  /** Reports something to show or play, with the body that it concerns as its subject. Resimulation does not repeat it. */
  emit(event: GameEvent): void;
}

/** `kind`, `subject` and `object` are an event's identity, and are whole numbers from 0. The game gives them meaning. */
export interface GameEvent {
  readonly kind: number;
  readonly subject: number;
  readonly object: number;
  /** Travels as a 32-bit float. */
  readonly value: number;
}

export interface TimedEvent extends GameEvent {
  readonly frame: number;
}
