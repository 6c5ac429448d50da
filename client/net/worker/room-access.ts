/** The worker plays in a room in the same way whether that room is on a host or inside the worker itself. */
import type { MarbleInput } from '../../../shared/game/input';
import type { WorldView } from '../../../shared/game/view';
import type { Connection } from '../../../shared/netcode/core/connection';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import type { Model } from '../../../shared/netcode/model-names';
import type { Command } from '../../../shared/room/messages';
import type { Venue } from '../../../shared/room/venues';
import type { LinkStats } from '../game-link';
import type { FromWorker, ToWorker } from '../worker-messages';
import type { ArenaLoader } from './arena-loader';

export type Signal = Extract<ToWorker, { type: 'channel' | 'offer' }>;

export interface RoomAccess {
  readonly transport: LinkStats['transport'];
  /** The host is not to be heard. That ends by itself, one way or the other. */
  readonly isOutOfTouch: boolean;
  update(nowMs: number): void;
  command(command: Command): void;
  /** A step in opening a data channel. */
  signal?(signal: Signal): void;
  leave(): void;
}

export interface AccessListener {
  readonly arenas: ArenaLoader;
  /** There is a new connection for packets, to a server of this model, or none for now. It `needs` an arena loaded. */
  onConnection(connection: Connection | undefined, model?: Model, needs?: Venue): void;
  tellPage(message: FromWorker): void;
}

/** A time trial has no netcode, so it is its own room and its own play session. */
export interface TrialAccess extends RoomAccess {
  setInput(input: MarbleInput): void;
  /** If the run has crossed the line, hands its replay over now. */
  saveReplay(): void;
}

export interface TrialListener {
  onFrame(view: WorldView, dueMs: number): void;
  onEvent(event: TimedEvent): void;
  tellPage(message: FromWorker): void;
}
