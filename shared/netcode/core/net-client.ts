import type { Connection } from './connection';
import type { EntityId, Seat, SeatMask } from './entities';
import type { Game, TimedEvent } from './game';

/** How a program takes part in a networked game, whichever model carries it. */
export interface ClientOptions {
  /** In its initial state. From here on only the client steps and restores it. */
  game: Game;
  connection: Connection;
  /** Asked once for each new frame and each seat that this machine plays. Never asked during resimulation. */
  input(seat: Seat, frame: number): Uint8Array;
  /** The game has just reached a new frame, which was due at `dueMs`. */
  onFrame?(frame: number, dueMs: number): void;
  /** Something to show or play now. It may be a prediction. */
  onEvent?(event: TimedEvent): void;
  /** A claim's event has become final. */
  onConfirmed?(event: TimedEvent): void;
  /** These two surround the applying of news from the server. The game is on the same frame in both. */
  beforeCorrection?(): void;
  afterCorrection?(): void;
  /** A second game, never stepped, that is shown each frame once no rollback can change that frame any more. */
  settled?: { game: Game; onFrame(frame: number, events: readonly TimedEvent[]): void };
}

export interface ClientStats {
  rttMs: number;
  rollbacks: number;
  resimulatedFrames: number;
  /** Own claims that lost. */
  rejectedClaims: number;
  /** Times that the whole state was fetched, the first included. */
  syncs: number;
}

export interface NetClient {
  /** False while the state is being fetched, at first and after an outage. */
  readonly live: boolean;
  readonly frame: number;
  /** The seats that this machine plays. */
  readonly seats: SeatMask;
  readonly stats: Readonly<ClientStats>;
  /** Call at least once a frame. It reads, simulates and sends whatever is due. */
  update(nowMs: number): void;
  /** A record's state with no prediction in it. */
  confirmedState(record: EntityId): Uint8Array;
}
