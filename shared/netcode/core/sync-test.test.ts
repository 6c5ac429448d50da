import { expect, test } from 'vitest';
import { RailGame, scoreOf, steer } from '../testing/rail-game';
import { syncTest } from './sync-test';

const layout = {
  avatars: [
    [0, 0],
    [0, 200],
  ],
  balls: [[0, 100]],
  pickups: [{ kind: 'gem', x: 50, returnsAfter: 20 }],
};
const input = (seat, frame) => steer(frame % 60 < 30 ? 5 - 10 * seat : -4);

function brokenBy(fault) {
  const game = new RailGame(layout);
  const step = game.step.bind(game);
  game.step = (context) => {
    step(context);
    fault(game, context);
  };
  return () => syncTest({ game, input, frames: 200 });
}

test('a sound game passes', () => {
  expect(brokenBy(() => {})).not.toThrow();
});

test('state that is not saved fails', () => {
  let steps = 0;
  const run = brokenBy((game, step) => {
    game.state.get(0)[1] += ++steps % 2;
    step.moved(0);
  });
  expect(run).toThrow('body 0 differs when frame 1 is resimulated');
});

test('a move that is not reported fails', () => {
  expect(brokenBy((game, { frame }) => frame === 100 && game.state.get(16)[0]++)).toThrow('body 16 differs');
});

test('a record changed outside a claim fails', () => {
  expect(brokenBy((game, { frame }) => frame === 100 && game.state.get(scoreOf(3))[0]++)).toThrow(
    /^record \d+ differs/,
  );
});
