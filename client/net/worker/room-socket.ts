/** One attempt to be in a room on a host: reserve a place over HTTP, then hold a WebSocket until it breaks. */
import { Room } from 'colyseus.js';
import { DualPath } from '../../../shared/netcode/transport/dual-path';
import { ROOM_LIMITS } from '../../../shared/room/path-limits';
import { decodeJson, encodeJson, JSON_FRAME, MATCHMAKE_PATH } from '../../../shared/room/wire';
import { ARENA_FRAME, PACKET_FRAME, socketUrl } from '../../../shared/room/wire';
import type { FromHost, MatchReply, MatchRequest, ToHost } from '../../../shared/room/wire';

export interface SocketListener {
  /** The host has a place, and the WebSocket is dialled next. */
  onReserved(): void;
  /** A refusal at the door comes as an `ended` notice. */
  onMessage(message: FromHost): void;
  onArenaFrame(frame: Uint8Array): void;
  /** The host was not reached, or the socket has broken. The listener must `close` this. */
  onBroken(): void;
}

export class RoomSocket {
  // Colyseus's Client is passed over: it opens browser storage, which may be blocked, and cannot cancel a join.
  private readonly room = new Room('marbles');
  private readonly closed = new AbortController();
  readonly packets = new DualPath(
    {
      send: (packet) => this.sendFrame(PACKET_FRAME, packet),
      bufferedBytes: () => (this.room.connection.transport as unknown as { ws: WebSocket }).ws.bufferedAmount,
    },
    ROOM_LIMITS,
  );

  constructor(
    baseUrl: string,
    request: MatchRequest,
    private readonly listener: SocketListener,
  ) {
    this.connect(baseUrl, request).catch(() => this.break());
  }

  get isClosed(): boolean {
    return this.closed.signal.aborted;
  }

  send(message: ToHost): void {
    this.sendFrame(JSON_FRAME, encodeJson(message));
  }

  readonly sendArenaFrame = (frame: Uint8Array): void => this.sendFrame(ARENA_FRAME, frame);

  /** Unless `leaving`, the host takes this for a drop and keeps the seat. */
  close({ leaving }: { leaving: boolean }): void {
    this.closed.abort();
    if (leaving && this.room.connection?.isOpen) void this.room.leave();
    else this.room.connection?.close();
  }

  private async connect(baseUrl: string, request: MatchRequest): Promise<void> {
    const response = await fetch(new URL(MATCHMAKE_PATH, baseUrl), {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(request),
      signal: this.closed.signal,
    });
    // A busy or stopping host, or a proxy with no host behind it, may do better on the next attempt.
    if (response.status === 429 || response.status >= 500) return this.break();
    const reply: MatchReply = await response.json();
    if ('refusal' in reply) return this.hear({ type: 'ended', ...reply.refusal });
    if (this.isClosed) return;

    const { room } = this;
    this.listener.onReserved();
    room.onMessage(PACKET_FRAME, (packet: Uint8Array) => this.packets.fromSocket(packet));
    room.onMessage(JSON_FRAME, (bytes: Uint8Array) => this.hear(decodeJson(bytes) as FromHost));
    room.onMessage(ARENA_FRAME, this.listener.onArenaFrame);
    room.onError(() => this.break());
    room.onLeave(() => this.break());
    room.connect(socketUrl(baseUrl, reply.socketPath), undefined, room, { protocol: 'ws' });
  }

  private sendFrame(type: number, bytes: Uint8Array): void {
    if (this.room.connection?.isOpen) this.room.sendBytes(type, bytes);
  }

  private hear(message: FromHost): void {
    if (!this.isClosed) this.listener.onMessage(message);
  }

  private break(): void {
    if (!this.isClosed) this.listener.onBroken();
  }
}
