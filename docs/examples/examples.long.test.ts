import { spawnSync } from 'node:child_process';
import { checkGame, MODELS } from 'marble-netcode';
import { expect, test } from 'vitest';
import { party } from '../../shared/netcode/testing/party';
import { steady } from '../../shared/netcode/testing/tiny-match';
import * as boxes from './boxes/game';
import * as shooter from './shooter/game';

test.each(MODELS)('the shooter keeps every rule under %s, on every link', (model) => {
  const { broken, runs } = checkGame(shooter.shooter, { input: shooter.bot, models: [model], seconds: 3, players: 3 });
  expect([broken, runs.length]).toEqual([[], 7]);
});

test.each(MODELS)('the boxes keep every rule under %s', (model) => {
  const { broken, runs } = checkGame(boxes.boxes, {
    input: boxes.bot,
    models: [model],
    links: ['harsh'],
    seconds: 3,
    players: 3,
  });
  expect([broken, runs.length]).toEqual([[], 1]);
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

test("the tutorial's check passes as printed", () => {
  const { status, stdout } = spawnSync(process.execPath, ['--import', 'tsx', 'docs/tutorial/check.ts'], {
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/\| algebraic +\| +0 \|.* \[\]/);
  expect(status).toBe(0);
});
