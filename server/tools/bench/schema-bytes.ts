/**
 * The stock way to sync a physics scene: a Colyseus room whose Schema holds position, rotation and both velocities of
 * every body. The bytes are counted as a client gets them over a real socket, without the WebSocket's own framing.
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { matchMaker, Protocol, Room, Server } from '@colyseus/core';
import { schema } from '@colyseus/schema';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { WebSocket } from 'ws';
import { socketPath } from '../../transport/websocket';

const BODIES = 24;
const PATCHES_PER_SECOND = 30;
const FIELDS = ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw', 'vx', 'vy', 'vz', 'wx', 'wy', 'wz'];

const Body = schema(Object.fromEntries(FIELDS.map((field) => [field, 'float32' as const])));
const Scene = schema({ bodies: [Body] });

class SchemaRoom extends Room<InstanceType<typeof Scene>> {
  override patchRate = 1000 / PATCHES_PER_SECOND;
  override state = new Scene();

  override onCreate(): void {
    for (let count = 0; count < BODIES; count++) this.state.bodies.push(new Body());
  }

  /** A float32 takes four bytes whatever its value, so all that matters is that it has changed. */
  override onBeforePatch(): void {
    for (const body of this.state.bodies) for (const field of FIELDS) body[field] = Math.random();
  }
}

/** Bytes per second for each client. It takes about a second, and Colyseus allows only one server in a process. */
export async function schemaBytesPerSecond(): Promise<number> {
  const http = createServer();
  const transport = new WebSocketTransport({ server: http });
  const server = new Server({ transport, greet: false, gracefullyShutdown: false });
  server.define('schema', SchemaRoom);
  await server.listen(0, '127.0.0.1');
  try {
    const { room, sessionId } = await matchMaker.create('schema');
    const socket = new WebSocket(
      `ws://127.0.0.1:${(http.address() as AddressInfo).port}/${socketPath(room, sessionId)}`,
    );
    const patches: number[] = [];
    socket.on('message', (frame: Buffer) => {
      if (frame[0] === Protocol.JOIN_ROOM) socket.send(Uint8Array.of(Protocol.JOIN_ROOM));
      if (frame[0] === Protocol.ROOM_STATE_PATCH && patches.push(frame.length) > PATCHES_PER_SECOND) socket.close();
    });
    await once(socket, 'close');
    if (patches.length <= PATCHES_PER_SECOND) throw new Error('the Schema room closed early');
    // The first patch may also add the bodies. The next thirty are one second's, however punctual the timer was.
    return patches.slice(1, 1 + PATCHES_PER_SECOND).reduce((sum, bytes) => sum + bytes);
  } finally {
    await server.gracefullyShutdown(false);
  }
}
