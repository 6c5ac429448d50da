/** One client of a room, as the network sees it: a WebSocket, and perhaps a data channel beside it. */
import type { Client } from '@colyseus/core';
import type { WebSocket } from 'ws';
import type { Connection } from '../../shared/netcode/core/connection';
import { DualPath } from '../../shared/room/dual-path';
import type { Guest } from '../../shared/room/room-host';
import { encodeJson, JSON_FRAME, PACKET_FRAME, type FromHost } from '../../shared/room/wire';
import type { DataChannels } from '../transport/data-channels';
import { COMMAND_RATE, MAX_UNREAD_BYTES, RateLimit } from '../limits';
import { liveClients, refusals, traffic } from '../metrics/metrics';

const NORMAL_CLOSURE = 1000;

export class RemoteGuest implements Guest {
  private readonly socket: WebSocket;
  readonly packets = new DualPath({
    send: (packet) => this.client.sendBytes(PACKET_FRAME, packet),
    bufferedBytes: () => this.socket.bufferedAmount,
  });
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
  private hasOffered = false;
  private hangUp?: () => void;

  constructor(private readonly client: Client) {
    this.socket = client.ref as WebSocket;
    liveClients.add(this.packets);
  }

  tell(message: FromHost): void {
    // Unlike a packet, a notice cannot be dropped. A reader this far behind starts afresh on a new socket.
    if (this.socket.bufferedAmount > MAX_UNREAD_BYTES) {
      refusals.inc({ reason: 'slow-reader' });
      return this.socket.terminate();
    }
    this.client.sendBytes(JSON_FRAME, encodeJson(message));
    if (message.type === 'ended') this.client.leave(NORMAL_CLOSURE);
  }

  /** One offer to a socket, since each costs a key pair and a handshake. */
  answer(sdp: unknown, dataChannels: DataChannels | undefined): void {
    if (this.hasOffered) return;
    this.hasOffered = true;
    this.hangUp = dataChannels?.answer(sdp, {
      onAnswer: (answer) => this.tell({ type: 'answer', sdp: answer }),
      onPath: (path) => (this.packets.channel = path),
      onMessage: (message) => this.packets.fromChannel(message),
    });
  }

  dispose(): void {
    liveClients.delete(this.packets);
    this.hangUp?.();
  }
}
