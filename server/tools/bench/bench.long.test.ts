import { expect, test, vi } from 'vitest';
import { MarbleGame } from '../../../shared/game/marble-game';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { namedLink } from '../../../shared/netcode/core/link-conditioner';
import { MODELS } from '../../../shared/netcode/model-names';
import { censusOf } from './census';
import { cpuMsPerSlice } from './measure';
import { PlayedScene } from './played-scene';
import { isMissed, linesOf, tableOf } from './report';
import { STANDARD } from './scenes';
import { schemaBytesPerSecond } from './schema-bytes';
import { stockCannon } from './stock-cannon';
import { playOn } from './stock-engine';
import { stockRapier } from './stock-rapier';

const scene = { ...STANDARD, players: 2, warmUpSeconds: 2, seconds: 1 };
const played = new PlayedScene(scene);

function playAll(slices) {
  for (const slice of slices) slice();
}

test('a replayed client must end where the recorded one did', () => {
  const game = scene.createGame();
  playAll(played.recordings[1].replay(game, 1));
  expect(game.pose(1).position).toEqual(played.recordings[1].player.session.game.pose(1).position);
  expect(() => playAll(played.recordings[1].replay(new MarbleGame(), 1))).toThrow(/ends otherwise/);
});

test.each(MODELS)('a client of %s can be replayed, on a link that loses packets', (model) => {
  const game = scene.createGame();
  const [, recording] = new PlayedScene({ ...scene, model, link: namedLink('internet', 0) }).recordings;
  playAll(recording.replay(game, 1));
  expect(game.view(0)).toEqual(recording.player.session.game.view(0));
});

test('the match with no network is the match that was played', () => {
  const game = played.gameAtStart();
  playAll(played.alone(game));
  const aSecondLater = new PlayedScene({ ...scene, warmUpSeconds: 3 }).gameAtStart();
  expect(game.view(0)).toEqual(aSecondLater.view(0));
});

test('all bodies move, and Schema sends fewer bytes when the balls rest', () => {
  const resting = new PlayedScene({ ...scene, createGame: () => new MarbleGame() });
  expect(censusOf(played).moving).toBeGreaterThan(0.99);
  expect(censusOf(resting).moving).toBeLessThan(0.5);
  expect(schemaBytesPerSecond(resting)).toBeLessThan(schemaBytesPerSecond(played) / 2);
});

test.each([stockRapier, stockCannon])('on %o the bodies keep moving, on the arena', (createEngine) => {
  const engine = createEngine();
  const [addBody, step] = [vi.spyOn(engine, 'addBody'), vi.spyOn(engine, 'step')];
  playAll(playOn(engine, played));
  const bodies = addBody.mock.results.map(({ value }) => value);
  const rolling = bodies.filter(({ position, velocity }) => position.y > 0 && Math.hypot(velocity.x, velocity.z) > 0.5);
  expect(step).toHaveBeenCalledTimes(1 + FRAMES_PER_SECOND);
  expect(bodies).toHaveLength(scene.players + scene.props);
  expect(rolling.length).toBeGreaterThan(0.75 * bodies.length);
});

test('works take turns, only their slices are timed, and the first round does not count', ({ onTestFinished }) => {
  let clockMs = 0;
  const cpuUsage = vi.spyOn(process, 'cpuUsage');
  cpuUsage.mockImplementation((since) => ({ user: clockMs * 1000 - (since?.user ?? 0), system: 0 }));
  onTestFinished(() => cpuUsage.mockRestore());
  const order = [];
  const work = (name, timesMs) =>
    function* () {
      for (const ms of timesMs) {
        clockMs += 1000;
        yield () => (clockMs += order.push(name) === 1 ? 500 : ms);
      }
    };
  expect(cpuMsPerSlice([work('a', [1, 2, 6]), work('b', [10])], 3)).toEqual([3, 10]);
  expect(order.join('')).toBe('abaa'.repeat(3));
});

test('a missed target is said so on the terminal and in the docs', () => {
  const row = { name: 'Step', unit: 'µs', baseline: 'stock', baselineValue: 100, target: 1 / 4 };
  expect([25, 26, NaN].map((value) => isMissed({ ...row, value }))).toEqual([false, true, true]);
  expect(linesOf({ ...row, value: 50 })).toContain('2x less. The target is 4x less: MISSED');
  expect(tableOf([{ ...row, value: 50 }])[1]).toEqual([
    'Step',
    '50 µs',
    '100 µs: stock',
    '2x less',
    '4x less, **missed**',
  ]);
});
