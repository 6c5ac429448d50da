import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FRAME_MS } from '../../netcode/core/game';
import { ConditionedLink, type LinkConditions } from '../../netcode/core/link-conditioner';
import { seededRandom } from '../../netcode/core/random';
import { ArenaLine, Download, MAX_ASKED_BYTES, MAX_QUEUE_MS } from './line';

const HASH = 'a'.repeat(64);
const bytesOf = (length: number) => Uint8Array.from({ length }, (_, i) => i ^ (i >> 8));
const anySize = () => undefined;

const socket = (rttMs: number, bytesPerSecond: number): LinkConditions => ({
  ...{ rttMs, jitterMs: rttMs / 5, loss: 0, resends: { share: 0, delayMs: 0 } },
  bottleneck: { bytesPerSecond, queueMs: Infinity },
});

/** The game's packets share the link, and each says when it was sent. */
function transfer(
  whole: Uint8Array,
  download: Download,
  conditions: LinkConditions,
  isOver = () => download.isComplete,
) {
  let nowMs = 0;
  const link = new ConditionedLink(conditions, seededRandom(1), () => nowMs);
  const sender = new ArenaLine({ send: link.server.send, find: (hash) => (hash === HASH ? whole : undefined) });
  const receiver = Object.assign(new ArenaLine({ send: link.client.send, find: () => undefined }), { download });
  const delaysMs: number[] = [];
  for (let frame = 0; !isOver() && nowMs < 100_000; nowMs = ++frame * FRAME_MS) {
    if (frame % 4 === 0) link.server.send(new Uint8Array(Float64Array.of(nowMs).buffer));
    for (let bytes; (bytes = link.server.receive());) sender.hear(bytes, nowMs);
    for (let bytes; (bytes = link.client.receive());) {
      if (bytes.length === 8) delaysMs.push(nowMs - new Float64Array(bytes.buffer)[0] - conditions.rttMs / 2);
      else receiver.hear(bytes, nowMs);
    }
    sender.update(nowMs);
    receiver.update(nowMs);
  }
  return { seconds: nowMs / 1000, worstDelayMs: Math.max(...delaysMs), bytesSent: link.down.bytes };
}

test.each([
  ['a LAN', socket(2, 10e6), 1.5e6],
  ['the internet', socket(100, 1e6), 250e3],
  ['a slow uplink', socket(40, 100e3), 35e3],
  ['a thin link', socket(100, 8e3), 1.5e3],
])('over %s an arena arrives whole, and the game’s packets hardly wait for it', (_, conditions, leastPerSecond) => {
  const whole = bytesOf(Math.min(2e6, 8 * leastPerSecond));
  const download = new Download(HASH, anySize);
  const { seconds, worstDelayMs } = transfer(whole, download, conditions);
  expect(Buffer.compare(download.bytes!, whole)).toBe(0);
  expect(whole.length / seconds).toBeGreaterThan(leastPerSecond);
  expect(worstDelayMs).toBeLessThan(2.5 * MAX_QUEUE_MS);
});

test('a new line goes on from where the last broke off, unless its sender packed the file otherwise', () => {
  for (const [length, mostSent] of [
    [200_000, 120_000],
    [50_000, 60_000],
  ]) {
    const download = new Download(HASH, anySize);
    transfer(bytesOf(200_000), download, socket(20, 1e6), () => download.share > 0.5);
    const whole = bytesOf(length);
    expect(transfer(whole, download, socket(20, 1e6)).bytesSent).toBeLessThan(mostSent);
    expect(Buffer.compare(download.bytes!, whole)).toBe(0);
  }
});

test('a size that is refused is never allocated, and an arena that the sender lacks is given up', () => {
  const refused = new Download(HASH, (size) => `No ${size}.`);
  const lacking = new Download('b'.repeat(64), anySize);
  for (const download of [refused, lacking]) transfer(bytesOf(999), download, socket(2, 1e6), () => !!download.failure);
  expect([refused.failure, refused.bytes, lacking.failure]).toEqual(['No 999.', undefined, 'lacking']);
});

test('whatever a line hears, it throws nothing, and answers with no more than its limit', () => {
  const number = fc.oneof(fc.nat(300), fc.constant(2 ** 32 - 1));
  const framed = fc
    .tuple(fc.nat(4), number, number, fc.uint8Array())
    .map(([kind, from, size, rest]) =>
      Uint8Array.of(kind, ...Buffer.from(HASH), ...new Uint8Array(Uint32Array.of(from, size).buffer), ...rest),
    );
  const whole = bytesOf(200_000);
  const property = fc.property(fc.array(fc.oneof(framed, fc.uint8Array())), (frames) => {
    let sent = 0;
    const line = new ArenaLine({ send: (frame) => (sent += frame.length), find: () => whole });
    const download = (line.download = new Download(HASH, (size) => (size > 300 ? 'Too large.' : undefined)));
    for (const frame of frames) {
      line.update(0);
      line.hear(frame, 0);
    }
    expect(download.received).toBeLessThanOrEqual(download.bytes?.length ?? 0);
    expect(sent).toBeLessThan(1.05 * MAX_ASKED_BYTES);
  });
  fc.assert(property, { seed: 1 });
});
