/**
 * Sends a packet of game state on a WebSocket as one buffer, in one write. The bytes are those of Colyseus's
 * `sendBytes`, which copies a packet twice and then has `ws` write its header and its body as two pieces.
 */
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { Protocol } from '@colyseus/core';
import { WebSocket } from 'ws';
import { PACKET_FRAME } from '../shared/room/wire';

// RFC 6455, section 5.2. A server's frames have no mask.
const WHOLE_BINARY_MESSAGE = 0x82;
const LENGTH_IN_TWO_BYTES = 126;

const streams = new WeakMap<WebSocket, Socket>();

/** A listener for the server's `connection` event, which is the only place where `ws` shows a socket's TCP stream. */
export function noteStream(socket: WebSocket, request: IncomingMessage): void {
  streams.set(socket, request.socket);
}

/** It cannot overtake another message: with compression off, `ws` keeps no queue of its own. */
export function sendPacketFrame(socket: WebSocket, packet: Uint8Array): void {
  if (socket.readyState !== WebSocket.OPEN) return;
  const length = 2 + packet.length;
  const headerBytes = length < LENGTH_IN_TWO_BYTES ? 2 : 4;
  const frame = Buffer.allocUnsafe(headerBytes + length);
  frame[0] = WHOLE_BINARY_MESSAGE;
  frame[1] = Math.min(length, LENGTH_IN_TWO_BYTES);
  if (headerBytes === 4) frame.writeUInt16BE(length, 2);
  frame[headerBytes] = Protocol.ROOM_DATA_BYTES;
  frame[headerBytes + 1] = PACKET_FRAME;
  frame.set(packet, headerBytes + 2);
  streams.get(socket)!.write(frame);
}
