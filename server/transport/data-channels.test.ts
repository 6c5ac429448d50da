/** The data channel from the host's side, with the same addon as the other end. All of it stays on loopback. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cleanup, PeerConnection } from 'node-datachannel';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { sendOrDrop } from '../../shared/netcode/transport/path';
import { MESSAGE_RATE } from '../limits';
import { rewriteOffer } from './offer';
import { BareClient } from '../testing/bare-client';
import { startHost, type HostProcess } from '../testing/host-process';

let host: HostProcess;
beforeAll(async () => void (host = await startHost()));
afterAll(async () => {
  cleanup();
  expect(await host.stop()).toMatchObject({ code: 0, stderr: '' });
});

async function udpSocket() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  return socket;
}

async function openChannel(editOffer = (sdp: string) => sdp, { url } = host) {
  const client = await BareClient.enter(url, {});
  const peer = new PeerConnection('test', { iceServers: [], bindAddress: '127.0.0.1' });
  onTestFinished(() => peer.close());
  const channel = peer.createDataChannel('state', { negotiated: true, id: 0, unordered: true, maxRetransmits: 0 });
  // As in data-channels.ts, these keep both objects from being collected too early.
  channel.onClosed(() => channel.close());
  peer.onStateChange((state) => state === 'closed' && peer.close());
  const received: unknown[] = [];
  channel.onMessage((message) => received.push(message));
  await expect.poll(() => peer.gatheringState()).toBe('complete');
  client.send({ type: 'offer', sdp: editOffer(peer.localDescription()!.sdp) });
  await expect.poll(() => client.last('answer')).toBeDefined();
  const answer = client.last('answer')!.sdp;
  peer.setRemoteDescription(answer, 'answer');
  await expect.poll(() => received).toContain('n');
  return { client, peer, channel, answer };
}

test("every channel is on the host's one address and port", async () => {
  for (const { answer } of [await openChannel(), await openChannel()]) {
    const candidates = [...answer.matchAll(/^a=candidate:\S+ \S+ UDP \S+ (\S+) (\d+)/gim)];
    expect(candidates.map(([, address, port]) => `${address}:${port}`)).toEqual([`127.0.0.1:${host.port}`]);
  }
});

test.each(['without', 'with'])(
  '%s a public address, the host sends nothing to an address that an offer only names',
  async (flag) => {
    const outside = await udpSocket();
    const args = flag === 'with' ? ['--public-address', `127.0.0.1:${outside.address().port}`] : [];
    const own = await startHost({ args });
    onTestFinished(async () => void (await own.stop()));
    const named = await udpSocket();
    const { port } = named.address();
    let datagrams = 0;
    named.on('message', () => datagrams++);
    let offer = '';
    await openChannel((sdp) => {
      const withoutOwn = sdp
        .replace(/^a=(end-of-)?candidate.*\r\n/gm, '')
        .replace(/^m=application \d+/m, `m=application ${port}`);
      return (offer = `${withoutOwn}a=candidate:1 1 UDP 2130706431 127.0.0.1 ${port} typ host\r\n`);
    }, own);
    expect(datagrams).toBe(0);
    expect(rewriteOffer(offer)).not.toMatch(/candidate|127\.0\.0\.1/);
  },
);

test('junk on the UDP port harms no channel', async () => {
  const { channel } = await openChannel();
  const sender = await udpSocket();
  // Each starts like STUN or like DTLS, and goes on like neither.
  for (let length = 1; length < 200; length++) {
    const start = length % 2 ? [0, 1, 0, length, 0x21, 0x12, 0xa4, 0x42] : [22, 254, 253];
    sender.send(Buffer.concat([Buffer.from(start), Buffer.alloc(length, length)]), host.port, '127.0.0.1');
  }
  const onChannels = () => (channel.sendMessage('y'), host.metric('marble_arena_clients{transport="datachannel"}'));
  await expect.poll(onChannels).toBe(1);
});

test('a flood closes the channel, and the player stays on the socket', async () => {
  const { client, channel } = await openChannel();
  const path = {
    send: (bytes: Buffer) => channel.sendMessageBinary(bytes),
    bufferedBytes: () => channel.bufferedAmount(),
  };
  // Datagrams get lost, so the flood goes on until it has had its effect.
  const flood = () => {
    for (let i = 0; i < MESSAGE_RATE.burst; i++) sendOrDrop(path, Buffer.of(i));
    return channel.isOpen();
  };
  await expect.poll(flood).toBe(false);
  expect(await host.metric('marble_arena_refusals_total{reason="flood"}')).toBe(1);
  expect(await client.isStillServed()).toBe(true);
});
