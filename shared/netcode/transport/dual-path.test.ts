import { expect, test } from 'vitest';
import { MAX_PACKET_BYTES } from '../core/connection';
import { CHANNEL_TIMEOUT_MS, DualPath } from './dual-path';
import { MAX_BUFFERED_BYTES, type ChannelMessage } from './path';

const LIMITS = { packetBytes: MAX_PACKET_BYTES, bufferedBytes: MAX_BUFFERED_BYTES, inboxPackets: 64 };
const PACKET = Uint8Array.of(1, 2, 3);

/** Whether the channel still delivers, out and back. */
const FAILURES = [
  [false, false],
  [true, false],
  [false, true],
];

/** Two ends with a sound socket. The channel from end `i` delivers while `delivers[i]`. */
function twoEnds() {
  const delivers = [true, true];
  const ends: DualPath[] = [0, 1].map(
    (i) => new DualPath({ send: (packet) => ends[1 - i].fromSocket(packet), bufferedBytes: () => 0 }, LIMITS),
  );
  let nowMs = 0;
  const probes: string[] = [];
  return {
    delivers,
    probes,
    openChannel() {
      ends.forEach((end, i) => {
        const send = (message: ChannelMessage) => {
          if (typeof message === 'string') probes.push(message);
          if (delivers[i]) ends[1 - i].fromChannel(message);
        };
        end.channel = { send, bufferedBytes: () => 0 };
      });
    },
    /** Then gives the path by which each end's packets arrive. */
    after(timeMs: number) {
      for (const endMs = nowMs + timeMs; nowMs < endMs; nowMs += 10) for (const end of ends) end.update(nowMs);
      return ends.map((end, i) => (end.send(PACKET), ends[1 - i].receive() ? end.transport : 'lost'));
    },
  };
}

test('packets start on the socket, and move to a channel only once it is known to work', () => {
  const link = twoEnds();
  expect(link.after(100)).toEqual(['websocket', 'websocket']);
  link.delivers.fill(false);
  link.openChannel();
  expect(link.after(500)).toEqual(['websocket', 'websocket']);
  link.delivers.fill(true);
  expect(link.after(500)).toEqual(['datachannel', 'datachannel']);
});

test.each(FAILURES)(
  'a channel that dies in silence (out: %s, back: %s) is given up by both ends, until it recovers',
  (out, back) => {
    const link = twoEnds();
    link.openChannel();
    expect(link.after(1000)).toEqual(['datachannel', 'datachannel']);
    link.delivers.splice(0, 2, out, back);
    expect(link.after(CHANNEL_TIMEOUT_MS + 250)).toEqual(['websocket', 'websocket']);
    link.delivers.fill(true);
    expect(link.after(500)).toEqual(['datachannel', 'datachannel']);
  },
);

test.each(FAILURES)(
  'steady play needs no probes, and leaves a dead channel as soon (out: %s, back: %s)',
  (out, back) => {
    const link = twoEnds();
    const play = (timeMs: number) => Array.from({ length: timeMs / 50 }, () => link.after(50)).at(-1);
    link.openChannel();
    play(1000);
    link.probes.length = 0;
    expect(play(5000)).toEqual(['datachannel', 'datachannel']);
    expect(link.probes).toEqual([]);
    link.delivers.splice(0, 2, out, back);
    expect(play(CHANNEL_TIMEOUT_MS + 250)).toEqual(['websocket', 'websocket']);
    link.delivers.fill(true);
    expect(play(500)).toEqual(['datachannel', 'datachannel']);
  },
);

test.each(['websocket', 'datachannel'])('a slow reader builds no queue on the %s', (transport) => {
  let buffered = 0;
  const stuck = { send: (message: ChannelMessage) => (buffered += message.length), bufferedBytes: () => buffered };
  const end = new DualPath(stuck, LIMITS);
  if (transport === 'datachannel') end.channel = stuck;
  end.fromChannel('y');
  for (let i = 0; i < 10_000; i++) end.send(new Uint8Array(MAX_PACKET_BYTES));

  expect(end.transport).toBe(transport);
  expect(buffered).toBeGreaterThan(0);
  expect(buffered).toBeLessThan(MAX_BUFFERED_BYTES + MAX_PACKET_BYTES);
});

test('a path that throws and a packet that is too long are both only losses', () => {
  const closed = () => {
    throw new Error('closed');
  };
  const end = new DualPath({ send: closed, bufferedBytes: () => 0 }, LIMITS);
  expect(() => end.send(PACKET)).not.toThrow();
  end.fromSocket(new Uint8Array(MAX_PACKET_BYTES + 1));
  expect(end.receive()).toBeUndefined();
});
