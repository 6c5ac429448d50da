import { on, once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ClientState } from '@colyseus/core';
import { WebSocketClient } from '@colyseus/ws-transport';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_ROOM_PACKET_BYTES } from '../shared/room/epoch';
import { PACKET_FRAME } from '../shared/room/wire';
import { noteStream, sendPacketFrame } from './packet-frame';

test("a packet of any length arrives just as Colyseus's own does, and in order with it", async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', noteStream);
  await once(server, 'listening');
  const reader = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`);
  onTestFinished(() => (reader.terminate(), server.close()));
  const [[socket]] = await Promise.all([once(server, 'connection'), once(reader, 'open')]);
  const client = Object.assign(new WebSocketClient('id', socket), { state: ClientState.JOINED });
  const messages = on(reader, 'message');

  for (let length = 0; length <= MAX_ROOM_PACKET_BYTES; length++) {
    const packet = Uint8Array.from({ length }, (_, index) => index + length);
    client.sendBytes(PACKET_FRAME, packet);
    sendPacketFrame(socket, packet);
  }
  for (let length = 0; length <= MAX_ROOM_PACKET_BYTES; length++) {
    const [[theirs], [ours, isBinary]] = [(await messages.next()).value, (await messages.next()).value];
    expect([ours.length, ours.equals(theirs), isBinary]).toEqual([2 + length, true, true]);
  }
});
