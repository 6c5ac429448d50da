/** One client of a room, as the network sees it: a WebSocket, and perhaps a data channel beside it. */
import type { Client } from '@colyseus/core';
import type { WebSocket } from 'ws';
import type { Connection } from '../../shared/netcode/core/connection';
import { DualPath } from '../../shared/netcode/transport/dual-path';
import type { SharingGuest } from '../../shared/room/arenas/sharing-room';
import { ROOM_LIMITS } from '../../shared/room/path-limits';
import { ARENA_FRAME, encodeJson, JSON_FRAME, PACKET_FRAME, type FromHost } from '../../shared/room/wire';
import type { DataChannels } from '../transport/data-channels';
import { COMMAND_RATE, MAX_UNREAD_BYTES, OFFER_RATE, RateLimit } from '../limits';
import { liveClients, refusals, traffic } from '../metrics/metrics';

const NORMAL_CLOSURE = 1000;

export class RemoteGuest implements SharingGuest {
  private readonly socket: WebSocket;
  readonly packets = new DualPath(
    {
      send: (packet) => this.client.sendBytes(PACKET_FRAME, packet),
      bufferedBytes: () => this.socket.bufferedAmount,
    },
    ROOM_LIMITS,
  );
  readonly connection: Connection = {
    send: (packet) => {
      traffic.packetsOut++;
      traffic.bytesOut += packet.length;
      this.packets.send(packet);
    },
    receive: () => {
      const packet = this.packets.receive();
      if (!packet) return undefined;
      traffic.packetsIn++;
      traffic.bytesIn += packet.length;
      return packet;
    },
  };
  readonly commandRate = new RateLimit(COMMAND_RATE);
  private readonly offerRate = new RateLimit(OFFER_RATE);
  private hangUp?: () => void;

  /** `onPacket` is called once a game packet is ready to be received, by whichever path it came. */
  constructor(
    private readonly client: Client,
    private readonly onPacket?: () => void,
    private readonly hasRoomToSend?: (bytes: number) => boolean,
  ) {
    this.socket = client.ref as WebSocket;
    liveClients.add(this.packets);
  }

  fromSocket(packet: Uint8Array): void {
    this.packets.fromSocket(packet);
    this.onPacket?.();
  }

  tell(message: FromHost): void {
    // Unlike a packet, a notice cannot be dropped. A reader this far behind starts afresh on a new socket.
    if (this.socket.bufferedAmount > MAX_UNREAD_BYTES) return this.dropSlowReader();
    this.client.sendBytes(JSON_FRAME, encodeJson(message));
    if (message.type === 'ended') this.client.leave(NORMAL_CLOSURE);
  }

  /** Somebody who asks for pieces and reads none is sent no more. */
  maySendArena(bytes: number): boolean {
    return this.socket.bufferedAmount <= ROOM_LIMITS.bufferedBytes && (this.hasRoomToSend?.(bytes) ?? true);
  }

  sendArenaFrame(frame: Uint8Array): void {
    if (this.socket.bufferedAmount > MAX_UNREAD_BYTES) return this.dropSlowReader();
    this.client.sendBytes(ARENA_FRAME, frame);
  }

  /** A guest has one channel at most, so a new offer ends the old one. */
  answer({ sdp, attempt }: { sdp?: unknown; attempt?: unknown }, dataChannels: DataChannels | undefined): void {
    if (!this.offerRate.allows()) return;
    this.hangUp?.();
    this.hangUp = dataChannels?.answer(sdp, {
      onAnswer: (answer) =>
        this.tell({ type: 'answer', sdp: answer, attempt: typeof attempt === 'number' ? attempt : undefined }),
      onPath: (path) => (this.packets.channel = path),
      onMessage: (message) => {
        this.packets.fromChannel(message);
        if (typeof message !== 'string') this.onPacket?.();
      },
    });
  }

  dispose(): void {
    liveClients.delete(this.packets);
    this.hangUp?.();
  }

  private dropSlowReader(): void {
    refusals.inc({ reason: 'slow-reader' });
    this.socket.terminate();
  }
}
