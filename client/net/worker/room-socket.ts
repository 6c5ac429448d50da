/** One attempt to be in a room on a host: reserve a place over HTTP, then hold a WebSocket until it breaks. */
import { DualPath } from '../../../shared/netcode/transport/dual-path';
import { ColyseusSocket } from '../../../shared/room/colyseus-socket';
import { ROOM_LIMITS } from '../../../shared/room/path-limits';
import { HEARTBEAT_MS, MATCHMAKE_PATH, socketUrl } from '../../../shared/room/wire';
import type { FromHost, MatchReply, MatchRequest, ToHost } from '../../../shared/room/wire';

/**
 * Silence is counted in missed heartbeats, not read off a clock. A worker that wakes from a freeze has then missed
 * only one, and reads what is waiting for it before it gives the socket up.
 */
const MAX_MISSED_HEARTBEATS = 6;

export interface SocketListener {
  /** A refusal at the door comes as an `ended` notice. */
  onMessage(message: FromHost): void;
  /** The host was not reached, or no longer answers. */
  onBroken(): void;
}

export class RoomSocket {
  private socket?: ColyseusSocket;
  private readonly closed = new AbortController();
  private readonly watchdog = setInterval(() => this.missHeartbeat(), HEARTBEAT_MS);
  private missedHeartbeats = 0;
  readonly packets = new DualPath(
    {
      send: (packet) => this.socket?.send(packet),
      bufferedBytes: () => this.socket?.bufferedBytes() ?? 0,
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

  /** A heartbeat may be a little late without meaning anything. */
  get isSilent(): boolean {
    return this.missedHeartbeats > 1;
  }

  send(message: ToHost): void {
    this.socket?.tell(message);
  }

  /** Unless `leaving`, the host takes this for a drop and keeps the seat. */
  close({ leaving }: { leaving: boolean }): void {
    this.closed.abort();
    clearInterval(this.watchdog);
    this.socket?.close({ leaving });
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
    if (this.closed.signal.aborted) return;

    this.missedHeartbeats = 0;
    this.socket = new ColyseusSocket(new WebSocket(socketUrl(baseUrl, reply.socketPath)), {
      onPacket: (packet) => this.packets.fromSocket(packet),
      onMessage: (message) => this.hear(message),
      onGone: () => this.break(),
    });
  }

  private hear(message: FromHost): void {
    this.missedHeartbeats = 0;
    if (!this.closed.signal.aborted) this.listener.onMessage(message);
  }

  private missHeartbeat(): void {
    if (++this.missedHeartbeats > MAX_MISSED_HEARTBEATS) this.break();
  }

  private break(): void {
    if (this.closed.signal.aborted) return;
    this.close({ leaving: false });
    this.listener.onBroken();
  }
}
