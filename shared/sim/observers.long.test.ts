// A check that cannot fail proves nothing. Each test breaks something on purpose, and the observers must notice.
import { expect, test } from 'vitest';
import { loadCourses } from '../game/arenas/index';
import { EventKind } from '../game/events';
import { NEUTRAL_INPUT } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { claimGems } from '../game/rules/hunt';
import { propId } from '../netcode/core/entities';
import { namedLink } from '../netcode/core/link-conditioner';
import { Match } from './match';
import { simulate } from './simulate';
import { soakMatch } from './testing/soak-matches';

function countsAfter(sabotage, seconds = 15, model = 'affection') {
  const match = new Match({ model, mode: 'hunt', arena: 'meadow', seed: 1, level: 'hard' });
  for (let player = 0; player < 4; player++) match.join({ ...namedLink('internet', player), rttMs: 250 });
  match.startRound(seconds, 2);
  match.run(2);
  sabotage(match);
  match.run(seconds);
  match.settle();
  return { ...match.violations.counts, ...match.feel.countHits(), ...match.surprises.report() };
}

/** Changes what a client's rules see of each step. */
function distort({ session: { game } }, change) {
  const step = game.step.bind(game);
  game.step = (context) => step({ ...context, ...change(context) });
}

function changeCommits(match, change) {
  const { records } = match.server.chronicle;
  const tryClaim = records.tryClaim.bind(records);
  records.tryClaim = (...claim) => {
    const commit = tryClaim(...claim);
    return commit && change(commit);
  };
}

test('a relay that accepts every claim gives double awards and wrong scores', () => {
  const counts = countsAfter((match) => {
    match.server.chronicle.records.isAsFound = () => true;
    for (const player of match.players)
      distort(player, ({ claim }) => ({ claim: (by, ...rest) => by === player.seat && claim(by, ...rest) }));
  });
  expect(counts.doubleAwards).toBeGreaterThan(0);
  expect(counts.lostPickups).toBeGreaterThan(0);
});

test('a gem that goes without its event is lost, and the score no longer adds up', () => {
  const counts = countsAfter((match) => changeCommits(match, (commit) => ({ ...commit, event: undefined })), 5);
  expect(counts.lostPickups).toBeGreaterThan(0);
  expect(counts.scoreMismatches).toBeGreaterThan(0);
});

test('an award that a client is told is final, and that the relay never made, is taken back', () => {
  const counts = countsAfter(({ players: [player] }) => {
    const { confirmed } = player.session.client.replica;
    const take = confirmed.take.bind(confirmed);
    confirmed.take = ({ event, ...commit }, isHosts) =>
      take({ ...commit, event: event && { ...event, subject: 9 } }, isHosts);
  }, 4);
  expect(counts.awardsTakenBack).toBeGreaterThan(0);
});

test('a client that ignores the relay about a ball has diverged', () => {
  const counts = countsAfter((match) => {
    const { game } = match.players[1].session;
    const isValid = game.isValid.bind(game);
    game.isValid = (entity, state) => entity !== propId(0) && isValid(entity, state);
    const step = game.step.bind(game);
    game.step = (context) => {
      if (context.frame === 400) game.place(propId(0), [0.5, 3, 0.5], [0, 0, 0]);
      step(context);
    };
    for (const player of match.players) player.letGo();
  }, 3);
  expect(counts.divergedEntities).toBe(1);
});

test('a client that misses every write to a record has diverged', () => {
  const counts = countsAfter((match) => {
    const { game } = match.players[1].session;
    const isValid = game.isValid.bind(game);
    game.isValid = (entity, state) => entity !== game.state.gems[0].id && isValid(entity, state);
    match.players[1].letGo();
    match.players[1].session.client.replica.confirmed.mends = () => [];
  }, 4);
  expect(counts.divergedEntities).toBe(1);
});

test('a client that cannot see the others hits them one-sidedly', () => {
  const counts = countsAfter((match) => {
    const { game } = match.players[1].session;
    const step = game.step.bind(game);
    game.isValid = (entity) => entity > 3;
    game.step = (context) => step({ ...context, input: (seat) => (seat === 1 ? context.input(1) : new Uint8Array()) });
  });
  expect(counts.oneSidedHits).toBeGreaterThan(0);
});

test("a hit from before a player's history begins is not one-sided", async () => {
  await loadCourses();
  const { flags, links } = soakMatch(87, ['race']);
  expect(simulate({ ...flags, links, skipsInputLatency: true }).oneSidedHits).toBe(0);
});

test('a boost that stays in the history without having been won is an unearned effect', () => {
  const counts = countsAfter((match) => {
    const [player] = match.players;
    const { game } = player.session;
    const step = game.step.bind(game);
    for (const each of match.players) each.steer = () => NEUTRAL_INPUT;
    game.step = (context) => {
      const { body } = game.state.seats[0];
      if (context.frame === 400) context.emit({ kind: EventKind.usePowerUp, subject: 0, object: 0, value: 0 });
      if (context.frame > 400 && context.frame < 420) {
        body.velocity.y += 0.5;
        body.stir();
      }
      step(context);
    };
  }, 3);
  expect(counts.unearnedEffects).toBe(1);
});

test("clients that throw away the others' input are not on one history, though they agree once all is at rest", () => {
  let players;
  const counts = countsAfter((match) => {
    for (const player of (players = match.players))
      distort(player, ({ input }) => ({ input: (seat) => (seat === player.seat ? input(seat) : new Uint8Array()) }));
  }, 3);
  expect(counts.divergedFrames).toBeGreaterThan(1000);
  expect(counts.divergedEntities).toBeGreaterThan(0);
  const [first, ...others] = players.map(({ game }) => game.bodies.map((body) => game.pose(body).position.toArray()));
  for (const places of others) expect(places).toEqual(first);
});

test.each(['affection', 'naive', 'rollback'])(
  'under %s, a settled history that is 6 mm out has diverged, and 4 mm has not',
  (model) => {
    const divergedWith = (metres) =>
      countsAfter(
        ({ players: [{ settledGame }] }) => {
          const pose = settledGame.pose.bind(settledGame);
          settledGame.pose = (body) => {
            const { position, ...rest } = pose(body);
            return { ...rest, position: { ...position, y: position.y + metres } };
          };
        },
        1,
        model,
      ).divergedFrames;
    expect(divergedWith(0.006)).toBeGreaterThan(20);
    expect(divergedWith(0.004)).toBe(0);
  },
);

test('a client whose marble takes gems from afar gets awards that were not earned', () => {
  const counts = countsAfter((match) => {
    const { game } = match.players[1].session;
    const step = game.step.bind(game);
    game.step = (context) => {
      step(context);
      if (context.frame !== 300) return;
      const { position } = game.state.seats[1].body;
      const { x, y, z } = position;
      position.set(...game.view(300).gems[0].position);
      claimGems(game.state, context);
      position.set(x, y, z);
    };
  }, 2);
  expect(counts.unearnedAwards).toBeGreaterThan(0);
  expect(counts.doubleAwards + counts.lostPickups + counts.scoreMismatches).toBe(0);
});

test("a relay that passes over one player's claims denies awards, which that player sees undone", () => {
  const counts = countsAfter(({ server: { chronicle } }) => {
    const decide = chronicle.decide.bind(chronicle);
    chronicle.decide = (through, claims) =>
      decide(
        through,
        claims.filter(({ voice }) => voice !== 1),
      );
  }, 8);
  expect(counts.deniedAwards).toBeGreaterThan(0);
  expect(counts.awardsUndone).toBeGreaterThan(0);
});

test('a server that awards what its rules did not is caught too', () => {
  const counts = countsAfter(
    ({ server }) => {
      const { onCommit } = server.world.options;
      server.world.options.onCommit = (commit, isHosts) => onCommit({ ...commit, frame: commit.frame + 1 }, isHosts);
    },
    4,
    'naive',
  );
  expect(Math.min(counts.unearnedAwards, counts.deniedAwards)).toBeGreaterThan(0);
});

test.each([
  [1.5, 0],
  [2.5, 1],
])('a client that takes %f s to come back after a gap counts %i times as slow', (seconds, count) => {
  const match = new Match({ mode: 'hunt', arena: 'meadow', seed: 1 });
  const [, { link, session }] = [0, 1].map((player) => match.join(namedLink('internet', player)));
  match.startRound(60);
  match.run(3);
  link.up.cut = link.down.cut = true;
  match.run(4);
  link.up.cut = link.down.cut = false;
  const { update } = session;
  session.update = () => {};
  match.run(seconds);
  session.update = update;
  match.run(3);
  expect(match.violations.counts.slowRecoveries).toBe(count);
});

// A kick-off, a shrinking mega marble or a returning pad can do this, and clients are then ahead of the relay.
test('a race that begins just as all has come to rest is not taken for a disagreement', () => {
  function settleWithRaceAt(raceFrame) {
    class Racing extends MarbleGame {
      step(context) {
        if (context.frame === raceFrame) {
          const [x, y, z] = this.view(raceFrame).gems[0].position;
          for (const seat of [0, 1]) this.place(seat, [x - 0.45 + 0.9 * seat, y, z], [0, 0, 0]);
        }
        super.step(context);
      }
    }
    const match = new Match({ mode: 'hunt', arena: 'meadow', seed: 1, props: 0, createGame: () => new Racing() });
    for (const rttMs of [20, 250]) match.join({ rttMs, jitterMs: 0, loss: 0 }).letGo();
    match.startRound(60);
    match.run(3);
    match.settle();
    expect(match.violations.descriptions).toEqual([]);
    return match;
  }

  const lookFrame = settleWithRaceAt(Infinity).server.frame;
  const matches = Array.from({ length: 12 }, (_, i) => settleWithRaceAt(lookFrame - 8 + 2 * i));
  for (const { auditor } of matches) expect(auditor.awards).toBe(1);
});
