/** Over real sockets and data channels on 127.0.0.1. */
import { once } from 'node:events';
import { cleanup } from 'node-datachannel';
import { RTCPeerConnection } from 'node-datachannel/polyfill';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_PACKET_BYTES, type Connection } from '../core/connection';
import { avatarId, createClient, createServer, overDataChannel, overWebSocket } from '../index';
import { BURST_LIMITS } from './path';

afterAll(cleanup);

const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 60_000, interval: 2 });

async function listen() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of server.clients) socket.terminate();
    server.close();
  });
  return { server, url: `ws://127.0.0.1:${server.address().port}` };
}

async function sockets() {
  const { server, url } = await listen();
  const near = new WebSocket(url);
  const [[far]] = await Promise.all([once(server, 'connection'), once(near, 'open')]);
  return [near, far];
}

/** Two channels, which stay closed until `open`. */
async function channels() {
  const peers = [0, 1].map(() => new RTCPeerConnection({ iceServers: [], bindAddress: '127.0.0.1' }));
  onTestFinished(() => peers.forEach((peer) => peer.close()));
  const channelOf = (peer) =>
    peer.createDataChannel('game', { negotiated: true, id: 0, ordered: false, maxRetransmits: 0 });
  // The polyfill offers and answers by itself.
  const descriptionOf = async (peer) => {
    await until(() => peer.iceGatheringState === 'complete');
    return peer.localDescription;
  };
  const pair = [channelOf(peers[0])];
  // The offer names no address, as a peer that is dialled before it has the answer may fail.
  const { sdp } = await descriptionOf(peers[0]);
  await peers[1].setRemoteDescription({
    type: 'offer',
    sdp: sdp.replace(/^a=(candidate|end-of-candidates).*\r\n/gm, ''),
  });
  pair.push(channelOf(peers[1]));
  const open = async () => {
    await peers[0].setRemoteDescription(await descriptionOf(peers[1]));
    await until(() => pair.every(({ readyState }) => readyState === 'open'));
    return pair;
  };
  return { pair, open };
}

async function take(end: Connection, count: number) {
  const packets: Uint8Array[] = [];
  await until(() => {
    for (let packet; (packet = end.receive());) packets.push(packet);
    return packets.length >= count;
  });
  return packets;
}

const KINDS = {
  'a WebSocket': async () => {
    const raw = await sockets();
    return { raw, ends: raw.map(overWebSocket) };
  },
  'a data channel': async () => {
    const raw = await (await channels()).open();
    return { raw, ends: raw.map((channel) => overDataChannel(channel)) };
  },
  'a data channel with a WebSocket': async () => {
    const [raw, pair] = [await sockets(), await (await channels()).open()];
    return { raw, ends: pair.map((channel, i) => overDataChannel(channel, raw[i])) };
  },
};

describe.each(Object.entries(KINDS))('over %s, with no call of update', (_, connect) => {
  test('a plain client and server meet', async () => {
    const { ends } = await connect();
    const game = {
      entities: [avatarId(0)],
      step: (step) => step.moved(avatarId(0)),
      save: (_, out) => out.u8(7),
      restore: (_, from) => void from.u8(),
      isValid: () => true,
    };
    const server = createServer({ model: 'affection' });
    const client = createClient({ model: 'affection', game, connection: ends[0], input: () => new Uint8Array() });
    server.assign(0, server.join(ends[1]));
    let nowMs = 0;
    await until(() => (server.tick((nowMs += 8)), client.update(nowMs), server.trueState(avatarId(0))?.length));
    expect([client.live, [...server.trueState(avatarId(0))!]]).toEqual([true, [7]]);
  });

  test('a burst of 64 full packets arrives whole', async () => {
    const { ends } = await connect();
    const burst = Array.from({ length: 64 }, (_, i) => new Uint8Array(MAX_PACKET_BYTES).fill(i));
    for (const packet of burst) ends[0].send(packet);
    const packets = (await take(ends[1], 64)).sort((a, b) => a[0] - b[0]);
    expect(Buffer.concat(packets).equals(Buffer.concat(burst))).toBe(true);
  });

  test('text and oversized messages are passed by, and other listeners still hear them', async () => {
    const { raw, ends } = await connect();
    let heard = 0;
    raw[1].addEventListener('message', () => heard++);
    for (const message of ['hello', new Uint8Array(1200), Uint8Array.of(1)]) raw[0].send(message);
    await until(() => heard === 3);
    expect(await take(ends[1], 1)).toEqual([Uint8Array.of(1)]);
  });

  test('both ends learn of a close, after which nothing throws', async () => {
    const { ends } = await connect();
    expect(ends.map((end) => end.closed)).toEqual([false, false]);
    ends[0].close();
    expect(ends[0].closed).toBe(true);
    await until(() => ends[1].closed);
    for (const end of ends) expect(() => (end.send(Uint8Array.of(1)), end.update(0), end.close())).not.toThrow();
  });
});

test('a socket may still be connecting', async () => {
  const { server, url } = await listen();
  const socket = new WebSocket(url);
  const near = overWebSocket(socket);
  near.send(Uint8Array.of(1));
  expect(near.closed).toBe(false);
  const [[far]] = await Promise.all([once(server, 'connection'), once(socket, 'open')]);
  near.send(Uint8Array.of(2));
  expect(await take(overWebSocket(far), 1)).toEqual([Uint8Array.of(2)]);
});

test("a socket's error closes the connection, and does not end the process", async () => {
  const { server, url } = await listen();
  server.options.verifyClient = () => false;
  const [refused, impatient] = [0, 1].map(() => overWebSocket(new WebSocket(url)));
  impatient.close();
  await until(() => refused.closed);
  expect(impatient.closed).toBe(true);
});

test('a peer that does not read builds no long queue', async () => {
  const [near, far] = await sockets();
  const end = overWebSocket(near);
  far.pause();
  for (let i = 0; i < 20_000; i++) end.send(new Uint8Array(MAX_PACKET_BYTES));
  expect(near.bufferedAmount).toBeGreaterThan(64 * MAX_PACKET_BYTES);
  expect(near.bufferedAmount).toBeLessThan(BURST_LIMITS.bufferedBytes + 2 * MAX_PACKET_BYTES);
});

test('an end that does not read keeps the newest 256 packets', async () => {
  const [near, far] = await sockets();
  const end = overWebSocket(far);
  for (let i = 0; i < 300; i++) near.send(Uint16Array.of(i));
  near.close();
  await until(() => end.closed);
  const numbers = (await take(end, 256)).map((packet) => packet[0] + 256 * packet[1]);
  expect([numbers.length, numbers[0]]).toEqual([256, 44]);
});

async function bothPaths() {
  const [raw, { pair, open }] = [await sockets(), await channels()];
  const ends = pair.map((channel, i) => overDataChannel(channel, raw[i]));
  let [nowMs, lastPath] = [0, ''];
  raw[1].addEventListener('message', () => (lastPath = 'socket'));
  pair[1].addEventListener('message', ({ data }) => typeof data === 'string' || (lastPath = 'channel'));
  const arrivesBy = (path: string) => {
    lastPath = '';
    return until(() => {
      nowMs += 20;
      for (const end of ends) end.update(nowMs);
      ends[0].send(Uint8Array.of(1));
      return lastPath === path;
    });
  };
  return { raw, pair, open, ends, arrivesBy, nowMs: () => nowMs };
}

test('with update, packets move to the channel once it works, and back when it closes', async () => {
  const { pair, open, ends, arrivesBy } = await bothPaths();
  await arrivesBy('socket');
  await open();
  await arrivesBy('channel');
  pair[1].close();
  await arrivesBy('socket');
  expect(ends.map((end) => end.closed)).toEqual([false, false]);
});

test('a channel outlives its socket for as long as it answers', async () => {
  const { raw, open, ends, arrivesBy, nowMs } = await bothPaths();
  await open();
  await arrivesBy('channel');
  raw[0].terminate();
  await arrivesBy('channel');
  expect(ends[0].closed).toBe(false);
  ends[0].update(nowMs() + 2000);
  expect(ends[0].closed).toBe(true);
});
