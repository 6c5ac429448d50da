import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedLink } from '../../core/link-conditioner';
import { MODELS } from '../../model-names';
import { authorityMatch, oneWay, START } from '../../testing/authority-match';
import { encode, Kind, scoreOf, steer } from '../../testing/rail-game';
import { add, fromFixed, negate, subtract, toFixed } from '../group';

const EVERY_TICK = { sendPeriodFrames: 1, interpolate: false };
const weave = (tick) => steer((tick % 7) - 3);

/** For each of several readings, the ticks after START on which it changed, and by how much. */
function changes(match, readings, ticks) {
  match.runTo(START);
  const last = readings.map((read) => read());
  const seen = readings.map(() => ({}));
  match.runTo(START + ticks, (tick) =>
    readings.forEach((read, i) => {
      if (read() !== last[i]) seen[i][tick - START] = read() - last[i];
      last[i] = read();
    }),
  );
  return seen;
}

/** Returns a reading of how many frames of a machine's past have been replaced by different ones. */
function countRewrittenFrames(past) {
  const stored = new Map();
  let count = 0;
  const remember = past.remember.bind(past);
  past.remember = (frame, states) => {
    if (stored.has(frame) && stored.get(frame) !== String(states)) count++;
    stored.set(frame, String(states));
    remember(frame, states);
  };
  return () => count;
}

describe('the worked examples of the local sync design: latencies of 2, 5 and 10 ticks, and one input each at t = 0', () => {
  function example(model, rewind) {
    const match = authorityMatch({ model, links: [2, 5, 10].map(oneWay), tuning: { ...EVERY_TICK, rewind } });
    for (const seat of [0, 1, 2]) match.drive(seat, 1, START, Infinity);
    return match;
  }

  test.each(['snapshots', 'reverse-deltas'])(
    'under rollback by %s, each machine goes back to t = 0 as each input arrives',
    (rewind) => {
      const match = example('rollback', rewind);
      match.runTo(START);
      const pasts = [match.server.world.past, ...match.players.map(({ client }) => client.rule.resimulator.past)];
      expect(changes(match, pasts.map(countRewrittenFrames), 40)).toEqual([
        { 2: 2, 5: 5, 10: 10 },
        { 7: 7, 12: 12 },
        { 7: 7, 15: 15 },
        { 12: 12, 15: 15 },
      ]);
      for (const { game } of [match, ...match.players]) expect([0, 1, 2].map(game.x)).toEqual([40, 40, 40]);
    },
  );

  test('under local sync, each input counts from when it arrives, and nobody goes back', () => {
    const match = example('local-sync');
    const machines = [match, ...match.players];
    const hasMoved = machines.flatMap(({ game }) => [0, 1, 2].map((seat) => () => Math.sign(game.x(seat))));
    const resimulated = () => match.players.reduce((sum, { client }) => sum + client.stats.resimulatedFrames, 0);
    const [none, ...moves] = changes(match, [resimulated, ...hasMoved], 40);

    expect(moves.map((seen) => Number(Object.keys(seen)))).toEqual([
      ...[2, 5, 10], // the server
      ...[0, 7, 12], // P1
      ...[7, 0, 15], // P2
      ...[12, 15, 0], // P3
    ]);
    expect(none).toEqual({});
  });
});

describe("one player's latency and another's resimulation", () => {
  function resimulationBeside(model, slowFrames) {
    const match = authorityMatch({
      model,
      links: [oneWay(4), oneWay(slowFrames)],
      avatars: [
        [0, 0],
        [1, 0],
      ],
    });
    for (const player of match.players) player.script = weave;
    match.runTo(START);
    const before = match.players[0].client.stats.resimulatedFrames;
    // Pushes that the first player cannot predict, so that it has something to resimulate.
    match.runTo(START + 600, (tick) => tick % 100 === 0 && match.server.publish(0, encode(0, tick, 0)));
    return match.players[0].client.stats.resimulatedFrames - before;
  }

  test('under local sync it makes no difference', () => {
    expect(resimulationBeside('local-sync', 2)).toBeGreaterThan(0);
    expect(resimulationBeside('local-sync', 20)).toBe(resimulationBeside('local-sync', 2));
  });

  test('under rollback it more than doubles it', () => {
    expect(resimulationBeside('rollback', 20)).toBeGreaterThan(2 * resimulationBeside('rollback', 2));
  });
});

test.each(MODELS.filter((model) => model !== 'affection'))(
  'under %s, a player 0.6 s from the server still steers',
  (model) => {
    const match = authorityMatch({ model, links: [2, 72].map(oneWay) });
    match.drive(1, 1, START, START + 100);
    match.runTo(START + 700);
    expect(match.game.x(1)).toBeGreaterThan(90);
    for (const { game } of match.players) expect(game.x(1)).toBe(match.game.x(1));
  },
);

describe('input delay', () => {
  function delays(model) {
    const match = authorityMatch({ model, links: [2, 12].map(oneWay), tuning: EVERY_TICK });
    for (const seat of [0, 1]) match.drive(seat, 1, START, Infinity);
    const moved = changes(
      match,
      match.players.map(
        ({ game }, seat) =>
          () =>
            Math.sign(game.x(seat)),
      ),
      100,
    );
    return moved.map((seen) => Number(Object.keys(seen)));
  }

  test('naive waits for its own round trip', () => expect(delays('naive')).toEqual([4, 24]));
  test("fair gives everybody the slowest player's", () => expect(delays('fair')).toEqual([24, 24]));
  test('lockstep gives everybody more than that', () => {
    for (const delay of delays('lockstep')) expect(delay).toBeGreaterThan(24);
  });
  test.each(['predict', 'local-sync', 'rollback', 'algebraic'])('%s has none', (model) =>
    expect(delays(model)).toEqual([0, 0]),
  );
});

describe('lockstep', () => {
  function outage(ticks) {
    const match = authorityMatch({ model: 'lockstep', links: [2, 6].map(oneWay) });
    match.runTo(START);
    const lostBefore = match.stepper.frames - match.server.frame;
    match.drive(0, 1, START, Infinity);
    match.players[1].link.up.cut = true;
    match.runTo(START + ticks);
    match.players[1].link.up.cut = false;
    match.drive(1, 1, START + ticks, Infinity);
    match.runTo(START + ticks + 200);
    return { match, lostTicks: match.stepper.frames - match.server.frame - lostBefore };
  }

  test('stops for everybody while an input is missing', () => {
    expect(outage(0).lostTicks).toBe(0);
    expect(outage(40).lostTicks).toBeGreaterThan(20);
  });

  test('gives up on a lost player after half a second, and takes them back', () => {
    const { match, lostTicks } = outage(1200);
    expect(lostTicks).toBeLessThanOrEqual(60);
    expect(match.game.x(0)).toBeGreaterThan(1200);
    expect(match.game.x(1)).toBeGreaterThan(100);
  });
});

describe('a push that the client did not predict', () => {
  /** The avatar's position on each tick, as its player sees it. */
  function pushed(model, script, pushes, tuning) {
    const match = authorityMatch({ model, links: [oneWay(6)], tuning });
    const [player] = match.players;
    player.script = (tick) => steer(tick < START ? 0 : script[(tick - START) % script.length]);
    match.runTo(START);
    const before = player.client.stats.resimulatedFrames;
    const path = [];
    match.runTo(START + 120, (tick) => {
      const push = pushes[tick - START];
      if (push) match.server.publish(0, encode(100, match.game.x(0) + push, 0));
      path.push(player.game.x(0));
    });
    return { path, resimulated: player.client.stats.resimulatedFrames - before };
  }

  test('predict snaps back to a state that is a round trip old, and replays nothing', () => {
    const { path, resimulated } = pushed('predict', [10], { 40: 5 });
    expect(Math.min(...path.map((x, i) => x - (path[i - 1] ?? 0)))).toBeLessThan(-100);
    expect(resimulated).toBe(0);
  });

  test('predict lets a difference within its tolerance stand', () => {
    expect(pushed('predict', [10], { 40: 5 }, { tolerance: 6 }).path).toEqual(pushed('predict', [10], {}).path);
  });

  test('local sync replays once, and moves by the push alone', () => {
    const { path, resimulated } = pushed('local-sync', [10], { 40: 5 });
    expect(new Set(path.map((x, i) => x - (path[i - 1] ?? 0)))).toEqual(new Set([10, 15]));
    expect(resimulated).toBeLessThan(20);
  });

  test('algebraic equals a replay on every tick, without one, where deltas do not depend on the state', () => {
    const speed = fc.integer({ min: -50, max: 50 });
    const pushes = fc.array(fc.oneof({ arbitrary: fc.constant(0), weight: 9 }, { arbitrary: speed, weight: 1 }), {
      minLength: 100,
      maxLength: 100,
    });
    const property = fc.property(fc.array(speed, { minLength: 1 }), pushes, (script, pushes) => {
      const algebraic = pushed('algebraic', script, pushes, { fallbackFrames: Infinity });
      expect(algebraic.path).toEqual(pushed('local-sync', script, pushes).path);
      expect(algebraic.resimulated).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test('fixed-point deltas form an abelian group, which floats do not', () => {
  const motion = fc
    .array(fc.double({ min: -1000, max: 1000, noNaN: true }), { minLength: 9, maxLength: 9 })
    .map(toFixed);
  const zero = toFixed(Array(9).fill(0));
  const property = fc.property(motion, motion, motion, (a, b, c) => {
    expect(add(add(a, b), c)).toEqual(add(a, add(b, c)));
    expect(add(a, b)).toEqual(add(b, a));
    expect(add(a, zero)).toEqual(a);
    expect(add(a, negate(a))).toEqual(zero);
    expect(subtract(add(a, b), b)).toEqual(a);
    expect(toFixed(fromFixed(a))).toEqual(a);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(add(add([0.1], [0.2]), [0.3])).not.toEqual(add([0.1], add([0.2], [0.3])));
});

describe.each(MODELS.filter((model) => model !== 'affection'))('%s', (model) => {
  test('on harsh, every client hears of each award exactly once, and all end in the same state', () => {
    const pickups = [{ kind: 'gem', x: 0, returnsAfter: 40 }];
    const match = authorityMatch({
      model,
      links: [0, 1, 2, 3].map((player) => namedLink('harsh', player)),
      pickups,
      avatars: [
        [0, 100],
        [0, -100],
        [1, 60],
        [2, -60],
      ],
    });
    match.players.forEach((player, seat) => {
      player.script = (tick) =>
        steer(
          tick > START && tick < START + 900
            ? -3 * Math.sign(player.game.x(seat))
            : tick < START + 1000 && tick > START
              ? 9 * (seat - 1.5)
              : 0,
        );
    });
    match.runTo(START + 1500);

    const awards = match.commits.filter(({ event }) => event).map(({ event, frame }) => ({ ...event, frame }));
    expect(awards.length).toBeGreaterThan(8);
    for (const { game, confirmed } of match.players) {
      expect(confirmed).toEqual(awards);
      expect(game.state).toEqual(match.game.state);
    }
  });

  test("the server takes only valid input, for the sender's own seat", () => {
    const match = authorityMatch({ model, links: [2, 2].map(oneWay), pickups: [{ kind: 'gem', x: 5000 }] });
    match.drive(0, 127, START, START + 50);
    match.drive(1, 10, START, START + 50);
    match.runTo(START);
    // A client that rewrites its own game convinces nobody.
    match.players[1].game.state.set(scoreOf(1), [99]);
    const send = match.players[1].link.up.send.bind(match.players[1].link.up);
    match.players[1].link.up.send = (packet) => (
      send(packet),
      match.players[0].link.up.send(packet.map((byte, i) => (i === 1 ? 0x80 : byte)))
    );
    match.runTo(START + 200);

    expect([match.game.x(0), match.game.value(scoreOf(1))]).toEqual([0, 0]);
    expect(match.game.x(1)).toBeGreaterThan(400);
  });

  test('a client frozen for a minute goes neutral, and is back within a second', () => {
    const match = authorityMatch({ model, links: [2, 6].map(oneWay), pickups: [{ kind: 'gem', x: 100, seat: 0 }] });
    match.drive(1, 1, START, START + 100);
    match.drive(0, 1, START + 1000, START + 1100);
    match.runTo(START + 50);
    match.players[1].machine.frozen = true;
    match.runTo(START + 7200);
    match.players[1].machine.frozen = false;
    match.runTo(START + 7320);

    expect(match.game.x(1)).toBeLessThan(120);
    expect(match.players[0].events).toContainEqual(expect.objectContaining({ kind: Kind.gem }));
    expect(match.players[1].game.state).toEqual(match.game.state);
    const before = match.game.x(1);
    match.drive(1, 1, START + 7320, START + 7360);
    match.runTo(START + 7500);
    expect(match.game.x(1) - before).toBeGreaterThanOrEqual(40);
  });
});

test.each(MODELS.slice(1))("under %s, a client that begins late is near the server's frame from the first", (model) => {
  const match = authorityMatch({ model, links: [oneWay(6)] });
  const [{ machine, client }] = match.players;
  machine.frozen = true;
  match.runTo(START);
  machine.frozen = false;
  const gaps = [];
  match.runTo(START + 120, () => client.live && gaps.push(Math.abs(client.frame - match.server.frame)));
  expect(gaps.length).toBeGreaterThan(60);
  expect(Math.max(...gaps)).toBeLessThan(60);
});
