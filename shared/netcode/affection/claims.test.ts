// Races for things that only one player can have, played by real clients. docs/protocol.md numbers the holes.
import { describe, expect, test } from 'vitest';
import { propId } from '../core/entities';
import { BOOST_FRAMES, BOOST_SPEED, heldOf, Kind, pickupId, scoreOf, steer } from '../testing/rail-game';
import { RailMatch, START } from '../testing/rail-match';

const gem = (x, more) => ({ kind: 'gem', x, ...more });
const pad = (x, more) => ({ kind: 'pad', x, ...more });
const winners = (match) => match.awards.map(({ kind, subject }) => [kind, subject]);

describe('hole 1: two players get one gem', () => {
  test.each([0, 1, 4, 9, 12, 20])('a gem reached again %i frames later goes to one player', (gap) => {
    const match = new RailMatch({ links: [20, 200], pickups: [gem(200)] });
    match.drive(0, 10, START, START + 20);
    match.drive(1, 10, START + gap, START + gap + 20);
    match.runTo(START + 200);

    expect(match.players[1].events).toContainEqual(expect.objectContaining({ kind: Kind.gem, subject: 1 }));
    expect(winners(match)).toEqual([[Kind.gem, 0]]);
    for (const player of match.players) expect(match.scores(player)).toEqual([1, 0]);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('hole 2: groups overlap', () => {
  test('a lost race takes back the point, and does not move the avatar', () => {
    const match = new RailMatch({ links: [20, 200], pickups: [gem(200)] });
    match.drive(0, 10, START, START + 20);
    match.drive(1, 10, START + 6, START + 106);
    const loser = match.players[1];
    const seen = [];
    loser.onFrame = (frame) => seen.push({ frame, x: loser.game.x(1), score: loser.game.value(scoreOf(1)) });
    match.runTo(START + 200);

    expect(seen.some(({ score }) => score === 1)).toBe(true);
    expect(seen.at(-1).score).toBe(0);
    for (const { frame, x } of seen) expect(x).toBe(10 * Math.max(0, Math.min(100, frame - START - 5)));
  });

  test('a gem taken just after a lost race is still won', () => {
    const match = new RailMatch({ links: [20, 200], pickups: [gem(200), gem(260)] });
    match.drive(0, 10, START, START + 20);
    match.drive(1, 10, START + 6, START + 60);
    match.runTo(START + 300);

    for (const player of match.players) expect(match.scores(player)).toEqual([1, 1]);
    expect(match.players[1].events.filter(({ object }) => object === 1)).toHaveLength(1);
  });
});

describe('hole 3: rejection feeds itself', () => {
  test('after a lost race and a long rollback, a slow player is not rejected again', () => {
    const row = Array.from({ length: 12 }, (_, i) => gem(260 + 60 * i));
    const match = new RailMatch({ links: [20, 400], pickups: [gem(200), ...row] });
    match.drive(0, 10, START, START + 20);
    match.drive(1, 10, START + 6, START + 110);
    match.runTo(START + 120);
    const { rejectedClaims } = match.players[1].client.stats;
    match.runTo(START + 400);

    expect(rejectedClaims).toBeGreaterThan(1);
    expect(match.players[1].client.stats.rejectedClaims).toBe(rejectedClaims);
    expect(match.scores(match.players[0])).toEqual([1, 12]);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('hole 4: what a rejection spreads to', () => {
  function raceForPad(layout) {
    const match = new RailMatch({
      links: [20, 300, 20],
      avatars: [
        [0, 0],
        [1, 0],
        [2, 0],
      ],
      ...layout,
    });
    match.drive(0, 10, START, START + 20);
    match.players[1].script = (frame) => steer(frame >= START + 4 && frame < START + 24 ? 10 : 0, frame === START + 25);
    const seen = { furthest: 0, furthestAtRelay: 0 };
    match.players[1].onFrame = () => {
      seen.furthest = Math.max(seen.furthest, match.players[1].game.x(1));
      seen.furthestAtRelay = Math.max(seen.furthestAtRelay, match.truth(1)[1]);
    };
    return { match, seen };
  }

  test('a boost from a power-up that was never won is undone, and never becomes true', () => {
    const { match, seen } = raceForPad({ pickups: [pad(200)] });
    match.runTo(START + 300);

    expect(seen.furthest).toBe(200 + BOOST_FRAMES * BOOST_SPEED);
    expect(seen.furthestAtRelay).toBe(200);
    for (const { game } of match.players) expect([game.x(1), game.value(heldOf(0))]).toEqual([200, 1]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a gem reached and a ball kicked on that boost go back too', () => {
    const { match } = raceForPad({ pickups: [pad(200), gem(400, { rail: 1 })], balls: [[1, 500]] });
    match.runTo(START + 400);

    expect(match.players[1].events.map(({ kind }) => kind)).toEqual(expect.arrayContaining([Kind.gem, Kind.kick]));
    expect(winners(match)).toEqual([[Kind.pad, 0]]);
    expect(match.truth(propId(0))).toEqual([1, 500, 0]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a boost from a power-up that was won counts before the relay has answered', () => {
    const { match, seen } = raceForPad({ pickups: [pad(200, { rail: 1 })] });
    match.runTo(START + 300);

    for (const { game } of match.players) expect(game.x(1)).toBe(seen.furthest);
    expect(seen.furthest).toBe(200 + BOOST_FRAMES * BOOST_SPEED);
  });
});

describe('holes 6 and 8: a rollback across a claim', () => {
  // Player 0 bumps player 1, who hears of it only after having taken the gem.
  function bumpedBeforePickup(bumperX, speed, gemX) {
    const match = new RailMatch({
      links: [20, 300],
      avatars: [
        [0, bumperX],
        [0, 0],
      ],
      pickups: [gem(gemX, { seat: 1 })],
    });
    match.drive(1, 5, START, START + 40);
    match.drive(0, speed, START + 8, START + 20);
    match.runTo(START + 400);
    expect(match.players[1].settled).toContainEqual(expect.objectContaining({ kind: Kind.bump }));
    return match;
  }

  test('a claim stands although resimulation takes the avatar elsewhere', () => {
    const match = bumpedBeforePickup(165, -12, 120);

    expect(match.players[1].game.x(1)).toBeLessThan(0);
    expect(winners(match)).toEqual([[Kind.gem, 1]]);
    for (const each of match.players) expect(match.scores(each)).toEqual([0, 1]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a gem that resimulation reaches earlier is claimed once, and fires one event', () => {
    const match = bumpedBeforePickup(-100, 20, 150);
    const player = match.players[1];

    expect(new Set(player.sent.flatMap(({ claims }) => claims.map(({ id }) => id))).size).toBe(1);
    expect(player.events.filter(({ kind }) => kind === Kind.gem)).toHaveLength(1);
    for (const each of match.players) expect(match.scores(each)).toEqual([0, 1]);
  });
});

describe('hole 7: claims get split', () => {
  test('large claims that pile up in an outage all travel in every bundle, and leave room for the input', () => {
    const pickups = Array.from({ length: 30 }, (_, i) => gem(100 + 10 * i, { rail: 101, words: 16 }));
    const match = new RailMatch({ links: [20, 100], pickups });
    const [, player] = match.players;
    match.drive(1, 10, START, START + 70);
    match.cut(player.link.up, START - 20, START + 150);
    match.runTo(START + 140);

    const { claims, inputs } = player.sent.at(-1);
    expect(claims.length).toBeGreaterThan(5);
    expect([claims.length, inputs.length]).toEqual([player.game.value(scoreOf(1)), 1]);
  });

  test('after an outage every claim arrives whole, however many have piled up', () => {
    const pickups = Array.from({ length: 60 }, (_, i) => gem(100 + 10 * i, { rail: 101 }));
    const match = new RailMatch({ links: [20, 100], pickups });
    match.drive(1, 10, START, START + 70);
    match.cut(match.players[1].link.up, START - 20, START + 150);
    match.runTo(START + 500);

    const taken = pickups.filter((_, i) => match.truth(pickupId(i))[0] > 0).length;
    expect(taken).toBeGreaterThan(20);
    expect(match.truth(scoreOf(1))).toEqual([taken]);
    expect(match.players[1].events.filter(({ kind }) => kind === Kind.gem)).toHaveLength(taken);
    expect(match.disagreements()).toEqual([]);
  });

  test('a claim that builds on a lost one falls, even if the revision numbers happen to match', () => {
    const match = new RailMatch({ links: [20, 20], pickups: [gem(200, { returnsAfter: 30 })] });
    match.drive(0, 10, START, START + 40);
    match.drive(1, 10, START + 2, START + 22);
    match.cut(match.players[1].link.up, START, START + 75);
    match.cut(match.players[1].link.down, START, START + 100);
    match.runTo(START + 90);

    expect(match.players[1].game.value(scoreOf(1))).toBeGreaterThan(1);
    expect(winners(match)).toEqual([[Kind.gem, 0]]);
  });
});
