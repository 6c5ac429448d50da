/**
 * A server-authoritative model is two small rules. The server's says when an input counts. The client's says what to
 * show between snapshots. All else is shared: server.ts and client.ts carry inputs one way and snapshots the other.
 */
import type { Seat } from '../core/entities';
import type { EventFilter } from '../core/event-filter';
import type { TimedEvent } from '../core/game';
import type { InputTrack } from '../core/input-track';
import type { ClientStats } from '../core/net-client';
import type { Interpolator } from './interpolator';
import type { ServerSeat } from './server-seat';
import type { Simulation } from './simulation';
import type { ClientTuning } from './tuning';
import type { SnapshotMessage } from './wire';
import type { World } from './world';

export interface AuthorityModel {
  /** Tells this model's packets from another's. */
  id: number;
  /** What its client predicts. */
  predicts: 'nothing' | 'own avatar' | 'everything';
  server(world: World, seats: readonly ServerSeat[]): ServerRule;
  client(context: ClientContext): ClientRule;
}

export interface ServerRule {
  /** Computes what is due at this tick of the server's clock. */
  tick(tick: number): void;
  /** How long to hold a seat's input back after it arrives. */
  holdFrames?(seat: ServerSeat): number;
  /** An input that is numbered earlier than this counts from here. */
  firstOpenFrame?(): number;
  /** How far ahead of the latest snapshot clients may number their inputs. */
  windowFrames?(): number;
}

export interface ClientRule {
  /** The frame that the game shows. */
  readonly frame: number;
  /** Takes a snapshot that is newer than all before it. The first one comes before any `advance`. */
  learn(message: SnapshotMessage): void;
  /** Shows the next frame of the client's clock. */
  advance(clockFrame: number): void;
}

export interface ClientContext {
  readonly simulation: Simulation;
  readonly interpolator: Interpolator;
  readonly tuning: ClientTuning;
  readonly stats: ClientStats;
  /** Undefined for a spectator. */
  readonly seat: Seat | undefined;
  /** The player's own inputs, and the number of the last one. */
  readonly inputs: InputTrack;
  readonly inputNumber: number;
  /** How far its predictions stay behind that. */
  readonly delayFrames: number;
  /** Asks the player for an input, under this number, and queues it for the server. */
  takeInput(frame: number): void;
  /** Shows an event that was predicted, unless it has been shown. */
  announce(event: TimedEvent): void;
  /** To be told of each rollback. */
  readonly filter: Pick<EventFilter, 'rewind'>;
}
