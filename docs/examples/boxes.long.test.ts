import { checkGame, MODELS } from 'marble-netcode';
import { expect, test } from 'vitest';
import { party } from '../../shared/netcode/testing/party';
import { steady } from '../../shared/netcode/testing/tiny-match';
import * as boxes from './boxes/game';

test('the boxes keep every rule under every model', () => {
  const { broken, runs } = checkGame(boxes.boxes, { input: boxes.bot, links: ['harsh'], seconds: 3, players: 3 });
  expect([broken, runs.length]).toEqual([[], MODELS.length]);
});

test.each(['affection', 'rollback'])('under %s, resting boxes cause no rollbacks, also for a late joiner', (model) => {
  const scene = party(boxes.boxes, { model });
  const [ada] = scene.seat(steady(100));
  ada.input = () => ({ z: -1 });
  scene.run(0.9);
  ada.input = () => ({});
  scene.run(8);
  const [bo] = scene.seat(steady(100));
  scene.run(6);
  const rollbacks = () => [ada, bo].map(({ client }) => client.stats.rollbacks);
  const before = rollbacks();
  scene.run(3);
  expect(rollbacks()).toEqual(before);
  expect(ada.view.bodies.box.some(({ toucher }) => toucher === 0)).toBe(true);
  expect(bo.view.bodies.box).toEqual(ada.view.bodies.box);
});
