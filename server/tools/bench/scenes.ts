/** The scenes on which the figures are taken. In all of them a ball that slows down is sent off again. */
import type { Layout, Solid } from '../../../shared/game/arenas/arena';
import { arenaFor } from '../../../shared/game/arenas/index';
import { LOOSE_BALL, MARBLE_RADIUS } from '../../../shared/game/tuning';
import type { Vec3 } from '../../../shared/game/view';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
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

/** A walled square, whose floor grows with its bodies. */
export function pen(players: number, props: number, squareMetresPerBody: number): Scene {
  const layout = penLayout(players, props, squareMetresPerBody);
  return { ...STANDARD, players, props, createGame: () => new RestlessGame(() => layout) };
}

/** The worst case: a pen with floor for only half of its bodies, which so lie on each other. */
export const HEAP: Scene = { ...pen(4, 100, (2 * LOOSE_BALL.radius) ** 2 / 2), warmUpSeconds: 2, seconds: 2 };

function box(position: Vec3, halfSize: Vec3, surface: Solid['surface']): Solid {
  return { shape: { kind: 'box', halfSize }, position, rotation: [0, 0, 0, 1], surface };
}

/** The bodies start on a grid, in layers if they must. There are gems in the middle, and in that of each quarter. */
function penLayout(players: number, props: number, squareMetresPerBody: number): Layout {
  const bodies = players + props;
  const half = Math.sqrt(bodies * squareMetresPerBody) / 2;
  const columns = Math.min(Math.ceil(Math.sqrt(bodies)), Math.floor(half / LOOSE_BALL.radius));
  const across = (index: number): number => (((index % columns) + 0.5) / columns) * 2 * half - half;
  const spot = (index: number, height: number): Vec3 => {
    const layer = Math.floor(index / columns ** 2);
    return [across(index), height + 2 * LOOSE_BALL.radius * layer, across(Math.floor(index / columns))];
  };
  const meadow = arenaFor('meadow', 'hunt');
  const cluster = (x: number, z: number): Vec3[] => meadow.gemSites[0].map((gem) => [gem[0] + x, 0.6, gem[2] + z]);
  const walls = [-1, 1].flatMap((side) => [
    box([side * (half + 1), 6, 0], [1, 6, half + 2], 'wall'),
    box([0, 6, side * (half + 1)], [half + 2, 6, 1], 'wall'),
  ]);
  return {
    ...meadow,
    solids: [box([0, -1, 0], [half + 2, 1, half + 2], 'floor'), ...walls],
    starts: Array.from({ length: MAX_SEATS }, (_, seat) => ({ position: spot(seat, MARBLE_RADIUS), facing: [0, -1] })),
    ballSpots: Array.from({ length: props }, (_, ball) => spot(players + ball, 0)),
    gemSites: [cluster(0, 0), ...[-1, 1].flatMap((x) => [-1, 1].map((z) => cluster((x * half) / 2, (z * half) / 2)))],
    pads: [],
    looseBalls: 0,
    radius: 1.5 * half + 3,
  };
}
