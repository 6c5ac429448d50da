// Games of two or three entities, each built to show one way in which a model could let a game down.
import { describe, expect, test } from 'vitest';
import { MODELS, privateRecordId, propId, sharedRecordId, syncTest } from './index';
import { firstIsMotion, steady, tinyGame, tinyMatch } from './testing/tiny-match';

const [FIRST, SECOND] = [sharedRecordId(0), sharedRecordId(1)];
const LOSSY = { rttMs: 250, jitterMs: 30, loss: 0.1, burstLength: 3 };
const event = (kind, subject, object = 0) => ({ kind, subject, object, value: 0 });
const pressed = (step, seat) => step.input(seat)[0] ?? 0;

describe.each(MODELS)('under %s', (model) => {
  test.each([
    ['stands still', 0],
    ['runs', 1],
  ])('an avatar that %s learns of one change to its health, which is not part of its motion', (_, speed) => {
    const rules = (state, step) => {
      state[0][0] += pressed(step, 0);
      if (pressed(step, 1) && state[0][1] === 100) state[0][1] = 90;
      step.moved(0);
    };
    const createGame = () => tinyGame({ 0: [0, 100], 1: [0, 100] }, rules, firstIsMotion);
    const input = (seat, tick) => (seat === 0 ? speed : Number(tick >= 300 && tick < 302));
    const match = tinyMatch({ model, createGame, links: [steady(100), steady(100)], input });
    match.runTo(420);
    expect(match.players.map(({ game }) => game.state[0][1])).toEqual([90, 90]);
  });

  test.each([0, 30, 600])('a client that comes back on a new socket after %i frames sees the door shut', (frames) => {
    const rules = (state, step) => {
      if (pressed(step, 1) && state[FIRST][0] === 0) step.claim(1, [FIRST], undefined, () => (state[FIRST][0] = 1));
      state[0][0] += pressed(step, 0);
      step.moved(0);
    };
    const createGame = () => tinyGame({ 0: [0], 1: [0], [FIRST]: [0] }, rules, firstIsMotion);
    const input = (seat, tick) => Number(seat === 1 ? tick >= 1200 : tick >= 1400 + frames && tick < 1410 + frames);
    const match = tinyMatch({ model, createGame, links: [steady(60), steady(60)], input });
    const [ada, bo] = match.players;
    match.runTo(1200);
    match.server.leave(ada.peer);
    match.runTo(1200 + frames);
    ada.connect();
    match.runTo(1400 + frames);
    expect([ada.client.live, ada.game.state[FIRST]]).toEqual([true, [1]]);
    match.runTo(1560 + frames);
    expect(bo.game.state[0][0]).toBeGreaterThan(0);
    expect(ada.game.state[0]).toEqual(bo.game.state[0]);
  });

  test.each([
    ['held', () => true],
    ['tapped', (tick) => tick % 47 < 6],
  ])('a gun whose trigger is %s fires each numbered shot once, on a bad link', (_, isDown) => {
    const rules = (state, step) => {
      const gun = state[0];
      gun[0] += pressed(step, 0) >> 1;
      if (gun[1] > 0) gun[1]--;
      else if (pressed(step, 0) & 1) {
        gun[1] = 20;
        step.emit(event(0, 0, ++gun[2]));
      }
      step.moved(0);
    };
    const createGame = () => tinyGame({ 0: [0, 0, 0] }, rules, firstIsMotion);
    const input = (_, tick) => (tick > 400 && tick < 2000 ? 2 + Number(isDown(tick)) : 0);
    for (const seed of [1, 2, 3]) {
      const match = tinyMatch({ model, createGame, links: [{ ...LOSSY, burstLength: undefined }], input, seed });
      match.runTo(2400);
      const [{ game, events }] = match.players;
      expect(game.state[0][2]).toBeGreaterThan(25);
      expect(events.map(({ object }) => object)).toEqual(Array.from({ length: game.state[0][2] }, (_, i) => i + 1));
    }
  });

  test('equal events a few frames apart, or on one frame, each fire once through rollbacks', () => {
    const rules = (state, step) => {
      for (const seat of [0, 1]) {
        state[seat][0] += pressed(step, seat);
        step.moved(seat);
      }
      if (step.frame < 400 || step.frame >= 700 || step.frame % 5 !== 0) return;
      for (let count = step.frame % 10 === 0 ? 2 : 1; count > 0; count--) step.emit(event(0, 0));
    };
    const createGame = () => tinyGame({ 0: [0], 1: [0] }, rules);
    const match = tinyMatch({ model, createGame, links: [steady(100), steady(150)], input: (_, tick) => tick % 7 });
    match.runTo(900);
    expect(match.players.map(({ events }) => events.length)).toEqual([90, 90]);
  });

  test('a respawn jumps, and is never shown on the way', () => {
    const rules = (state, step) => {
      state[0] = step.frame === 302 ? [1000, 1] : state[0];
      step.moved(0);
    };
    const withLife = (state) => ({ motion: { ...firstIsMotion(state).motion, life: (body) => state[body][1] } });
    const createGame = () => tinyGame({ 0: [0, 0], 1: [0, 0] }, rules, withLife);
    const match = tinyMatch({ model, createGame, links: [steady(60), steady(60)] });
    const shown = new Set();
    match.runTo(500, () => shown.add(match.players[1].game.state[0][0]));
    expect([...shown]).toEqual([0, 1000]);
  });

  test('a coin whose takers were all found before any took it is awarded once', () => {
    const match = tinyMatch({ model, createGame: hastyCoin, links: [steady(40), steady(120)] });
    match.runTo(500);
    for (const { game } of match.players) expect(game.state[PURSES[0]][0] + game.state[PURSES[1]][0]).toBe(1);
  });

  test.each([
    ['fly on', false],
    ['vanish', true],
  ])('bullets that %s do as much damage as they made impacts, also two on one frame', (_, vanishes) => {
    const bullets = [propId(0), propId(1), propId(2)];
    const rules = (state, step) => {
      state[0][0] = pressed(step, 0);
      step.moved(0);
      const impacts = bullets.filter((bullet, i) => {
        const age = (step.frame + (i === 2 ? 9 : 0)) % 24;
        if (age === 0) state[bullet][0] = 0;
        step.moved(bullet);
        const hits = age === 12 && state[bullet][0] === 0 && state[0][0] === 1 && step.frame > 300;
        if (hits) state[bullet] = [Number(vanishes), state[bullet][1] + 1];
        return hits;
      });
      for (const bullet of impacts) step.claim(bullet, [HEALTH], undefined, () => state[HEALTH][0]++);
    };
    const initial = { 0: [0], 1: [0], [HEALTH]: [0], ...Object.fromEntries(bullets.map((id) => [id, [0, 0]])) };
    const input = (seat, tick) => Number(seat === 0 && tick < 1500 && tick % 31 < 17);
    const match = tinyMatch({ model, createGame: () => tinyGame(initial, rules), links: [LOSSY, LOSSY], input });
    match.runTo(2000);
    for (const { settledGame } of match.players) {
      const impacts = bullets.reduce((sum, bullet) => sum + settledGame.state[bullet][1], 0);
      expect(impacts).toBeGreaterThan(50);
      expect(settledGame.state[HEALTH][0]).toBe(impacts);
    }
    expect(match.errors).toEqual([]);
  });

  test('states of 512 bytes, and a claim on two of them, reach everybody, a late joiner too', () => {
    const words = () => Array(128).fill(0);
    const rules = (state, step) => {
      if (!pressed(step, 0)) return;
      state[0].fill(step.frame);
      step.moved(0);
      step.claim(0, [FIRST, SECOND], undefined, () =>
        [FIRST, SECOND].forEach((id) => state[id].fill(state[id][0] + 1)),
      );
    };
    const createGame = () => tinyGame({ 0: words(), 1: [0], [FIRST]: words(), [SECOND]: words() }, rules);
    const input = (seat, tick) => Number(seat === 0 && tick > 300 && tick < 600 && tick % 50 === 0);
    const match = tinyMatch({ model, createGame, links: [{ ...LOSSY, loss: 0.02 }, steady(60)], input });
    const [ada, bo] = match.players;
    match.server.leave(bo.peer);
    match.runTo(1200);
    bo.connect();
    match.runTo(1600);
    expect(ada.game.state[SECOND][127]).toBeGreaterThan(2);
    expect(bo.game.state).toEqual(ada.game.state);
  });

  test('4,096 props that have all moved reach a late joiner through loss', () => {
    const props = Array.from({ length: 4096 }, (_, i) => propId(i));
    const rules = (state, step) => {
      if (step.frame !== 200) return;
      for (const prop of props) {
        state[prop].fill((prop * 0x01010101) | 0);
        step.moved(prop);
      }
    };
    const initial = { 0: [0], 1: [0], ...Object.fromEntries(props.map((prop) => [prop, [0, 0, 0, 0]])) };
    const link = { rttMs: 60, jitterMs: 10, loss: 0.03 };
    const match = tinyMatch({ model, createGame: () => tinyGame(initial, rules), links: [link, link] });
    const [, bo] = match.players;
    match.server.leave(bo.peer);
    match.runTo(400);
    bo.connect();
    match.runTo(760);
    expect(props.filter((prop) => bo.game.state[prop][3] !== ((prop * 0x01010101) | 0)).length).toBe(0);
  });
});

const HEALTH = privateRecordId(0, 0);
const PURSES = [privateRecordId(0, 0), privateRecordId(1, 0)];

function hastyCoin() {
  return tinyGame({ 0: [0], 1: [0], [FIRST]: [0], [PURSES[0]]: [0], [PURSES[1]]: [0] }, (state, step) => {
    const takers = [0, 1].filter(() => step.frame >= 300 && state[FIRST][0] === 0);
    for (const seat of takers) {
      step.claim(seat, [FIRST, PURSES[seat]], undefined, () => {
        state[FIRST][0] = 1 + seat;
        state[PURSES[seat]][0]++;
      });
    }
  });
}

test('syncTest names the claim whose condition was tested too early', () => {
  expect(() => syncTest({ game: hastyCoin(), input: () => undefined, frames: 310 })).toThrow(
    /on frame 300, entity 1, avatarId\(1\), made a claim whose condition was tested before .* sharedRecordId\(0\)/,
  );
});

describe.each(['affection', 'rollback', 'predict', 'local-sync', 'algebraic'])('an input delay under %s', (model) => {
  const play = (inputDelayFrames) => {
    const rules = (state, step) => {
      for (const seat of [0, 1]) {
        state[seat][0] += pressed(step, seat);
        step.moved(seat);
      }
    };
    const createGame = () => tinyGame({ 0: [0], 1: [0] }, rules, firstIsMotion);
    const input = (seat, tick) => (tick < 600 || tick >= 900 ? 0 : seat === 0 ? 1 : 1 + (tick % 5));
    const match = tinyMatch({
      model,
      createGame,
      links: [steady(40), steady(40)],
      input,
      client: { inputDelayFrames },
    });
    const [{ game, client }, other] = match.players;
    const places = [];
    match.runTo(500);
    const whileJoining = client.stats.resimulatedFrames;
    match.runTo(1100, (tick) => (places[tick] = game.state[0][0]));
    expect(game.state).toEqual(other.game.state);
    return {
      places,
      latency: places.findIndex((x) => x > 0) - 601,
      resimulated: client.stats.resimulatedFrames - whileJoining,
    };
  };

  test.each([3, 20])('of %i frames makes a key act that much later, evenly', (frames) => {
    const { places, latency } = play(frames);
    expect(latency).toBe(play(0).latency + frames);
    expect(new Set(places.slice(650, 880).map((x, i) => x - places[649 + i]))).toEqual(new Set([1]));
  });

  if (model === 'affection' || model === 'rollback') {
    test('that covers the round trip leaves nothing to resimulate', () => {
      expect(play(0).resimulated).toBeGreaterThan(300);
      expect(play(20).resimulated).toBe(0);
    });
  }
});
