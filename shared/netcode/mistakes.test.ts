// Each mistake that a hand-written game or its host can make gets an error that names the entity and the rule.
import { describe, expect, test, vi } from 'vitest';
import { avatarId, connectedPair, createClient, createServer, MODELS, privateRecordId, propId } from './index';
import { seatRecordId, SETUP_RECORD, sharedRecordId, syncTest } from './index';
import { steady, tinyGame, tinyMatch } from './testing/tiny-match';

const [COIN, DOOR, BO_PURSE] = [sharedRecordId(0), sharedRecordId(1), privateRecordId(1, 0)];
const INITIAL = { 0: [0], 1: [0], [propId(2)]: [0], [COIN]: [0], [DOOR]: [0], [BO_PURSE]: [0], [SETUP_RECORD]: [0] };
const still = () => tinyGame(INITIAL, () => {});

test('every id is its own, and one out of range is refused', () => {
  const upTo = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const ids = [
    ...[upTo(16, avatarId), upTo(4096, propId), upTo(256, sharedRecordId), upTo(16, seatRecordId), SETUP_RECORD],
    upTo(64, (i) => privateRecordId(i >> 2, i % 4)),
  ].flat();
  expect(new Set(ids).size).toBe(ids.length);
  expect([propId(0), propId(111), privateRecordId(0, 0), sharedRecordId(0)]).toEqual([16, 127, 128, 209]);
  expect(() => propId(4096)).toThrow('there is no prop 4096: they are numbered from 0 to 4095');
  expect(() => privateRecordId(0, 4)).toThrow('there is no private record 4: they are numbered from 0 to 3');
  expect(() => sharedRecordId(-1)).toThrow('there is no shared record -1');
  expect(() => avatarId(1.5)).toThrow('there is no seat 1.5');
});

describe.each(['affection', 'naive', 'rollback'])('under %s', (model) => {
  test.each([129, 5000])('a state of %i words is too long', (words) => {
    const game = tinyGame({ [propId(2)]: Array(words).fill(0) }, () => {});
    expect(() => createClient({ model, game, connection: connectedPair()[0], input: () => new Uint8Array() })).toThrow(
      /entity 18, propId\(2\), saved \d+ bytes, and a state has from 1 to 512/,
    );
  });

  test('a 17th seat is refused, and the server goes on', () => {
    const server = createServer({ model, createGame: still });
    expect(() => server.assign(16, server.join(connectedPair()[0]))).toThrow('there is no seat 16');
    expect(() => server.vacate(16)).toThrow('there is no seat 16');
    expect(() => server.publish(SETUP_RECORD, new Uint8Array(513))).toThrow(/SETUP_RECORD, was published with 513/);
    for (const nowMs of [0, 100]) server.tick(nowMs);
    expect(server.frame).toBe(12);
  });
});

test.each(MODELS.map((model, i) => [model, MODELS[(i + 1) % MODELS.length]]))(
  'a client of %s tells that its server is of %s',
  (model, serverModel) => {
    const [near, far] = connectedPair();
    const server = createServer({ model: serverModel, createGame: still });
    const client = createClient({ model, game: still(), connection: near, input: () => new Uint8Array() });
    server.assign(0, server.join(far));
    const play = () => {
      for (let nowMs = 0; nowMs < 500; nowMs += 8) {
        server.tick(nowMs);
        client.update(nowMs);
      }
    };
    expect(play).toThrow(`this client's model is ${model} and its server's is ${serverModel}`);
  },
);

const MISTAKES = {
  'a forgotten moved': [
    (state) => state[propId(2)][0]++,
    /entity 18, propId\(2\), changed in a step that did not call moved/,
  ],
  'a write of an unlisted record': [
    (state, step) => step.claim(0, [COIN], undefined, () => state[DOOR][0]++),
    /sharedRecordId\(1\), changed outside a claim that lists it/,
  ],
  'a write with no claim': [(state) => state[DOOR][0]++, /sharedRecordId\(1\), changed outside a claim/],
  'a save that isValid refuses': [
    (state, step) => step.claim(0, [COIN], undefined, () => (state[COIN][0] = 200)),
    /sharedRecordId\(0\), saved a state that isValid refuses/,
  ],
  "a write of another seat's record": [
    (state, step) => step.claim(0, [BO_PURSE], undefined, () => state[BO_PURSE][0]++),
    /privateRecordId\(1, 0\), was written by a claim of seat 0: under affection only its own seat may/,
    ['affection'],
  ],
  "a write of the host's record": [
    (state, step) => step.claim(0, [SETUP_RECORD], undefined, () => state[SETUP_RECORD][0]++),
    /SETUP_RECORD, was written by a claim, and only the host may/,
    ['affection'],
  ],
};

describe.each(Object.entries(MISTAKES))('%s', (_, [make, words, models = ['affection', 'predict', 'rollback']]) => {
  const createGame = () =>
    tinyGame(
      INITIAL,
      (state, step) => step.frame === 200 && make(state, step),
      () => ({ isValid: (_, bytes) => bytes[0] < 100 }),
    );

  test('fails syncTest', () => {
    expect(() => syncTest({ game: createGame(), input: () => undefined, frames: 220 })).toThrow(words);
  });

  test.each(models)('is told under %s, and the game goes on', (model) => {
    const match = tinyMatch({ model, createGame, links: [steady(40)] });
    match.runTo(400);
    expect(match.errors[0]).toMatch(words);
    expect(match.players[0].client.frame).toBeGreaterThan(390);
  });
});

test('with no onError, a mistake is printed once', () => {
  const print = vi.spyOn(console, 'error').mockImplementation(() => {});
  const server = createServer({ model: 'naive', createGame: () => tinyGame(INITIAL, (state) => state[0][0]++) });
  for (const nowMs of [0, 100, 200]) server.tick(nowMs);
  expect(print.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining('avatarId(0), changed')]);
  print.mockRestore();
});
