import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ClientState, type Client } from '@colyseus/core';
import { WebSocketClient } from '@colyseus/ws-transport';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_PACKET_BYTES } from '../../shared/netcode/core/connection';
import { MAX_BUFFERED_BYTES } from '../../shared/netcode/transport/path';
import { decodeJson } from '../../shared/room/wire';
import { MAX_UNREAD_BYTES, OFFER_RATE } from '../limits';
import type { DataChannels } from '../transport/data-channels';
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

test('a packet by either path is reported once it can be received, and a probe is not', () => {
  const received: unknown[] = [];
  const guest = new RemoteGuest({} as Client, () => received.push(guest.connection.receive()?.[0]));
  const answer: DataChannels['answer'] = (_, { onMessage }) => void [Uint8Array.of(2), 'y'].forEach(onMessage);
  guest.fromSocket(Uint8Array.of(1));
  guest.answer({}, { answer } as DataChannels);
  expect(received).toEqual([1, 2]);
});

test('each offer ends the channel before it, and only a few are answered at once', () => {
  const sendBytes = vi.fn();
  const guest = new RemoteGuest({ ref: { bufferedAmount: 0 }, sendBytes } as unknown as Client);
  let open = 0;
  const answer: DataChannels['answer'] = (_, listener) => {
    expect(++open).toBe(1);
    listener.onAnswer('sdp');
    return () => void open--;
  };
  vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => void vi.restoreAllMocks());
  for (let attempt = 0; attempt < 100; attempt++) guest.answer({ sdp: '', attempt }, { answer } as DataChannels);
  vi.spyOn(performance, 'now').mockReturnValue(1000 / OFFER_RATE.perSecond);
  guest.answer({ sdp: '', attempt: 100 }, { answer } as DataChannels);
  guest.dispose();

  const answered = sendBytes.mock.calls.map(([, bytes]) => (decodeJson(bytes) as { attempt: number }).attempt);
  expect([answered, open]).toEqual([[...Array(OFFER_RATE.burst).keys(), 100], 0]);
});
