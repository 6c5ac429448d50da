/** How a client's cost grows from 8 bodies to 80. Four of them are marbles in both, and the floor grows with the rest. */
import type { Layout, Solid } from '../../../shared/game/arenas/arena';
import { arenaFor } from '../../../shared/game/arenas/index';
import { MARBLE_RADIUS } from '../../../shared/game/tuning';
import type { Vec3 } from '../../../shared/game/view';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { footprint } from '../../../shared/sim/footprint';
import { RestlessGame } from '../../../shared/sim/standard-scene';
import { leastCpuMs, type Row } from './measure';
import { RecordedScene } from './scene';

const PLAYERS = 4;
const SECONDS = 20;
/** About the standard scene's. */
const SQUARE_METRES_PER_BODY = 36;

function box(position: Vec3, halfSize: Vec3, surface: Solid['surface']): Solid {
  return { shape: { kind: 'box', halfSize }, position, rotation: [0, 0, 0, 1], surface };
}

/** A walled square, with the bodies on a grid and a cluster of gems in the middle of each quarter. */
function pen(bodies: number): Layout {
  const half = Math.sqrt(bodies * SQUARE_METRES_PER_BODY) / 2;
  const columns = Math.ceil(Math.sqrt(bodies));
  const across = (index: number): number => (((index % columns) + 0.5) / columns) * 2 * half - half;
  const spot = (index: number, height: number): Vec3 => [across(index), height, across(Math.floor(index / columns))];
  const meadow = arenaFor('meadow', 'hunt');
  const cluster = (x: number, z: number): Vec3[] => meadow.gemSites[0].map((gem) => [gem[0] + x, 0.6, gem[2] + z]);
  const walls = [-1, 1].flatMap((side) => [
    box([side * (half + 1), 3, 0], [1, 3, half + 2], 'wall'),
    box([0, 3, side * (half + 1)], [half + 2, 3, 1], 'wall'),
  ]);
  return {
    ...meadow,
    solids: [box([0, -1, 0], [half + 2, 1, half + 2], 'floor'), ...walls],
    starts: Array.from({ length: MAX_SEATS }, (_, seat) => ({ position: spot(seat, MARBLE_RADIUS), facing: [0, -1] })),
    ballSpots: Array.from({ length: bodies }, (_, ball) => spot(PLAYERS + ball, 0)),
    gemSites: [cluster(0, 0), ...[-1, 1].flatMap((x) => [-1, 1].map((z) => cluster((x * half) / 2, (z * half) / 2)))],
    pads: [],
    looseBalls: 0,
    radius: 1.5 * half + 3,
  };
}

export function growth(): Row[] {
  const scenes = [8, 80].map((bodies) => {
    const layout = pen(bodies);
    return new RecordedScene({
      ...{ mode: 'hunt', arena: 'meadow', players: PLAYERS, props: bodies - PLAYERS, seconds: SECONDS, seed: 1 },
      link: { rttMs: 150, jitterMs: 0, loss: 0 },
      createGame: () => new RestlessGame(() => layout),
    });
  });
  const cpuMs = leastCpuMs(scenes.map((scene) => () => scene.replayClient().play));
  const kilobytes = scenes.map((scene) => {
    const { session, play } = scene.replayClient();
    play();
    return footprint(session, [session.game.state.arena, session.game.state.terrain]) / 1000;
  });
  const baseline = '8 bodies at the same density';
  return [
    {
      name: "A client's second with 80 bodies",
      baseline,
      baselineValue: cpuMs[0] / SECONDS,
      value: cpuMs[1] / SECONDS,
      unit: 'ms',
    },
    {
      name: "A client's memory with 80 bodies",
      baseline,
      baselineValue: kilobytes[0],
      value: kilobytes[1],
      unit: 'kB',
    },
  ];
}
