/** What the host's end of a data channel does on the wire, seen from a router on loopback that can hold datagrams up. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cleanup, PeerConnection } from 'node-datachannel';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { MAX_BUFFERED_BYTES, sendOrDrop, type ChannelMessage, type Path } from '../../shared/netcode/transport/path';
import { MAX_ROOM_PACKET_BYTES } from '../../shared/room/epoch';
import { DataChannels } from './data-channels';

const LOOPBACK = '127.0.0.1';

afterAll(cleanup);

async function udpSocket() {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  return socket;
}

const packet = (number: number) => new Uint8Array(MAX_ROOM_PACKET_BYTES).fill(number);

async function channelThroughRouter() {
  const [router, placeholder] = [await udpSocket(), await udpSocket()];
  const hostPort = placeholder.address().port;
  await once(placeholder.close(), 'close');
  const host = await DataChannels.open(LOOPBACK, hostPort);

  let playerPort = 0;
  const link = {
    /** While set, it takes the datagrams that hold a whole packet, and the host's others are lost. */
    held: undefined as Buffer[] | undefined,
    deliver: (datagram: Buffer) => router.send(datagram, playerPort, LOOPBACK),
    received: [] as number[],
    path: undefined as unknown as Path<ChannelMessage>,
  };
  router.on('message', (datagram, { port }) => {
    if (port !== hostPort) {
      playerPort = port;
      router.send(datagram, hostPort, LOOPBACK);
    } else if (!link.held) link.deliver(datagram);
    else if (datagram.length > MAX_ROOM_PACKET_BYTES) link.held.push(datagram);
  });

  const player = new PeerConnection('test', { iceServers: [], bindAddress: LOOPBACK });
  const channel = player.createDataChannel('state', { negotiated: true, id: 0, unordered: true, maxRetransmits: 0 });
  // As in data-channels.ts, these keep both objects from being collected too early.
  channel.onClosed(() => channel.close());
  player.onStateChange((state) => state === 'closed' && player.close());
  channel.onMessage((message) => link.received.push(new Uint8Array(message as ArrayBuffer)[0]));
  await expect.poll(() => player.gatheringState()).toBe('complete');
  const hangUp = host.answer(player.localDescription()!.sdp, {
    onAnswer: (sdp) =>
      player.setRemoteDescription(sdp.replace(/\d+ typ host/g, `${router.address().port} typ host`), 'answer'),
    onPath: (path) => (link.path = path!),
    onMessage() {},
  })!;
  onTestFinished(() => {
    hangUp();
    player.close();
    router.close();
  });
  await expect.poll(() => link.path && channel.isOpen()).toBe(true);
  return link;
}

test('the longest packet is one datagram, which holds up no later one and is never sent again', async () => {
  const link = await channelThroughRouter();
  const until = (isDone: () => unknown) => vi.waitUntil(isDone, { timeout: 30_000, interval: 1 });
  const held: Buffer[] = (link.held = []);
  for (const number of [1, 2, 3]) link.path.send(packet(number));
  await until(() => held.length >= 3);
  link.deliver(held[1]);
  await until(() => link.received.length === 1);
  link.deliver(held[0]);
  await until(() => link.received.length === 2);
  expect(link.received).toEqual([2, 1]);

  // The third is lost. A reliable channel would send it again once three later ones had arrived.
  link.held = undefined;
  for (let number = 4; number < 16; number++) {
    link.path.send(packet(number));
    await until(() => link.received.includes(number));
  }
  expect(link.received).not.toContain(3);
});

test('a link that takes nothing builds no queue, not even inside SCTP', async () => {
  const link = await channelThroughRouter();
  link.held = [];
  const send = vi.spyOn(link.path, 'send');
  for (let i = 0; i < 2000; i++) sendOrDrop(link.path, packet(i));
  const takenBytes = send.mock.calls.length * MAX_ROOM_PACKET_BYTES;
  expect(takenBytes).toBeGreaterThan(MAX_BUFFERED_BYTES);
  expect(takenBytes).toBeLessThan(3 * MAX_BUFFERED_BYTES);
});
