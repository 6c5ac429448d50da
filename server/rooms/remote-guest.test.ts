import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ClientState } from '@colyseus/core';
import { WebSocketClient } from '@colyseus/ws-transport';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_PACKET_BYTES } from '../../shared/netcode/core/connection';
import { MAX_BUFFERED_BYTES } from '../../shared/room/dual-path';
import { MAX_UNREAD_BYTES } from '../limits';
import { RemoteGuest } from './remote-guest';

test('a client that stops reading its socket misses packets, and in the end is dropped', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const reader = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`);
  onTestFinished(() => (reader.terminate(), server.close()));
  const [[socket]] = await Promise.all([once(server, 'connection'), once(reader, 'open')]);
  reader.pause();
  const guest = new RemoteGuest(Object.assign(new WebSocketClient('id', socket), { state: ClientState.JOINED }));

  // 23 MB: far more than the kernel takes on.
  for (let i = 0; i < 20_000; i++) guest.connection.send(new Uint8Array(MAX_PACKET_BYTES));
  expect(socket.bufferedAmount).toBeGreaterThanOrEqual(MAX_BUFFERED_BYTES);
  expect(socket.bufferedAmount).toBeLessThan(MAX_BUFFERED_BYTES + 2 * MAX_PACKET_BYTES);
  expect(socket.readyState).toBe(WebSocket.OPEN);

  for (let sent = 0; sent < MAX_UNREAD_BYTES; sent += 1000) guest.tell({ type: 'refusal', message: 'x'.repeat(1000) });
  expect(socket.readyState).toBe(WebSocket.CLOSING);
});
