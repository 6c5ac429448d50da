// Links and crowds on which a history is hard to keep as one.
import { expect, test } from 'vitest';
import { LINK_NAMES, namedLink } from '../netcode/core/link-conditioner';
import { Match } from './match';
import { simulate } from './simulate';

const linksOf = (link, count = 4) =>
  Array.from({ length: count }, (_, player) => (typeof link === 'string' ? namedLink(link, player) : link));
const play = (links, more) =>
  simulate({ mode: 'hunt', arena: 'meadow', seconds: 20, seed: 1, links, skipsInputLatency: true, ...more });
const meanOf = (reports, name) => {
  const clients = reports.flatMap((report) => report.clients);
  return clients.reduce((sum, client) => sum + client[name], 0) / clients.length;
};

test.each(LINK_NAMES)('on %s, with keys, every input counts on its frame and no claim is refused', (name) => {
  const report = play(linksOf(name), { steering: 'keys', seconds: 10 });
  expect(report.violations).toEqual([]);
  expect(report.awards).toBeGreaterThan(5);
  expect([meanOf([report], 'lateInputFrames'), meanOf([report], 'rejectedClaims')]).toEqual([0, 0]);
});

test('at 600 ms no hit is one-sided', () => {
  const report = play(linksOf({ rttMs: 600, jitterMs: 0, loss: 0 }), { mode: 'sumo', seconds: 12 });
  expect(report.hits).toBeGreaterThan(10);
  expect([report.oneSidedHits, report.violations]).toEqual([0, []]);
});

test.each([
  { rttMs: 1500, jitterMs: 40, loss: 0.02 },
  { rttMs: 2000, jitterMs: 1000, loss: 0.02 },
  { rttMs: 1500, jitterMs: 0, loss: 0.9 },
])('nothing breaks at $rttMs ms with $jitterMs ms of jitter and $loss loss', (link) => {
  expect(play(linksOf(link, 2), { seconds: 8, props: 0 }).violations).toEqual([]);
});

test('a crowd in the crater holds on harsh', () => {
  const report = play(linksOf('harsh'), { mode: 'sumo', arena: 'crater', props: 100, seconds: 6 });
  expect(report.hits).toBeGreaterThan(5);
  expect([report.oneSidedHits, report.violations]).toEqual([0, []]);
});

test('over tcp the clock does not run ahead to cover stalls', () => {
  const leadOn = (name) => {
    const match = new Match({ mode: 'hunt', arena: 'meadow', seed: 1, props: 0 });
    const { session } = match.join(namedLink(name, 0));
    let total = 0;
    for (let second = 0; second < 30; second++) {
      match.run(1);
      total += session.client.frame - match.server.frame;
    }
    return total / 30;
  };
  expect(leadOn('tcp') - leadOn('internet')).toBeLessThan(2.5);
});

test('on thin, a crowd of balls gives way to the inputs', () => {
  const report = play(linksOf('thin'), { props: 100, seconds: 12 });
  expect(report.violations).toEqual([]);
  expect(meanOf([report], 'lateInputFrames')).toBe(0);
  for (const { bytesUpPerSecond, bytesDownPerSecond } of report.clients) {
    // Thirty packets' headers take the rest of its 8 kB/s.
    expect(Math.max(bytesUpPerSecond, bytesDownPerSecond)).toBeLessThan(6200);
  }
});

test('on thin, a hundred balls that never rest take over a second to report, which is not taken for rest', () => {
  const report = play(linksOf('thin'), { mode: 'sumo', arena: 'foundry', props: 100, seconds: 10, seed: 173 });
  expect(report.violations).toEqual([]);
});

test('on thin, own corrections stay within 10 cm', () => {
  for (const { ownCorrectionP99 } of play(linksOf('thin'), { seconds: 60 }).clients)
    expect(ownCorrectionP99).toBeLessThanOrEqual(0.1);
});

test.each(['naive', 'rollback'])('under %s, snapshots back off on thin too', (model) => {
  const report = play(linksOf('thin', 2), { model, props: 100, seconds: 8 });
  expect(report.violations).toEqual([]);
  expect(meanOf([report], 'bytesDownPerSecond')).toBeLessThan(8000);
});

test.each([1.5, 5])('after a gap of %f s in play on harsh, everybody is back on one history within 2 s', (seconds) => {
  const match = new Match({ mode: 'hunt', arena: 'meadow', seed: 1 });
  const players = linksOf('harsh').map((link) => match.join(link));
  match.startRound(60);
  match.run(3);
  for (const { link } of [players[0], players[3]]) {
    link.up.cut = link.down.cut = true;
    match.run(seconds);
    link.up.cut = link.down.cut = false;
    const gapEnd = match.server.frame;
    match.run(2);
    expect(Math.min(...players.map(({ settledFrame }) => settledFrame))).toBeGreaterThan(gapEnd);
  }
  expect(match.history.compared).toBeGreaterThan(4 * 120 * 5);
  expect(match.violations.descriptions).toEqual([]);
});

test('thin carries the inputs of fourteen players at keyboards', () => {
  const more = { mode: 'sumo', arena: 'crater', level: 'hard', props: 0, steering: 'keys', seconds: 8, seed: 264 };
  expect(play(linksOf('thin', 14), more).violations).toEqual([]);
});
