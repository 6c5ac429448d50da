import type { Connection } from './connection';
import type { EntityId, Seat } from './entities';
import type { GameEvent } from './game';

export type PeerId = number;

/** In place of a peer: a bot. On a relay one of the clients plays it, and otherwise the server does. */
export const BOT = 'bot';

export interface Write {
  record: EntityId;
  /** Empty means as at the beginning. */
  state: Uint8Array;
}

/** A change of records that has become final. */
export interface Commit {
  frame: number;
  writes: Write[];
  event?: GameEvent;
}

/** The host's side of a networked game, whichever model carries it. */
export interface NetServer {
  readonly frame: number;
  /** A peer without a seat is a spectator. */
  join(connection: Connection): PeerId;
  /** Frees all that the peer owned. Their seat is kept, with hands off, until it is assigned or vacated. */
  leave(peer: PeerId): void;
  /** A peer plays one seat at a time. */
  assign(seat: Seat, player: PeerId | typeof BOT): void;
  /** Gives a seat up. Its private records return to their initial states. */
  vacate(seat: Seat): void;
  /** Writes a host record. */
  publish(record: EntityId, state: Uint8Array): void;
  /** Call about once a frame. The first call is frame 0. It reads, judges or simulates, and sends. */
  tick(nowMs: number): void;
  /** Undefined or empty for an entity that is in its initial state. */
  trueState(entity: EntityId): Uint8Array | undefined;
}
