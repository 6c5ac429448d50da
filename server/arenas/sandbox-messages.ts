/** What a host and a process apart say to each other. The arena itself goes to the process's standard input. */
import type { ArenaHash, Mode } from '../../shared/game/setup';
import type { EntityId, Seat } from '../../shared/netcode/core/entities';
import type { BOT, PeerId } from '../../shared/netcode/core/net-server';
import type { Model } from '../../shared/netcode/model-names';
import type { ArenaCard } from '../../shared/room/messages';

/** A call of one of `NetServer`'s methods. */
export type Call =
  | { type: 'join' | 'leave'; peer: PeerId }
  | { type: 'assign'; seat: Seat; player: PeerId | typeof BOT }
  | { type: 'vacate'; seat: Seat }
  | { type: 'publish'; record: EntityId; state: Uint8Array };

export type Packets = [peer: PeerId, packet: Uint8Array][];

export type ToSandbox =
  | { type: 'vet'; hash: ArenaHash }
  | { type: 'serve'; hash: ArenaHash; mode: Mode; model: Model; seed: number }
  | { type: 'tick'; nowMs: number; calls: Call[]; packets: Packets };

export interface Ticked {
  type: 'ticked';
  frame: number;
  finalFrame: number;
  /** Those that have changed. */
  records: [record: EntityId, state: Uint8Array | undefined][];
  packets: Packets;
  busyMs: number;
  residentBytes: number;
}

export type FromSandbox =
  { type: 'vetted'; card: ArenaCard } | { type: 'refused'; reason: string } | { type: 'ready' } | Ticked;
