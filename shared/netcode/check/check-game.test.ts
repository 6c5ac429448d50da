// A check that cannot fail proves nothing, so most of these games are broken on purpose.
import { expect, test } from 'vitest';
import { checkGame, defineGame, field, MODELS, sharedRecordId } from '../index';
import { firstIsMotion, tinyGame } from '../testing/tiny-match';
import { RULES } from './scene';

const QUICK = { seconds: 3, players: 3, links: ['internet'] };
const schema = {
  input: { run: field.int(-1, 1) },
  player: { fields: { x: field.float() }, record: { steps: field.int(0, 1e6) } },
  events: ['turn'],
};
const walk = (pace = () => 1) =>
  defineGame(schema, {
    step(world) {
      for (const player of world.players) {
        player.x += player.input.run * pace(world);
        if (player.input.run !== 0 && world.tick % 10 === 0) world.modify(player, player.record, { steps: { add: 1 } });
        if (player.input.run !== 0 && world.tick % 30 === 0) world.emit('turn', player);
      }
    },
  });
const rulesOf = ({ broken }) => [...new Set(broken.map(({ rule }) => rule))];

test('a sound game breaks nothing, and the table tells the models apart', () => {
  const { broken, runs, table } = checkGame(walk(), QUICK);
  expect(broken).toEqual([]);
  const [affection, naive] = runs;
  expect(runs.map(({ model }) => model)).toEqual(MODELS);
  expect(affection.othersError).toBeLessThan(naive.othersError / 2);
  expect(naive).toMatchObject({ ownCorrection: 0, eventsShown: 1 });
  for (const name of ['bytesUp', 'bytesDown', 'clientMs', 'serverMs']) expect(naive[name]).toBeGreaterThan(0);
  expect(table.split('\n').map((line) => line.split('|')[1].trim())).toEqual(['Model', '-'.repeat(10), ...MODELS]);
});

test('a step that reads what is not saved breaks resimulation, and the one history', () => {
  let calls = 0;
  const report = checkGame(
    walk(() => ++calls % 7),
    { ...QUICK, models: ['affection'] },
  );
  expect(report.broken[0]).toEqual({
    rule: 'a step that is run again comes out the same',
    message: expect.stringMatching(/^the player in seat \d differs when tick \d+ is resimulated: .* no Math.random/),
  });
  expect(report.broken).toContainEqual({
    rule: RULES.divergedFrames,
    message: expect.stringMatching(/^on tick \d+, player \d has the player in seat \d otherwise/),
    model: 'affection',
    link: 'internet',
  });
});

test('an error in the rules is named, and the other matches are still played', () => {
  const report = checkGame(
    walk(({ tick }) => (tick > 100 ? NaN : 1)),
    { ...QUICK, models: ['affection', 'naive'] },
  );
  expect(report.broken.map(({ model, message }) => [model, message])).toEqual(
    [undefined, 'affection', 'naive'].map((model) => [
      model,
      expect.stringContaining('player.x is NaN, and must be a finite number'),
    ]),
  );
});

test.each([
  [0, ({ players }) => players[0].x],
  [16, ({ players }) => players.length > 8 && players[99].x],
])('a game that throws only with %i players is found', (count, step) => {
  const [{ message }] = checkGame(defineGame(schema, { step }), { ...QUICK, models: ['naive'] }).broken;
  expect(message).toContain(`(with ${count} players)`);
});

test('it does what the host would, and says how the records ended', () => {
  const records = { round: { fields: { isOn: field.bool(), ticks: field.int(0, 1e6) } } };
  const step = (world) => world.records.round.isOn && world.modify(world, world.records.round, { ticks: { add: 1 } });
  const host = (host, second) => second === 2 && host.write('round', { isOn: true });
  const { broken, runs } = checkGame(defineGame({ ...schema, records }, { step }), {
    ...QUICK,
    models: ['affection', 'naive'],
    host,
  });
  expect(broken).toEqual([]);
  for (const run of runs) expect(run.records.round.ticks).toBeGreaterThan(100);
});

const COIN = sharedRecordId(0);
const handWritten = (rules, extras = firstIsMotion) => ({
  createGame: () => tinyGame({ 0: [0, 0], 1: [0, 0], 2: [0, 0], [COIN]: [0] }, rules, extras),
  input: (_seat, frame) => Uint8Array.of(frame % 40 < 20 ? 1 : 0),
});
const run = (state, step) => {
  for (const seat of [0, 1, 2]) {
    state[seat][0] += step.input(seat)[0] ?? 0;
    step.moved(seat);
  }
};

test('a hand-written game is checked too, and its mistakes are named', () => {
  expect(checkGame(handWritten(run), QUICK).broken).toEqual([]);
  const forgetful = handWritten((state, step) => run(state, { ...step, moved: () => {} }));
  expect(checkGame(forgetful, { ...QUICK, models: ['naive'] }).broken).toContainEqual(
    expect.objectContaining({ model: 'naive', message: expect.stringContaining('did not call moved') }),
  );
});

test('a claim that only one machine makes was not earned', () => {
  let games = 0;
  const game = {
    ...handWritten(run),
    createGame() {
      // The first two are the sync test's and the observers'.
      const isOdd = ++games > 2;
      return handWritten(
        (state, step) => isOdd && step.frame === 300 && step.claim(0, [COIN], undefined, () => state[COIN][0]++),
      ).createGame();
    },
  };
  expect(rulesOf(checkGame(game, { ...QUICK, models: ['affection'] }))).toEqual([RULES.unearnedAwards]);
});

test('a prediction that stays wrong is found after rest, though the settled history is right', () => {
  const hurt = (state, step) => {
    if (step.input(2)[0] === 1) state[0][1] = 1;
    step.moved(0);
  };
  let games = 0;
  // The fourth is the first player's, after those of the sync test, the server and the observers.
  const blind = (state) => ({
    motion: { ...firstIsMotion(state).motion, agrees: ++games === 4 ? () => true : undefined },
  });
  const options = { ...QUICK, models: ['local-sync'] };
  const tapped = (game) => ({
    ...game,
    input: (seat, frame) => Uint8Array.of(Number(seat === 2 && frame % 200 === 1)),
  });
  expect(rulesOf(checkGame(tapped(handWritten(hurt)), options))).toEqual([]);
  expect(rulesOf(checkGame(tapped(handWritten(hurt, blind)), options))).toEqual([RULES.divergedEntities]);
});

test('wrong options are refused', () => {
  expect(() => checkGame(walk(), { models: ['rolback'] })).toThrow('there is no model named "rolback"');
  expect(() => checkGame(walk(), { links: [] })).toThrow('choose among lan, wifi');
  expect(() => checkGame(walk(), { players: 17 })).toThrow('players is 17');
  expect(() => checkGame({})).toThrow('checkGame takes what defineGame returned');
});
