// The streams and the throttle, between two bare ends.
import { expect, test } from 'vitest';
import { noteArrival } from '../core/acks';
import { FRAME_MS } from '../core/game';
import { ConditionedLink, namedLink } from '../core/link-conditioner';
import { seededRandom } from '../core/random';
import { SEND_RATE } from '../affection/tuning';
import { statementCodec } from '../affection/wire';
import { Budget, OVERDRAFT } from './budget';
import { Flow } from './flow';
import { StreamIn, StreamOut } from './stream';
import { Throttle } from '../core/throttle';

/** Sends an input on each sending frame, and `spareBytes` of filler in each packet for as long as there is credit. */
function send(conditions, { seconds = 60, spareBytes = 0, onFrame = () => {} } = {}) {
  let nowMs = 0;
  const { up, down } = new ConditionedLink(conditions, seededRandom(1), () => nowMs);
  const [out, into] = [new StreamOut(statementCodec, 1024), new StreamIn(1024)];
  const flow = new Flow(new Throttle(SEND_RATE), (parcels, hasArrived) => out.noteFate(parcels, hasArrived));
  const acks = { highest: 0, earlier: 0 };
  const arrived = [];
  const spareBySecond = Array(seconds).fill(0);
  for (let frame = 0; frame < seconds * 120; frame++, nowMs += FRAME_MS) {
    onFrame(frame, up);
    flow.throttle.advance(nowMs);
    if (frame % 4 === 0) out.push({ type: 'input', seat: 0, frame, input: Uint8Array.of(1, 2, 3) });
    if (flow.takeTurn(frame, false)) {
      const budget = new Budget(frame, flow.throttle.credit);
      out.choose(1, budget, OVERDRAFT.news);
      out.choose(flow.copies, budget, OVERDRAFT.spare);
      let spare = 0;
      while (spare < spareBytes && budget.trySpend(50, OVERDRAFT.spare)) spare += 50;
      const items = out.dispatch();
      const length = 20 + 6 * items.length + spare;
      up.send({ length, sequence: flow.sequence, items, spare });
      flow.noteSent(items, length, nowMs);
    }
    for (let packet; (packet = up.receive());) {
      if (!noteArrival(acks, packet.sequence)) continue;
      spareBySecond[Math.floor(frame / 120)] += packet.spare;
      for (const item of into.receive(packet.items))
        arrived.push({ frame: item.frame, delayMs: nowMs - item.frame * FRAME_MS });
    }
    if (frame % 4 === 0) down.send({ length: 20, ...acks });
    for (let answer; (answer = down.receive());) flow.acknowledge(answer, nowMs);
  }
  const delays = arrived
    .slice(300)
    .map(({ delayMs }) => delayMs)
    .sort((a, b) => a - b);
  const sparePerSecond = (from) => spareBySecond.slice(from).reduce((a, b) => a + b) / (seconds - from);
  return { arrived, sparePerSecond, delayMs: (share) => delays[Math.floor(delays.length * share)] };
}

test.each([
  ['harsh', namedLink('harsh', 3)],
  ['80% loss and wild jitter', { rttMs: 600, jitterMs: 500, loss: 0.8, duplicates: 0.3 }],
])('on %s every item arrives once, in order', (_, link) => {
  const { arrived } = send(link);
  expect(arrived.length).toBeGreaterThan(1700);
  expect(arrived.map(({ frame }) => frame)).toEqual(arrived.map((_, i) => 4 * i));
});

test('a lost packet costs an item one period, and not a round trip', () => {
  expect(send({ rttMs: 400, jitterMs: 0, loss: 0.03 }).delayMs(0.99)).toBeLessThan(200 + 5 * FRAME_MS + 1);
});

test('a sender with three times too much for a thin link uses most of it, and keeps its queue short', () => {
  const { sparePerSecond, delayMs } = send(namedLink('thin', 0), { spareBytes: 700 });
  // The inputs and the headers take 3 of its 8 kB/s.
  expect(sparePerSecond(10)).toBeGreaterThan(3500);
  expect(delayMs(0.5)).toBeLessThan(110);
  expect(delayMs(0.99)).toBeLessThan(250);
});

test.each(['harsh', 'tcp', 'stalls'])('%s is not taken for a thin link', (name) => {
  const link = namedLink(name, 3);
  const { sparePerSecond } = send(link, { spareBytes: 300 });
  expect(sparePerSecond(10) / (30 * 300 * (1 - link.loss))).toBeGreaterThan(0.9);
});

test.each([
  [20, 'a bottleneck has gone', namedLink('thin', 0), namedLink('internet', 0)],
  [2, 'the route has become longer', namedLink('wifi', 0), { rttMs: 500, jitterMs: 10, loss: 0 }],
])('the rate is back %i s after %s', (seconds, _, before, after) => {
  const onFrame = (frame, lane) => frame === 1200 && (lane.conditions = after);
  const { sparePerSecond } = send(before, { seconds: 13 + seconds, spareBytes: 400, onFrame });
  expect(sparePerSecond(10 + seconds)).toBeGreaterThan(0.9 * 30 * 400);
});
