/** What a game declares, and the types that follow from it. docs/reference.md says the same at more length. */
import type { Seat } from '../core/entities';
import type { Field } from './fields';

export type Fields = Readonly<Record<string, Field<unknown>>>;

export interface Schema {
  /** Steps a second, from 20 to 120. The default is 60. */
  readonly tickRate?: number;
  /** From 1 to 16, which is the default. */
  readonly seats?: number;
  /** What a player presses. The initial values are hands off. */
  readonly input: Fields;
  /** Each player has a body with these `fields`, and may have a `record`. */
  readonly player: { readonly fields: Fields; readonly record?: Fields };
  /** Things that move. There is room for `count` of a kind that are nobody's, and for `perPlayer` of each player's. */
  readonly bodies?: Readonly<Record<string, { fields: Fields; count?: number; perPlayer?: number }>>;
  /** Facts that must be decided once. With a `count`, an array of them. */
  readonly records?: Readonly<Record<string, { fields: Fields; count?: number }>>;
  /** The names of things to show or play. */
  readonly events?: readonly string[];
}

export interface Rules<S extends Schema, Engine = unknown, Snapshot = unknown> {
  /** Runs once, before the first tick. It may spawn bodies and write records. */
  setup?(world: World<S, Engine>): void;
  /** Runs on the first tick of each new player, before `step`. It may assign to that player's record. */
  join?(world: World<S, Engine>, player: Player<S>): void;
  /** Runs just before a player, and all that they own, is removed. */
  leave?(world: World<S, Engine>, player: Player<S>): void;
  /** One tick. It may be run many times, and must depend on nothing but `world`. */
  step(world: World<S, Engine>): void;
  /** State that a step needs, and that is rolled back but never sent, such as a physics engine's world. */
  hidden?: Hidden<Engine, Snapshot>;
}

export interface Hidden<Engine, Snapshot> {
  create(): Engine;
  /** Called after each tick. Later ticks must not change what it returns. */
  save(engine: Engine): Snapshot;
  /** Returns the engine as it was, which may be a new one. One snapshot may be restored many times. */
  restore(snapshot: Snapshot, engine: Engine): Engine;
  /** For an engine that holds memory outside JavaScript. */
  free?(engine: Engine): void;
}

export type Values<F> = { -readonly [Name in keyof F]: F[Name] extends Field<infer T> ? T : never };

type Part<S, Key extends string> = S extends { readonly [K in Key]: infer T } ? T : Record<never, never>;
type ValuesOf<T> = Values<Part<T, 'fields'>>;

export type Kind<S extends Schema> = keyof Part<S, 'bodies'> & string;
export type EventType<S extends Schema> = S extends { readonly events: readonly (infer T extends string)[] }
  ? T
  : never;
export type Input<S extends Schema> = Values<S['input']>;

/** `id` is the same on every machine. A player's is their seat. A spawned body's is not used again for a long while. */
export interface Identified {
  readonly id: number;
}

export type SeenPlayer<S extends Schema> = ValuesOf<S['player']> &
  Identified & {
    readonly seat: Seat; /** Their connection is gone or silent, and their seat is being kept. */
    readonly isAway: boolean;
    readonly record: Values<Part<S['player'], 'record'>>;
  };

export type Player<S extends Schema> = SeenPlayer<S> & { readonly input: Readonly<Input<S>> };

/** `owner` is the seat of the player whose it is. */
export type Body<S extends Schema, K extends Kind<S>> = ValuesOf<Part<S, 'bodies'>[K]> &
  Identified & { readonly owner: Seat | undefined };

export type Bodies<S extends Schema> = { readonly [K in Kind<S>]: readonly Body<S, K>[] };

type RecordOf<T> = T extends { count: number } ? readonly ValuesOf<T>[] : ValuesOf<T>;
export type Records<S extends Schema> = {
  readonly [Name in keyof Part<S, 'records'>]: RecordOf<Part<S, 'records'>[Name]>;
};

/** `min` and `max` keep the lesser and the greater of the field and the number. */
export type Modifiers<R> = {
  [Name in keyof R as R[Name] extends number ? Name : never]?: {
    add?: number;
    min?: number;
    max?: number;
    setBits?: number;
  };
};

/** The world may stand in for a body, as the maker of the game's own claims, modifiers and events. */
export interface World<S extends Schema, Engine = unknown> extends Identified {
  readonly tick: number;
  /** The length of a tick, in seconds. */
  readonly dt: number;
  /** In the order of their seats. */
  readonly players: readonly Player<S>[];
  /** It is safe to spawn and despawn while looping over one of these. */
  readonly bodies: Bodies<S>;
  /** Read them anywhere. Only `claim` and `modify` change them, at the end of the tick. */
  readonly records: Records<S>;
  readonly hidden: Engine;

  /** Returns undefined if there is no room. A body with an owner is predicted for that player in more models. */
  spawn<K extends Kind<S>>(
    kind: K,
    values?: Partial<ValuesOf<Part<S, 'bodies'>[K]>>,
    owner?: SeenPlayer<S> | Seat,
  ): Body<S, K> | undefined;
  despawn(body: Identified): void;
  /** Sets some fields, and has the body drawn there at once and never on the way. */
  teleport<B extends Identified>(body: B, values?: Partial<NoInfer<B>>): void;

  /**
   * Changes records only if a condition still holds, as when taking a coin. At the end of the tick, the claims are
   * taken in an order that favours nobody: each `when` is tested, and its `then` runs before the next is. The world's
   * own claims come last, in the order in which they were made.
   */
  claim(by: Identified, when: () => boolean, then: () => void): void;
  /** Changes whole numbers of a record whatever they are, within their limits. It always counts. */
  modify<R extends object>(by: Identified, record: R, modifiers: Modifiers<NoInfer<R>>): void;
  /** Reports something to show or play. Inside a claim's `then` it stands or falls with the claim. */
  emit(type: EventType<S>, body: Identified, value?: number): void;

  /** From 0 up to 1. The same for the same host, tick and whole numbers, on every machine. */
  random(...keys: number[]): number;
  /** Reports a collision. Where machines' physics differ, whoever last touched a body has the last word on it. */
  touch(a: Identified, b: Identified): void;
  /** For aiming, inside a claim. Runs `look` with the bodies where that player saw them. */
  asSeenBy<T>(player: SeenPlayer<S>, look: () => T): T;
}

/** The world as it should be drawn. */
export interface View<S extends Schema> {
  /** With a fraction. */
  readonly tick: number;
  /** Undefined until the own player is in the world. */
  readonly me: SeenPlayer<S> | undefined;
  readonly players: readonly SeenPlayer<S>[];
  readonly bodies: Bodies<S>;
  readonly records: Records<S>;
}

export interface WorldEvent<S extends Schema> {
  readonly type: EventType<S>;
  /** The body's, which may be gone by now. */
  readonly id: number;
  /** The player that the body is, or belongs to. */
  readonly seat: Seat | undefined;
  readonly value: number;
  readonly tick: number;
}
