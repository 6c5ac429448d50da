import { describe, expect, test } from 'vitest';
import { defineGame, field, MODELS } from '../index';
import { predictsNothing } from '../model-names';
import { party } from '../testing/party';
import { steady } from '../testing/tiny-match';

const LOSSY = { rttMs: 150, jitterMs: 30, loss: 0.05 };

/** Players run along a line. They shoot, jump to 1000, hit a boss on every 300th tick, and race for coins. */
const range = (tickRate = 60) =>
  defineGame(
    {
      tickRate,
      seats: 8,
      input: { run: field.int(-1, 1), fire: field.bool(), warp: field.bool(), grab: field.bool() },
      player: {
        fields: { x: field.float(), cooldown: field.int(0, 255) },
        record: { coins: field.int(0, 1000), stunned: field.bool() },
      },
      bodies: { bullet: { fields: { x: field.float(), age: field.int(0, 255) }, perPlayer: 3 } },
      records: {
        boss: {
          fields: {
            health: field.int(-5, 1000, 1000),
            hitBy: field.int(0, 255),
            most: field.int(-9, 9, -9),
            least: field.int(-9, 9, 9),
          },
        },
        coin: { fields: { taken: field.int(0, 1000) } },
        jam: { fields: { isOn: field.bool() } },
      },
      events: ['shot', 'coin'],
    },
    {
      step({ players, bodies, records, dt, tick, spawn, despawn, teleport, claim, modify, emit }) {
        for (const bullet of bodies.bullet) {
          bullet.x += 60 * dt;
          if (++bullet.age >= tickRate) despawn(bullet);
        }
        for (const player of players) {
          const { input, seat } = player;
          player.x += 60 * input.run * dt;
          if (input.warp) teleport(player, { x: 1000 });
          const bullet =
            input.fire && player.cooldown === 0 && !records.jam.isOn && spawn('bullet', { x: player.x }, player);
          player.cooldown = bullet ? Math.floor(tickRate / 3) : Math.max(0, player.cooldown - 1);
          if (bullet) emit('shot', bullet);
          if (tick === 600) {
            const [most, least] = [{ max: seat - 4 }, { min: seat - 4 }];
            modify(player, records.boss, { health: { add: -10 }, hitBy: { setBits: 1 << seat }, most, least });
          }
          if (tick === 660) modify(player, records.boss, { health: { add: -500 } });
          claim(
            player,
            () => input.grab && records.coin.taken < Math.floor(tick / 6),
            () => {
              records.coin.taken = Math.floor(tick / 6);
              player.record.coins++;
              emit('coin', player);
            },
          );
        }
      },
    },
  );

/** Presses for one tick. */
const tap = (player, name) => {
  player.input = () => {
    player.input = () => ({});
    return { [name]: true };
  };
};

describe.each(MODELS)('under %s', (model) => {
  test('a bullet shows at once where anything is predicted, and is the same bullet for everybody', () => {
    const scene = party(range(), { model });
    const [ada, bo] = scene.seat(steady(200), steady(60));
    scene.run(2);
    const seen = [ada, bo].map((player) => {
      const ids = [''];
      player.onView = ({ bodies }) => ids.push(bodies.bullet.map(({ id, owner }) => `${id} of ${owner}`).join());
      return ids;
    });
    tap(ada, 'fire');
    scene.run(2);

    const changes = seen.map((ids) => ids.filter((id, i) => id !== ids[i - 1]));
    expect(changes[0]).toEqual(['', expect.stringMatching(/^\d+ of 0$/), '']);
    expect(changes[1]).toEqual(changes[0]);
    const frames = seen[0].findIndex(Boolean);
    if (predictsNothing(model)) expect(frames).toBeGreaterThan(24);
    else expect(frames).toBeLessThanOrEqual(3);
    for (const { events } of [ada, bo])
      expect(events).toEqual([expect.objectContaining({ type: 'shot', seat: 0, id: parseInt(changes[0][1]) })]);
  });

  test('a bullet that was wrongly predicted vanishes, and nobody else ever sees it', () => {
    const scene = party(range(), { model });
    const [ada, bo] = scene.seat(steady(200), steady(20));
    scene.run(2);
    const counts = [ada, bo].map((player) => {
      const seen = [];
      player.onView = ({ bodies }) => seen.push(bodies.bullet.length);
      return seen;
    });
    scene.host.write('jam', { isOn: true });
    tap(ada, 'fire');
    scene.run(0.6);
    expect(Math.max(...counts[0])).toBe(predictsNothing(model) ? 0 : 1);
    expect([counts[0].at(-1), Math.max(...counts[1])]).toEqual([0, 0]);
  });

  test('eight players hit one boss on one tick, and all eight hits count with no rejection', () => {
    const scene = party(range(), { model });
    const players = scene.seat(...Array(8).fill(LOSSY));
    scene.run(10.8 - scene.stepper.frames / 120);
    while (scene.host.records.boss.health === 1000) scene.run(0.1);
    expect(scene.host.records.boss).toEqual({ health: 920, hitBy: 255, most: 3, least: -4 });
    scene.run(2.5);
    for (const { view, client } of players) {
      expect(view.records.boss).toEqual({ health: -5, hitBy: 255, most: 3, least: -4 });
      expect(client.stats.rejectedClaims).toBe(0);
    }
  });

  test('a coin that all reach on one tick goes to one of them, and not always the same', () => {
    const scene = party(range(), { model });
    const players = scene.seat(LOSSY, LOSSY, LOSSY);
    for (const player of players) player.input = () => ({ grab: true });
    scene.run(15);
    for (const player of players) player.input = () => ({});
    scene.run(1.5);
    const coins = [0, 1, 2].map((seat) => scene.host.playerRecord(seat).coins);
    const ticks = players[0].confirmed.map(({ tick }) => Math.floor(tick / 6));
    expect(new Set(ticks).size).toBe(coins[0] + coins[1] + coins[2]);
    expect(ticks.length).toBe(new Set(ticks).size);
    expect(Math.min(...coins)).toBeGreaterThan(ticks.length / 5);
    for (const { view } of players) expect(view.players.map(({ record }) => record.coins)).toEqual(coins);
  });

  test('a teleport is never drawn on the way', () => {
    const scene = party(range(), { model });
    const players = scene.seat(steady(100), steady(100));
    const places = new Set();
    scene.run(1);
    for (const player of players) player.onView = (view) => places.add(view.players[0].x);
    tap(players[0], 'warp');
    scene.run(1);
    expect([...places]).toEqual([0, 1000]);
  });

  test.each([20, 50, 120])('at %i ticks a second, each tap counts once, and all move evenly at 144 Hz', (tickRate) => {
    const scene = party(range(tickRate), { model });
    const [ada, bo] = scene.seat(steady(60), steady(60));
    scene.run(4);
    for (let i = 0; i < 7; i++) {
      tap(ada, 'fire');
      scene.run(0.41);
    }
    expect(bo.events.length).toBe(7);

    ada.input = () => ({ run: 1 });
    scene.run(3);
    const places = [ada, bo].map((player) => {
      const xs = [];
      let drawMs = player.nowMs;
      player.onView = () => {
        for (; drawMs <= player.nowMs; drawMs += 1000 / 144) xs.push(player.client.view(drawMs).players[0].x);
      };
      return xs;
    });
    scene.run(1);
    for (const xs of places) {
      const speeds = xs.slice(1).map((x, i) => ((x - xs[i]) * 144) / 60);
      expect(Math.min(...speeds)).toBeGreaterThan(0.6);
      expect(Math.max(...speeds)).toBeLessThan(1.4);
    }
  });

  test("a seat's next player starts afresh, and the last one's bullets are gone", () => {
    const scene = party(range(), { model });
    const [ada, bo] = scene.seat(steady(40), steady(40));
    ada.input = () => ({ run: 1, fire: true, grab: true });
    scene.run(1.5);
    expect(bo.view.players[0].record.coins).toBeGreaterThan(0);
    ada.client.leave();
    scene.run(0.4);
    expect([bo.view.players.map(({ seat }) => seat), bo.view.bodies.bullet]).toEqual([[1], []]);
    const [cy] = scene.seat(steady(40));
    scene.run(0.5);
    expect(cy.view.me).toEqual({
      id: 0,
      seat: 0,
      isAway: false,
      x: 0,
      cooldown: 0,
      record: { coins: 0, stunned: false },
    });
    expect(bo.view.players[0]).toEqual(cy.view.me);
  });

  test("the world's claim sees all the players', resets sixteen records, and join and leave have their say", () => {
    const game = defineGame(
      {
        input: {},
        player: { fields: {}, record: { team: field.int(0, 2), isOut: field.bool() } },
        records: {
          round: { fields: { number: field.int(0, 99), survivors: field.int(0, 16), leavers: field.int(0, 16) } },
        },
      },
      {
        join: (_, player) => (player.record.team = 1 + (player.seat % 2)),
        leave: (world) => world.modify(world, world.records.round, { leavers: { add: 1 } }),
        step(world) {
          const {
            players,
            records: { round },
          } = world;
          const end = () => {
            round.number++;
            round.survivors = players.filter(({ record }) => !record.isOut).length;
            for (const { record } of players) record.isOut = false;
          };
          world.claim(world, () => players.some(({ record }) => record.isOut), end);
          for (const player of world.tick === 150 ? players : [])
            world.claim(
              player,
              () => !player.record.isOut,
              () => (player.record.isOut = true),
            );
        },
      },
    );
    const scene = party(game, { model });
    const players = Array.from({ length: 16 }, () => scene.join({ link: steady(40) }));
    scene.run(3);
    players[15].client.leave();
    scene.run(0.5);
    expect(scene.host.records.round).toEqual({ number: 1, survivors: 0, leavers: 1 });
    expect(players[0].view.players.map(({ seat, record }) => record.team - (seat % 2) + Number(record.isOut))).toEqual(
      Array(15).fill(1),
    );
  });

  test.each([0.3, 20])('bodies and records still fit when the only player reloads after %f s', (seconds) => {
    const game = defineGame(
      {
        input: {},
        player: { fields: {}, record: { name: field.text(4) } },
        bodies: { clock: { fields: { ticks: field.int(0, 1e6) }, count: 20 } },
        records: { log: { fields: { ticks: field.int(0, 1e6) } } },
      },
      {
        setup: (world) => Array.from({ length: 20 }, () => world.spawn('clock')),
        step(world) {
          for (const clock of world.bodies.clock) clock.ticks++;
          world.modify(world, world.records.log, { ticks: { add: 1 } });
        },
      },
    );
    const scene = party(game, { model });
    const [ada] = scene.seat(steady(60));
    scene.run(2);
    const before = ada.view.records.log.ticks;
    ada.machine.stop();
    ada.socket.closed = true;
    scene.run(seconds);
    scene.host.writePlayer(0, { name: 'Ada' });
    const again = scene.join({ token: ada.client.token });
    scene.run(1.5);
    const { bodies, records, me } = again.view;
    expect([me.record.name, records.log.ticks > before]).toEqual(['Ada', true]);
    // Some models show bodies a little later than records.
    expect(Math.abs(bodies.clock[19].ticks - records.log.ticks)).toBeLessThanOrEqual(model === 'affection' ? 0 : 6);
  });

  test('hidden state is rolled back with the rest, and is never sent', () => {
    const game = defineGame(
      { input: { push: field.int(0, 9) }, player: { fields: { echo: field.int(0, 1e9) } } },
      {
        hidden: {
          create: () => ({ pushes: [], ballast: new Uint8Array(50_000) }),
          save: ({ pushes }) => [...pushes],
          restore: (pushes, engine) => ({ ...engine, pushes: [...pushes] }),
        },
        step({ players, hidden }) {
          // The last four ticks' pushes, so that a machine which joins with none soon has the same.
          hidden.pushes = [...hidden.pushes.slice(-3), players.reduce((sum, { input }) => sum + input.push, 0)];
          for (const player of players) player.echo += hidden.pushes.reduce((sum, push) => sum + push, 0);
        },
      },
    );
    const scene = party(game, { model });
    const players = scene.seat(steady(150), steady(150));
    scene.run(1);
    let pushed = 0;
    players[0].input = (tick) => ((pushed += tick % 5), { push: tick % 5 });
    scene.run(1.5);
    players[0].input = () => ({});
    scene.run(1);
    for (const { view, link } of players) {
      expect(view.players.map(({ echo }) => echo)).toEqual([4 * pushed, 4 * pushed]);
      expect(link.down.bytes).toBeLessThan(20_000);
    }
  });
});

test('every kind of field comes through as it was set, rounded as it says', () => {
  const fields = {
    bool: field.bool(),
    choice: field.choice(['red', 'blue']),
    int: field.int(-70_000, 70_000),
    float: field.float(),
    fixed: field.fixed(-1, 1, 0.25),
    angle: field.angle(),
    vector: field.vector(),
    rotation: field.rotation(),
    text: field.text(8),
    list: field.list(field.int(0, 9), 3),
  };
  const [vector, rotation] = [
    { x: 1, y: -2, z: 0.5 },
    { x: 0, y: 1, z: 0, w: 0 },
  ];
  const given = { bool: true, choice: 'blue', int: -69_999, vector, rotation, text: '<b>🙂', list: [3, 2, 1] };
  const set = { ...given, float: 0.1, fixed: 7, angle: 2.5 * Math.PI };
  const game = defineGame(
    { input: {}, player: { fields }, records: { all: { fields, count: 2 } } },
    { join: (world, player) => world.teleport(player, set), step() {} },
  );
  const scene = party(game, { model: 'naive' });
  scene.host.write('all', [undefined, set]);
  const [ada] = scene.seat(steady(20));
  const expected = { ...given, float: Math.fround(0.1), fixed: 1, angle: Math.PI / 2 };
  expect(ada.view.me).toMatchObject(expected);
  expect(ada.view.records.all).toEqual([expect.objectContaining({ choice: 'red', text: '' }), expected]);
});

describe('a mistake gets an error that names it', () => {
  const schema = {
    input: {},
    player: { fields: { x: field.float(), ammo: field.int(0, 3) } },
    bodies: { ball: { fields: { x: field.float() }, count: 1 } },
    records: {
      coin: { fields: { owner: field.int(0, 20), weight: field.float() } },
      many: { fields: { on: field.bool() }, count: 33 },
    },
    events: ['ping'],
  };

  test.each([
    [{ tickRate: 10 }, 'tickRate is 10, and must be a whole number from 20 to 120'],
    [{ tickrate: 30 }, 'a schema may not have "tickrate", only tickRate'],
    [{ seats: 17 }, 'seats is 17, and must be a whole number from 1 to 16'],
    [{ input: { aim: field.float() } }, 'input.aim needs limits'],
    [{ input: { keys: field.list(field.bool(), 17) } }, 'the fields of input take 17 bytes, and the limit is 16'],
    [{ player: { fields: { x: 0 } } }, 'player.x is no field'],
    [{ player: { x: field.float() } }, 'player may not have "x", only fields, record'],
    [{ player: { fields: { seat: field.bool() } } }, 'player may not have a field "seat"'],
    [
      { records: { map: { fields: { name: field.text(300) } } } },
      'the fields of map take 602 bytes, and the limit is 512',
    ],
    [{ bodies: { ball: { fields: {} } } }, 'bodies.ball has no room'],
    [{ bodies: { ball: { fields: {}, perPlayer: 300 } } }, 'over 4096 bodies'],
  ])('in the schema: %j', (change, words) => {
    expect(() => defineGame({ ...schema, ...change }, { step() {} })).toThrow(words);
  });

  test.each([
    [(_, player) => (player.x = NaN), 'player.x is NaN, and must be a finite number'],
    [(_, player) => player.ammo--, 'player.ammo is -1, and must be a whole number from 0 to 3'],
    [(_, player) => (player.y = 1), /add property y.*only the fields of the schema/],
    [(world) => world.records.coin.owner++, 'coin.owner was assigned to, and a record changes only in'],
    [(world) => world.spawn('bal'), 'there is no kind of body "bal", only ball'],
    [(world) => world.spawn('ball', { y: 1 }), 'ball has no field "y", only x'],
    [(world, player) => world.spawn('ball', {}, player), 'bodies.ball needs a perPlayer'],
    [(world, player) => world.despawn(player), 'a player cannot be despawned'],
    [(world, player) => world.emit('pong', player), 'the event "pong" is not among'],
    [(world) => world.emit('ping', 0), 'world.emit takes a player or a body'],
    [(world, player) => world.modify(player, player, { ammo: { add: 1 } }), 'world.modify takes a record'],
    [
      (world, player) => world.modify(player, world.records.coin, { weight: { add: 1 } }),
      'coin.weight cannot be modified',
    ],
    [
      (world, player) => world.modify(player, world.records.coin, { owner: 1 }),
      'coin.owner was given 1: write { add: 1 }',
    ],
    [
      ({ claim, records: { coin } }, player) =>
        coin.owner === 0 &&
        claim(
          player,
          () => true,
          () => (coin.owner = 1),
        ),
      'a claim writes coin, and its condition reads none of what it writes',
    ],
    [
      ({ claim, records: { coin } }, player) =>
        claim(
          player,
          () => coin.owner === 0,
          () => (player.x = ++coin.owner),
        ),
      'a player was changed inside a claim',
    ],
    [
      ({ claim, spawn, records: { coin } }, player) =>
        claim(
          player,
          () => coin.owner === 0,
          () => spawn('ball'),
        ),
      'world.spawn was called inside a claim, and belongs in setup or in a step',
    ],
    [
      ({ claim, records: { many } }, player) =>
        claim(
          player,
          () => many.every(({ on }) => !on),
          () => (many[0].on = true),
        ),
      'a claim uses 33 records (many), and the limit is 32',
    ],
  ])('in a step: %#', (rule, words) => {
    const game = defineGame(schema, { step: (world) => world.players.forEach((player) => rule(world, player)) });
    expect(() => party(game).seat(steady(20))).toThrow(words);
  });
});

test('4,000 bodies can be spawned, and a game that has room for them and uses none sends no more for it', () => {
  const play = (count, spawned) => {
    const game = defineGame(
      { input: {}, player: { fields: {} }, bodies: { star: { fields: { x: field.float() }, count } } },
      { step: (world) => world.tick === 30 && Array.from({ length: spawned }, (_, x) => world.spawn('star', { x })) },
    );
    const scene = party(game);
    const [ada] = scene.seat(steady(20));
    scene.run(0.6);
    return ada;
  };
  expect(play(4095, 0).link.down.bytes).toBe(play(1, 0).link.down.bytes);
  const { star } = play(4095, 4096).view.bodies;
  expect([star.length, new Set(star.map(({ id }) => id)).size]).toEqual([4095, 4095]);
});

test("chance differs from host to host, unless they are given one seed, and is the same for a host's players", () => {
  const game = defineGame(
    { input: {}, player: { fields: { luck: field.float() } } },
    { step: (world) => world.tick === 60 && world.players.forEach((player) => (player.luck = world.random())) },
  );
  const luck = (seed) => {
    const scene = party(game, { seed });
    const players = scene.seat(steady(20), steady(20));
    scene.run(1);
    expect(players[0].view.me.luck).toBe(players[1].view.me.luck);
    return players[0].view.me.luck;
  };
  expect(luck(7)).toBe(luck(7));
  expect(new Set([luck(7), luck(), luck()]).size).toBe(3);
});
