/** A client with nothing between the test and the wire, so that it can also send what no real client would. */
import { once } from 'node:events';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { PROTOCOL_VERSION } from '../../shared/netcode/core/version';
import { ARENA_FRAME, decodeJson, JSON_FRAME, socketUrl, type FromHost } from '../../shared/room/wire';

/** Colyseus's frame codes. */
export const JOIN = 10;
export const LEAVE = 12;
export const BYTES = 17;

export const entryOf = (name: string, token?: string) => ({
  profile: { name, design: { pattern: 'swirl' as const, colour: 0 } },
  token,
});

/** By default it asks to join the room, or to create it. */
export async function matchmake(url: string, request: object) {
  const body = JSON.stringify({ version: PROTOCOL_VERSION, entry: entryOf('Ada'), create: {}, ...request });
  const response = await fetch(`${url}matchmake`, { method: 'POST', body });
  return { status: response.status, ...(await response.json()) };
}

export class BareClient {
  readonly messages: FromHost[] = [];
  readonly closed: Promise<number>;
  /** Set by a test that sends or fetches an arena. */
  onArenaFrame?: (frame: Uint8Array) => void;
  private probes = 0;

  private constructor(readonly socket: WebSocket) {
    this.closed = new Promise((resolve) => socket.once('close', resolve));
    socket.on('error', () => {});
    socket.on('message', (frame: Buffer) => {
      if (frame[0] === JOIN) socket.send(Uint8Array.of(JOIN));
      if (frame[0] === BYTES && frame[1] === JSON_FRAME) this.messages.push(decodeJson(frame.subarray(2)) as FromHost);
      if (frame[0] === BYTES && frame[1] === ARENA_FRAME) this.onArenaFrame?.(frame.subarray(2));
    });
  }

  /** Resolves once the client has been told who is in the room. */
  static async enter(url: string, request: object) {
    const reply = await matchmake(url, request);
    expect(reply).toHaveProperty('socketPath');
    const client = new BareClient(new WebSocket(socketUrl(url, reply.socketPath)));
    while (!client.last('room')) await once(client.socket, 'message');
    return client;
  }

  last<Type extends FromHost['type']>(type: Type) {
    return this.messages.findLast((message): message is Extract<FromHost, { type: Type }> => message.type === type);
  }

  get room() {
    return this.last('room')!.room;
  }

  send(message: unknown) {
    this.socket.send(Buffer.concat([Uint8Array.of(BYTES, JSON_FRAME), Buffer.from(JSON.stringify(message))]));
  }

  /** Resolves once the host has read all that was sent before, or has closed the socket. */
  async isStillServed() {
    if (this.socket.readyState !== WebSocket.OPEN) return false;
    // The answer to an earlier ping proves nothing, so this one is marked.
    const mark = String(++this.probes);
    this.socket.ping(mark);
    return Promise.race([
      new Promise((resolve) => this.socket.on('pong', (data) => String(data) === mark && resolve(true))),
      this.closed.then(() => false),
    ]);
  }

  leave() {
    this.socket.send(Uint8Array.of(LEAVE));
    return this.closed;
  }
}
