/** The least of Colyseus's client protocol with which to join a room and exchange bytes. */
import { once } from 'node:events';
import { Protocol } from '@colyseus/core';
import { WebSocket } from 'ws';

export class LightSocket {
  readonly closed: Promise<unknown>;
  readonly joined: Promise<unknown>;
  private readonly socket: WebSocket;

  constructor(url: string, onBytes: (type: number, bytes: Uint8Array) => void) {
    const socket = (this.socket = new WebSocket(url, { perMessageDeflate: false }));
    this.joined = once(socket, 'message');
    this.closed = new Promise((resolve) => socket.once('close', resolve));
    // An error is followed by `close`.
    socket.on('error', () => {});
    socket.on('message', (frame: Buffer) => {
      if (frame[0] === Protocol.ROOM_DATA_BYTES) onBytes(frame[1], frame.subarray(2));
      else if (frame[0] === Protocol.JOIN_ROOM) socket.send(Uint8Array.of(Protocol.JOIN_ROOM));
    });
  }

  send(type: number, bytes: Uint8Array): void {
    const frame = Buffer.allocUnsafe(2 + bytes.length);
    frame[0] = Protocol.ROOM_DATA_BYTES;
    frame[1] = type;
    frame.set(bytes, 2);
    this.socket.send(frame);
  }

  leave(): Promise<unknown> {
    this.socket.send(Uint8Array.of(Protocol.LEAVE_ROOM));
    return this.closed;
  }

  /** As when a network goes away: the room is not told. */
  drop(): Promise<unknown> {
    this.socket.terminate();
    return this.closed;
  }
}
