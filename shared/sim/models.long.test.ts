// The server-authoritative models with the real game.
import { describe, expect, test } from 'vitest';
import { EventKind } from '../game/events';
import { NEUTRAL_INPUT } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { ARENA_MODES } from '../game/setup';
import { POWER_UPS } from '../game/view';
import { restoreState, saveState } from '../netcode/core/states';
import { namedLink } from '../netcode/core/link-conditioner';
import { MODELS } from '../netcode/model-names';
import { Match } from './match';
import { simulate } from './simulate';
import { distance } from './track';

const steady = (rttMs) => ({ rttMs, jitterMs: 0, loss: 0 });

/** Changes the server's game behind the clients' backs. */
function meddle({ server }, entities, change) {
  const game = new MarbleGame();
  for (const entity of game.entities) restoreState(game, entity, server.trueState(entity));
  change(game);
  for (const entity of entities(game)) server.publish(entity, saveState(game, entity));
}

const authorityModels = MODELS.filter((model) => model !== 'affection');

test.each(authorityModels.flatMap((model) => ARENA_MODES.map((mode) => [model, mode])))(
  '%s converges on harsh in %s',
  (model, mode) => {
    const links = [0, 1, 2, 3].map((player) => namedLink('harsh', player));
    const report = simulate({
      model,
      mode,
      arena: 'meadow',
      links,
      seconds: mode === 'hunt' ? 10 : 20,
      seed: 1,
      level: 'hard',
    });
    expect(report.violations).toEqual([]);
    expect(report.awards).toBeGreaterThan(0);
  },
);

test('predict takes the whole state at rest, so that a replaced part does not wake the marble again', () => {
  const links = [0, 1].map((player) => namedLink('internet', player));
  expect(simulate({ model: 'predict', mode: 'hunt', arena: 'meadow', links, seconds: 6, seed: 1 }).violations).toEqual(
    [],
  );
});

describe.each(['naive', 'local-sync'])('under %s, a shove aimed at what a 150 ms player sees', (model) => {
  function shoveAtPassingMarble(lagCompensationFrames) {
    const events = [];
    const watcher = { onSettled: (player, _, settled) => player.seat === 0 && events.push(...settled) };
    const match = new Match({
      model,
      mode: 'hunt',
      arena: 'meadow',
      props: 0,
      seed: 1,
      lagCompensationFrames,
      watcher,
    });
    const [shooter, target] = [150, 10].map((rttMs) => match.join(steady(rttMs)));
    match.startRound(60, 0);
    for (const player of match.players) player.letGo();
    match.run(3);
    const height = shooter.session.game.pose(0).position.y;
    meddle(
      match,
      (game) => [0, 1, game.state.seats[0].held.id],
      (game) => {
        game.place(0, [0, height, 2], [0, 0, 0]);
        game.place(1, [-6, height, 0], [11, 0, 0]);
        const { held, currentStamp } = game.state.seats[0];
        held.write(currentStamp, { kind: POWER_UPS.indexOf('shove') + 1 });
      },
    );
    target.steer = () => ({ ...NEUTRAL_INPUT, moveX: 1 });
    shooter.steer = () => {
      const [x, , z] = shooter.session.easing.drawnPosition(1);
      return { ...NEUTRAL_INPUT, use: Math.abs(x) < 0.2 && Math.abs(z) < 0.2, aimZ: -1 };
    };
    match.run(2);
    expect(events).toContainEqual(expect.objectContaining({ kind: EventKind.usePowerUp, subject: 0 }));
    return events.filter(({ kind }) => kind === EventKind.shove).map(({ object }) => object);
  }

  test('hits with lag compensation', () => expect(shoveAtPassingMarble(undefined)).toEqual([1]));
  test('misses without', () => expect(shoveAtPassingMarble(0)).toEqual([]));
  test('misses if the rewind is bounded below that latency', () => expect(shoveAtPassingMarble(4)).toEqual([]));
});

describe('algebraic reconciliation at a contact', () => {
  /** How many frames after an unpredicted bounce the client's marble is still being corrected. */
  function framesOfCorrections(model, fallbackFrames) {
    const match = new Match({ model, mode: 'hunt', arena: 'meadow', props: 0, seed: 1 });
    const player = match.join(steady(200));
    player.session.client.tuning.fallbackFrames = fallbackFrames;
    player.letGo();
    match.startRound(60, 0);
    match.run(3);
    const { x, y, z } = player.session.game.pose(0).position;
    meddle(
      match,
      () => [0],
      (game) => game.state.piece(0).body.setMotion([x, y, z], [0, 5, 0], [0, 0, 0]),
    );
    let last = 0;
    const start = match.server.frame;
    player.ownCorrections.add = (metres) => metres > 0.001 && (last = match.server.frame - start);
    match.run(10);
    return { last, error: distance(player.session.easing.drawnPosition(0), [x, y, z]) };
  }

  test('as defined, corrections go on long after a replay would be done', () => {
    expect(framesOfCorrections('local-sync').last).toBeLessThan(24);
    expect(framesOfCorrections('algebraic', Infinity).last).toBeGreaterThan(96);
  });

  test('the fallback ends them within half a second of the first', () => {
    const { last, error } = framesOfCorrections('algebraic', undefined);
    expect(last).toBeLessThan(24 + 60);
    expect(error).toBeLessThan(0.01);
  });
});
