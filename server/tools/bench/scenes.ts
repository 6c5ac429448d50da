/** The scenes on which the figures are taken. In all of them a ball that slows down is sent off again. */
import type { Layout } from '../../../shared/game/arenas/arena';
import { heapOf, trayOf } from '../../../shared/game/arenas/tray';
import { RestlessGame, STANDARD_SCENE } from '../../../shared/sim/standard-scene';
import type { Scene } from './played-scene';

const link = { rttMs: 150, jitterMs: 0, loss: 0 };

export const STANDARD: Scene = {
  ...STANDARD_SCENE,
  createGame: () => new RestlessGame(),
  link,
  warmUpSeconds: 5,
  seconds: 20,
};

export const CROWDED: Scene = { ...STANDARD, players: 16, props: 100, warmUpSeconds: 2, seconds: 5 };

export const PIT: Scene = { ...STANDARD, arena: 'ballpit', props: 1000, warmUpSeconds: 2, seconds: 3 };

function bare(layout: Layout, players: number, props: number): Scene {
  return { ...PIT, players, props, createGame: () => new RestlessGame(() => layout) };
}

/** A walled square, whose floor grows with its balls. */
export const tray = (players: number, balls: number): Scene => bare(trayOf(balls), players, balls);

/** The worst case: four layers of balls, so that news of any body can reach all the others. */
export const HEAP: Scene = { ...bare(heapOf(400), 4, 400), seconds: 2 };
