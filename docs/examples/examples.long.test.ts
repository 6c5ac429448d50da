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

test('on a slow link, each bullet that is fired at the boss from close by does damage once', () => {
  const scene = party(shooter.shooter);
  const players = scene.seat(...Array(4).fill({ rttMs: 250, jitterMs: 30, loss: 0.05 }));
  // From right under it, no bullet can miss.
  const close = ({
    me,
    bodies: {
      boss: [boss],
    },
  }) => {
    const [x, y] = [boss.x - me.x, boss.y - me.y];
    return { x: x / 20, y: y / 20, fire: Math.hypot(x, y) < 15 };
  };
  for (const player of players) player.input = () => close(player.view);
  scene.run(6);
  for (const player of players) player.input = () => ({});
  scene.run(1.5);
  const shots = players.flatMap(({ events, client }) =>
    events.filter(({ type, seat }) => type === 'shot' && seat === client.seat),
  );
  const ids = new Set(shots.map(({ id }) => id));
  expect(ids.size).toBeGreaterThan(10);
  expect(shooter.BOSS_HEALTH - scene.host.records.fight.health).toBe(ids.size);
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
