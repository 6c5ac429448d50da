// Races for things that only one player can have, played by real clients. docs/protocol.md numbers the holes.
import { describe, expect, test } from 'vitest';
import { propId } from '../core/entities';
import { BOOST_FRAMES, BOOST_SPEED, encode, heldOf, Kind, pickupId, scoreOf, steer } from '../testing/rail-game';
import { claimsOf, overlook, RailMatch, START } from '../testing/rail-match';

const gem = (x, more) => ({ kind: 'gem', x, ...more });
const pad = (x, more) => ({ kind: 'pad', x, ...more });
const winners = (match) => match.awards.map(({ kind, subject }) => [kind, subject]);
const shownTo = ({ events }) => events.map(({ kind, subject }) => [kind, subject]);

describe('hole 1: two players get one gem', () => {
  const gaps = [1, 3, 4, 9, 20];
  const races = [0, 1].flatMap((first) =>
    gaps.flatMap((gap) => [false, true].map((isInexact) => [first, gap, isInexact])),
  );

  test.each(races)(
    'player %i, there %i frames earlier, gets it (each sees only their own pickups: %s)',
    (first, gap, isInexact) => {
      const match = new RailMatch({ links: [20, 200], pickups: [gem(200)] });
      if (isInexact) for (const player of match.players) overlook(player, 1 - player.seat);
      match.drive(first, 10, START, START + 20);
      match.drive(1 - first, 10, START + gap, START + gap + 20);
      match.runTo(START + 200);

      expect(winners(match)).toEqual([[Kind.gem, first]]);
      for (const player of match.players) expect(match.scores(player)).toEqual([1 - first, first]);
      expect(match.players[1 - first].client.stats.rejectedClaims).toBe(Number(isInexact));
      expect(match.disagreements()).toEqual([]);
    },
  );

  test("a rival's pickup is predicted, so the loser is never shown the gem as theirs", () => {
    const match = new RailMatch({ links: [20, 200], pickups: [gem(600)] });
    match.drive(0, 10, START, START + 70);
    match.drive(1, 10, START + 2, START + 70);
    match.runTo(START + 200);
    for (const player of match.players) expect(shownTo(player)).toEqual([[Kind.gem, 0]]);
  });

  test('rules that test every condition first, and claim afterwards, still award it once', () => {
    const match = new RailMatch({ links: [20, 200], pickups: [gem(200)] });
    for (const { game } of match.players) {
      const step = game.step.bind(game);
      game.step = (context) => {
        const claims = [];
        step({ ...context, claim: (...claim) => claims.push(claim) });
        for (const claim of claims) context.claim(...claim);
      };
    }
    for (const seat of [0, 1]) match.drive(seat, 10, START, START + 20);
    match.runTo(START + 200);
    expect(match.awards).toHaveLength(1);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('holes 2 and 3: a lost race costs only the prize', () => {
  test('it takes back the point, and does not move the avatar', () => {
    const match = new RailMatch({ links: [20, 300], pickups: [gem(200)] });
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

  test('the gems that a slow player takes just after it are still won, and each is shown once', () => {
    const row = Array.from({ length: 12 }, (_, i) => gem(260 + 60 * i));
    const match = new RailMatch({ links: [20, 400], pickups: [gem(200), ...row] });
    match.drive(0, 10, START, START + 20);
    match.drive(1, 10, START + 6, START + 110);
    match.runTo(START + 400);

    expect(match.scores(match.players[0])).toEqual([1, 12]);
    expect(match.players[1].events.filter(({ subject, object }) => subject === 1 && object > 0)).toHaveLength(12);
    expect(match.players[1].client.stats.rejectedClaims).toBe(0);
    expect(match.disagreements()).toEqual([]);
  });
});

describe.each([false, true])(
  'hole 4: what a lost race spreads to (the loser never sees the winner take it: %s)',
  (isInexact) => {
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
      if (isInexact) overlook(match.players[1], 0);
      match.drive(0, 10, START, START + 20);
      match.players[1].script = (frame) =>
        steer(frame >= START + 4 && frame < START + 24 ? 10 : 0, frame === START + 25);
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

      expect(seen.furthest).toBeGreaterThan(400);
      expect(seen.furthestAtRelay).toBe(200);
      for (const { game } of match.players) expect([game.x(1), game.value(heldOf(0))]).toEqual([200, 1]);
      expect(match.disagreements()).toEqual([]);
    });

    test('a gem reached and a ball kicked on that boost go back too', () => {
      const { match } = raceForPad({ pickups: [pad(200), gem(300, { rail: 1 })], balls: [[1, 400]] });
      match.runTo(START + 400);

      expect(match.players[1].events.map(({ kind }) => kind)).toEqual(expect.arrayContaining([Kind.gem, Kind.kick]));
      expect(winners(match)).toEqual([[Kind.pad, 0]]);
      expect(match.truth(propId(0))).toEqual([1, 400, 0]);
      expect(match.disagreements()).toEqual([]);
    });

    test('a boost from a power-up that was won counts before the relay has answered', () => {
      const { match, seen } = raceForPad({ pickups: [pad(200, { rail: 1 })] });
      match.runTo(START + 300);

      for (const { game } of match.players) expect(game.x(1)).toBe(seen.furthest);
      expect(seen.furthest).toBe(200 + BOOST_FRAMES * BOOST_SPEED);
    });
  },
);

describe('holes 6 and 8: a rollback across a claim', () => {
  // Player 0 bumps player 1, who hears of it only after having been shown the gem.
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
    expect(match.players[1].events.filter(({ kind }) => kind === Kind.gem)).toHaveLength(1);
    return match;
  }

  test('a gem that the avatar turns out never to have reached is not claimed', () => {
    const match = bumpedBeforePickup(165, -12, 120);

    expect(match.players[1].game.x(1)).toBeLessThan(0);
    expect(claimsOf(match.players[1])).toEqual([]);
    for (const each of match.players) expect(match.scores(each)).toEqual([0, 0]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a gem that resimulation reaches earlier is claimed once', () => {
    const match = bumpedBeforePickup(-100, 20, 150);

    expect(claimsOf(match.players[1])).toHaveLength(1);
    for (const each of match.players) expect(match.scores(each)).toEqual([0, 1]);
  });

  test('a claim that has been stated stands, although a state then takes the avatar past the gem sooner', () => {
    const match = new RailMatch({ links: [20, 300], pickups: [gem(200, { seat: 1 })] });
    const [, player] = match.players;
    match.drive(1, 10, START, START + 20);
    while (claimsOf(player).length === 0) match.stepper.step();
    player.client.replica.timeline.learnState({ body: 1, frame: START + 10, state: encode(101, 5000, 0) });
    const scores = new Set();
    player.onFrame = () => scores.add(player.game.value(scoreOf(1)));
    match.runTo(START + 400);

    expect(player.game.x(1)).toBeGreaterThan(5000);
    expect([[...scores], claimsOf(player).length]).toEqual([[1], 1]);
  });
});

describe('hole 7: claims get split', () => {
  test.each([1, 16])('claims of %i words that pile up in a stall all arrive whole, and none is lost', (words) => {
    const pickups = Array.from({ length: 60 }, (_, i) => gem(100 + 10 * i, { rail: 101, words }));
    const match = new RailMatch({ links: [20, 100], pickups });
    match.drive(1, 10, START, START + 70);
    match.cut(match.players[1].link.up, START - 20, START + 80);
    match.runTo(START + 500);

    expect(pickups.filter((_, i) => match.truth(pickupId(i))[0] > 0)).toHaveLength(60);
    expect(match.truth(scoreOf(1))).toEqual([60]);
    expect(match.players[1].events.filter(({ kind }) => kind === Kind.gem)).toHaveLength(60);
    expect(match.disagreements()).toEqual([]);
  });
});

test.each([0, 1000])(
  'a claim may rely on bytes from the host that the game saves otherwise, also %i frames later',
  (frames) => {
    const match = new RailMatch({ links: [20], pickups: [gem(200)] });
    match.relay.publish(heldOf(3), encode(2));
    match.stepper.step(frames);
    const player = match.join(20);
    for (const { game } of match.players) {
      const [step, restore] = [game.step.bind(game), game.restore.bind(game)];
      game.step = (context) =>
        step({ ...context, claim: (by, records, ...rest) => context.claim(by, [...records, heldOf(3)], ...rest) });
      game.restore = (entity, from) => {
        restore(entity, from);
        if (entity === heldOf(3)) game.state.set(entity, [Math.min(1, game.value(entity))]);
      };
    }
    match.drive(player.seat, 10, frames + START, frames + START + 20);
    match.runTo(frames + START + 100);
    expect(winners(match)).toEqual([[Kind.gem, 1]]);
  },
);

describe('whose claim it is', () => {
  test("only an avatar's own player states its pickups", () => {
    const match = new RailMatch({ links: [20, 20], pickups: [gem(200)] });
    match.drive(1, 10, START, START + 20);
    match.runTo(START + 100);
    expect(match.players.map((player) => claimsOf(player).length)).toEqual([0, 1]);
  });

  test('a gem that an avatar rolls onto after its player has gone silent is theirs all the same', () => {
    const match = new RailMatch({ links: [20, 20], pickups: [gem(400)] });
    match.drive(1, 10, START, Infinity);
    match.runTo(START + 10);
    match.players[1].machine.frozen = true;
    match.runTo(START + 300);
    expect(winners(match)).toEqual([[Kind.gem, 1]]);

    match.players[1].machine.frozen = false;
    match.runTo(START + 360);
    expect(match.scores(match.players[1])).toEqual([0, 1]);
  });

  test("a prop's claim on a private record is stated by that seat's player", () => {
    const match = new RailMatch({ links: [20, 100], balls: [[0, 0]] });
    for (const { game } of match.players) {
      const step = game.step.bind(game);
      game.step = (context) => {
        step(context);
        if (context.frame === START)
          context.claim(propId(0), [scoreOf(1)], undefined, () => game.state.set(scoreOf(1), [5]));
      };
    }
    match.runTo(START + 100);
    expect([match.truth(scoreOf(1)), claimsOf(match.players[1]).length]).toEqual([[5], 1]);
  });
});
