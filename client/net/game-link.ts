/** What the page knows of a running game. The simulation and the sockets are behind it, in a worker. */
import type { Arena } from '../../shared/game/arenas/arena';
import type { MarbleInput } from '../../shared/game/input';
import type { ArenaHash, ArenaRef, Setup } from '../../shared/game/setup';
import type { WorldView } from '../../shared/game/view';
import type { TimedEvent } from '../../shared/netcode/core/game';
import type { ClientStats, NetClient } from '../../shared/netcode/core/net-client';
import type { Model } from '../../shared/netcode/model-names';
import type { CupPlan } from '../../shared/room/cup/plan';
import type { Command, EndReason, Notice, Profile, RoomSettings, RoomState } from '../../shared/room/messages';
import type { RecordingNews } from '../replay/store/recording';

/** With a `file`, the worker is given that arena. Without, it is to keep a copy of one that it has. */
export interface OwnArenaRequest {
  hash: ArenaHash;
  file?: Uint8Array;
}

/** Every round is saved as a replay, unless `unrecorded`. `given` is a player's arena that may be stored nowhere. */
export type Destination = { profile: Profile; spectate?: boolean; unrecorded?: boolean; given?: OwnArenaRequest } & (
  | /** A room inside this page, with no server. `start` skips the warm-up, for a round or else for this `cup`. */
    { kind: 'solo'; settings: Partial<RoomSettings>; start: boolean; cup?: CupPlan }
    /** A new room with a fresh code. */
  | { kind: 'create'; settings: Partial<RoomSettings> }
  | { kind: 'join'; code: string; createIfMissing: boolean }
  /** Runs against the clock. Each one that finishes comes as a replay, and none goes to the library. */
  | { kind: 'trial'; course: ArenaRef }
);

export type { EndReason };

export type LinkStatus =
  | { state: 'connecting' }
  /** The arena of this name is on its way. */
  | { state: 'loading'; name: string; share?: number }
  | { state: 'playing' }
  /** Trying again by itself. The seat is kept for 60 s. */
  | { state: 'reconnecting' }
  /** No frames come, and the worker gives no reason. It may yet recover, or `drop` and a new link will mend it. */
  | { state: 'stalled' }
  /** `message` is a sentence for the player. */
  | { state: 'ended'; reason: EndReason; message: string };

export interface LinkStats {
  transport: 'local' | 'websocket' | 'datachannel';
  rttMs: number;
}

/** A look inside the netcode. */
export interface NetcodeReport extends ReturnType<NetClient['inspect']> {
  model: Model;
  /** On the worker's clock. */
  atMs: number;
  /** Counted since this play session began. */
  stats: ClientStats;
}

export interface LinkListener {
  onStatus(status: LinkStatus): void;
  onRoom(room: RoomState): void;
  onArenas?(news: Extract<Notice, { type: 'arenas' }>): void;
  /** A command was refused, for the reason given. */
  onRefusal(message: string): void;
  /** The player is back in the room, but too late for their seat, and so as a newcomer. */
  onSeatLost?(): void;
  onRecording?(news: RecordingNews): void;
}

export interface GameLink {
  readonly stats: LinkStats;
  /** Call whenever it changes. A press shorter than a frame still counts. */
  setInput(input: MarbleInput): void;
  command(command: Command): void;
  ownArena(request: OwnArenaRequest): void;
  /** The world to draw at a `performance.now()` time, and the events since the last call. */
  sample(nowMs: number): { view: WorldView; events: TimedEvent[] } | undefined;
  /** The geometry of a sampled view's round, unless that round is long over. */
  arenaOf(setup: Setup): Arena | undefined;
  /** Has the worker report on its netcode many times a second, until the function returned is called. */
  watchNetcode(onReport: (report: NetcodeReport) => void): () => void;
  /** Stops the game's clock, or lets it go on. A room on a host cannot be paused. */
  setPaused(paused: boolean): void;
  /** Stores what has been recorded so far, as the page may be about to go. */
  saveReplay(): void;
  /** Ends the worker at once, whatever state it is in. The room keeps the seat for the next link. */
  drop(): void;
  /** Gives up the seat, and frees the worker. */
  leave(): void;
}
