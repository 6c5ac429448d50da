/**
 * Colyseus's WebSocket transport, with a guard in front. Colyseus decodes a message's type and body before a room
 * sees either, and trusts the lengths in them. So only the five kinds of frame that our clients send get that far.
 */
import type { IncomingMessage, Server } from 'node:http';
import { matchMaker, Protocol } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { WebSocket } from 'ws';
import { ARENA_FRAME, JSON_FRAME, PACKET_FRAME } from '../../shared/room/wire';
import { ARENA_FRAME_RATE, MAX_MESSAGE_BYTES, MAX_MESSAGE_FRAGMENTS, MESSAGE_RATE, RateLimit } from '../limits';
import { refusals } from '../metrics/metrics';

const isArenaFrame = (frame: Buffer): boolean => frame[0] === Protocol.ROOM_DATA_BYTES && frame[1] === ARENA_FRAME;

function isKnownFrame(frame: Buffer): boolean {
  if (isArenaFrame(frame)) return true;
  if (frame[0] === Protocol.ROOM_DATA_BYTES) return frame[1] === PACKET_FRAME || frame[1] === JSON_FRAME;
  return frame.length === 1 && (frame[0] === Protocol.JOIN_ROOM || frame[0] === Protocol.LEAVE_ROOM);
}

class GuardedSocket extends WebSocket {
  private readonly rate = new RateLimit(MESSAGE_RATE);
  private readonly arenaRate = new RateLimit(ARENA_FRAME_RATE);
  private isRefused = false;

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    const rate = event === 'message' && isArenaFrame(args[0] as Buffer) ? this.arenaRate : this.rate;
    // `ws` reports a frame that is too long or malformed as an error, and closes the socket by itself.
    if (event === 'error') refusals.inc({ reason: 'bad-frame' });
    else if (event !== 'message' && event !== 'ping' && event !== 'pong') return super.emit(event, ...args);
    else if (!rate.allows()) this.refuse('flood');
    else if (event === 'message' && !isKnownFrame(args[0] as Buffer)) this.refuse('bad-frame');
    else if (!this.isRefused) return super.emit(event, ...args);
    return false;
  }

  /** With no closing handshake, during which the sender could go on flooding. */
  private refuse(reason: string): void {
    if (!this.isRefused) refusals.inc({ reason });
    this.isRefused = true;
    this.terminate();
  }
}

export function socketPath(room: { processId: string; roomId: string }, sessionId: string): string {
  return `${room.processId}/${room.roomId}?sessionId=${sessionId}`;
}

function hasReservation({ req }: { req: IncomingMessage }): boolean {
  const [, roomId, sessionId] = /^\/[\w-]+\/([\w-]+)\?sessionId=([\w-]+)$/.exec(req.url ?? '') ?? [];
  // A made-up id such as "constructor" finds something that is not a room.
  return Boolean(roomId && matchMaker.getLocalRoomById(roomId)?.hasReservedSeat?.(sessionId));
}

export class GuardedTransport extends WebSocketTransport {
  constructor(server: Server) {
    super({
      server,
      WebSocket: GuardedSocket,
      maxPayload: MAX_MESSAGE_BYTES,
      maxFragments: MAX_MESSAGE_FRAGMENTS,
      verifyClient: hasReservation,
    });
    // These are the HTTP server's errors over again. Whoever called `listen` reports them, without a stack trace.
    this.wss.removeAllListeners('error').on('error', () => {});
  }
}
