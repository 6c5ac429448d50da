import { expect, test } from 'vitest';
import { Bot } from '../game/bots/bot';
import { encodeInput } from '../game/input';
import { MarbleGame, MATCH_BALL_ID } from '../game/marble-game';
import { encodeSeat, encodeSetup } from '../game/setup';
import { isBody, seatRecordId, SETUP_RECORD } from '../netcode/core/entities';
import { restoreState } from '../netcode/core/states';
import { syncTest } from '../netcode/core/sync-test';

const FRAMES = 1800;

function runSyncTest(game, mode, arena) {
  restoreState(
    game,
    SETUP_RECORD,
    encodeSetup({ round: 1, mode, arena, warmUp: false, startFrame: 20, endFrame: FRAMES - 60, seed: 1 }),
  );
  const bots = [0, 1, 2, 3].map((seat) => {
    restoreState(game, seatRecordId(seat), encodeSeat({ occupant: seat + 1, team: seat % 2 }));
    return new Bot(seat, 'hard', 1);
  });
  // A pit's balls are not in these arenas, and saving them all on every frame would be most of the work.
  game.entities = game.entities.filter((entity) => !isBody(entity) || entity <= MATCH_BALL_ID);
  syncTest({
    game,
    frames: FRAMES,
    rewindFrames: 4,
    input: (seat, frame) => bots[seat] && encodeInput(bots[seat].think(game, frame)),
  });
}

test.each([
  ['hunt', 'meadow'],
  ['sumo', 'crater'],
  ['ball', 'foundry'],
])('a round of %s in %s resimulates exactly on every frame', (mode, arena) => {
  const game = new MarbleGame();
  runSyncTest(game, mode, arena);
  expect(game.view(FRAMES).phase).toBe('podium');
  if (mode === 'hunt') expect(game.scores().some(({ points }) => points > 0)).toBe(true);
});

test('a game that forgets to restore spin fails', () => {
  class ForgetfulGame extends MarbleGame {
    restore(entity, from) {
      const { angularVelocity } = this.state.seats[0].body;
      const spin = angularVelocity.clone();
      super.restore(entity, from);
      angularVelocity.copy(spin);
    }
  }
  expect(() => runSyncTest(new ForgetfulGame(), 'hunt', 'meadow')).toThrow(/body 0 differs when frame \d+/);
});
