/** How a client's memory grows from 8 bodies to 80. Four of them are marbles in both, and the floor grows with the rest. */
import { footprint } from '../../../shared/sim/footprint';
import type { Row } from './measure';
import { PlayedScene } from './played-scene';
import { pen } from './scenes';

const PLAYERS = 4;
/** About the standard scene's. */
const SQUARE_METRES_PER_BODY = 36;

function kilobytesWith(bodies: number): number {
  const scene = { ...pen(PLAYERS, bodies - PLAYERS, SQUARE_METRES_PER_BODY), seconds: 5 };
  const game = scene.createGame();
  // With no seconds to time, the first call plays it all.
  const { value: client } = new PlayedScene(scene).recordings[PLAYERS - 1].replay(game, 0).next();
  return footprint(client, [game.state.arena, game.state.terrain]) / 1000;
}

export function memoryGrowth(): Row {
  return {
    name: "A client's memory, 80 bodies",
    value: kilobytesWith(80),
    baseline: '8 at the same density',
    baselineValue: kilobytesWith(8),
    unit: 'kB',
    target: 12,
  };
}
