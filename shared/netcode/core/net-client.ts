import type { Connection } from './connection';
import { MAX_INPUT_BYTES, type EntityId, type Seat, type SeatMask } from './entities';
import type { Edge, Game, TimedEvent } from './game';

/** How a program takes part in a networked game, whichever model carries it. */
export interface ClientOptions {
  /** In its initial state. From here on only the client steps and restores it. */
  game: Game;
  connection: Connection;
  /** Asked once for each new frame and each seat that this machine plays. Never asked during resimulation. */
  input(seat: Seat, frame: number): Uint8Array;
  /**
   * An input acts this many frames after it is asked for, up to 30, and the client predicts that much less. The
   * default is 0. `naive`, `fair` and `lockstep` predict nothing, and ignore it.
   */
  inputDelayFrames?: number;
  /** Hears, once each, of the mistakes that the game or the program has made. The default prints them. */
  onError?(error: Error): void;
  /** The game has just reached a new frame, which was due at `dueMs`. */
  onFrame?(frame: number, dueMs: number): void;
  /** Something to show or play now. It may be a prediction, of anybody's claim too. */
  onEvent?(event: TimedEvent): void;
  /** A claim's event has become final. Those of a long outage are missed, though their records are not. */
  onConfirmed?(event: TimedEvent): void;
  /** These two surround the applying of news from the server. The game is on the same frame in both. */
  beforeCorrection?(): void;
  afterCorrection?(): void;
  /** A second game, never stepped, that is shown each frame once no rollback can change that frame any more. */
  settled?: { game: Game; onFrame(frame: number, events: readonly TimedEvent[]): void };
}

export const MAX_INPUT_DELAY_FRAMES = 30;

export function inputDelayOf({ inputDelayFrames: frames = 0 }: ClientOptions): number {
  if (Number.isInteger(frames) && frames >= 0 && frames <= MAX_INPUT_DELAY_FRAMES) return frames;
  throw new RangeError(`inputDelayFrames is ${frames}, and must be a whole number from 0 to ${MAX_INPUT_DELAY_FRAMES}`);
}

export function askForInput(options: ClientOptions, seat: Seat, frame: number): Uint8Array {
  const input = options.input(seat, frame);
  if (input.length > MAX_INPUT_BYTES)
    throw new RangeError(`seat ${seat}'s input is longer than ${MAX_INPUT_BYTES} bytes`);
  // The caller may use the same array for the next frame.
  return input.length > 0 ? new Uint8Array(input) : input;
}

export interface ClientStats {
  rttMs: number;
  /** The share of the server's recent packets that did not arrive. */
  loss: number;
  rollbacks: number;
  resimulatedFrames: number;
  /** Own claims that lost. */
  rejectedClaims: number;
  /** Times that the whole state was fetched, the first included. */
  syncs: number;
}

export const newStats = (): ClientStats => ({
  rttMs: 0,
  loss: 0,
  rollbacks: 0,
  resimulatedFrames: 0,
  rejectedClaims: 0,
  syncs: 0,
});

export interface NetClient {
  /** False while the state is being fetched, at first and after an outage. */
  readonly live: boolean;
  /** The frame that the game shows. */
  readonly frame: number;
  /** The frame on which the latest input should take effect. In a model that does not predict, `frame` lags it. */
  readonly inputFrame: number;
  /** The seats that this machine plays. */
  readonly seats: SeatMask;
  readonly stats: Readonly<ClientStats>;
  /** Call at least once a frame. It reads, simulates and sends whatever is due. */
  update(nowMs: number): void;
  /** A record's state with no prediction in it. */
  confirmedState(record: EntityId): Uint8Array;
  /** For a debugging display: the last half second's affection edges, and which seats own each owned body. */
  inspect(): {
    edges: Edge[];
    owners: Map<EntityId, SeatMask>;
    /** Under `affection`: whether the clients' histories differ now, did so in the last minute, or neither. */
    agreement?: 'agreed' | 'mended' | 'disputed';
  };
}
