/** How a client's memory grows from 100 balls to 1,000. */
import { footprint } from '../../../shared/sim/footprint';
import type { Row } from './measure';
import { PlayedScene } from './played-scene';
import { tray } from './scenes';

function kilobytesWith(balls: number): number {
  const scene = tray(2, balls);
  const game = scene.createGame();
  // With no seconds to time, the first call plays it all.
  const { value: client } = new PlayedScene(scene).recordings[1].replay(game, 0).next();
  return footprint(client, [game.state.arena, game.state.terrain]) / 1000;
}

export function memoryGrowth(): Row {
  return {
    name: "A client's memory, 1,000 balls",
    value: kilobytesWith(1000),
    baseline: '100 at the same density',
    baselineValue: kilobytesWith(100),
    unit: 'kB',
    target: 12,
  };
}
