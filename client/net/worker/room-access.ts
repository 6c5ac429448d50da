/** The worker plays in a room in the same way whether that room is on a host or inside the worker itself. */
import type { Connection } from '../../../shared/netcode/core/connection';
import type { Model } from '../../../shared/netcode/model-names';
import type { Command } from '../../../shared/room/messages';
import type { LinkStats } from '../game-link';
import type { FromWorker, ToWorker } from '../worker-messages';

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
  /** There is a new connection for packets, to a server of this model, or none for now. */
  onConnection(connection: Connection | undefined, model?: Model): void;
  tellPage(message: FromWorker): void;
}
