/** What a player could get to, with every jump, drop, launch pad, platform and power-up that the arena has. */
import { GRAVITY, JUMP_SPEED, MARBLE_RADIUS, PICKUP_REACH, TOP_ROLLING_SPEED } from '../../../tuning';
import type { Vec3 } from '../../../view';
import type { Layout } from '../../arena';
import { raised } from '../../courses/sweep';
import { explore } from '../ground/explore';
import type { Prowess } from '../ground/flights';
import { BELLY, type Cell, Grid } from '../ground/grid';
import { Ground } from '../ground/ground';
import { SETTLING } from '../spots';
import { levelDistance } from '../vectors';
import type { Task } from './findings';

/** A search that runs out of its budget starts again with the next size of square. */
const SIZES = [0.6, 1.5];
const EFFORT = 150e6;
const SLICE_EFFORT = 0.5e6;
const USUAL: Prowess = { speed: TOP_ROLLING_SPEED + 0.5, jump: JUMP_SPEED, metres: 16, cost: 1000 };
const BOOSTED = { speed: TOP_ROLLING_SPEED + 13, jump: 15.5, metres: 36 };
const REACH = MARBLE_RADIUS + PICKUP_REACH;
/** From an edge, a marble can leap this far out at something, and fall with it. */
const LUNGE = 2;

/** For each point, whether it is certain that no marble can touch it. */
export function* outOfReach(layout: Layout, points: readonly Vec3[]): Task<boolean[]> {
  const isOut = points.map(() => true);
  const prowess = { ...USUAL };
  for (const size of points.length > 0 ? SIZES : []) {
    const grid = new Grid(new Ground(layout, EFFORT), size);
    // A power-up that has been reached may open the way to more.
    for (let before = 0; before < prowess.speed + prowess.jump && !grid.ground.isSpent;) {
      before = prowess.speed + prowess.jump;
      const padIsOut = layout.pads.map(() => true);
      const goals = [
        ...points.map((point, i) => ({ point, reach: () => (isOut[i] = false) })),
        ...layout.pads.map(({ position }, i) => ({ point: position, reach: () => (padIsOut[i] = false) })),
      ];
      yield* flood(grid, layout, prowess, goals, () => !isOut.includes(true));
      if (!isOut.includes(true)) return isOut;
      for (const { powerUp } of layout.pads.filter((_, i) => !padIsOut[i])) {
        if (powerUp === 'super-jump') prowess.jump = BOOSTED.jump;
        if (powerUp === 'super-speed' || powerUp === 'glider') prowess.speed = BOOSTED.speed;
        if (powerUp !== 'mega' && powerUp !== 'shove') prowess.metres = BOOSTED.metres;
      }
    }
    if (!grid.ground.isSpent) return isOut;
  }
  return points.map(() => false);
}

type Goal = { point: Vec3; reach(): void };

function* flood(grid: Grid, { starts }: Layout, prowess: Prowess, goals: Goal[], isDone: () => boolean): Task {
  const { ground, size } = grid;
  const height = MARBLE_RADIUS + (prowess.jump * prowess.jump) / (2 * GRAVITY) + REACH;
  const span = Math.ceil((REACH + LUNGE) / size);
  const near = new Map<Cell, Goal[]>();
  for (const goal of goals) {
    const [x, y, z] = goal.point;
    for (let column = grid.indexOf(x) - span; column <= grid.indexOf(x) + span; column++) {
      for (let row = grid.indexOf(z) - span; row <= grid.indexOf(z) + span; row++) {
        for (const cell of grid.cellsAt(column, row))
          if (y - cell.floor.y < height && y - cell.floor.y > -SETTLING)
            near.set(cell, [...(near.get(cell) ?? []), goal]);
      }
    }
  }
  const isInSight = ({ position }: Cell, point: Vec3): boolean => {
    const [foot, top] = [raised(position, BELLY), raised(position, Math.max(BELLY, point[1] - position[1]))];
    return levelDistance(position, point) < REACH + LUNGE && ground.isClear(foot, top) && ground.isClear(top, point);
  };
  // A marble that starts in the air begins where it lands.
  const sources = starts.flatMap(
    ({ position: [x, y, z] }) =>
      grid.cellNear([x, y - MARBLE_RADIUS, z]) ??
      grid.cellsAt(grid.indexOf(x), grid.indexOf(z)).find(({ floor }) => floor.y < y) ??
      [],
  );
  let paused = ground.effort;
  for (const { cell } of explore(grid, sources, { prowesses: [prowess] })) {
    for (const goal of near.get(cell) ?? []) if (isInSight(cell, goal.point)) goal.reach();
    if (near.has(cell) && isDone()) return;
    if (ground.effort - paused > SLICE_EFFORT) yield (paused = ground.effort) / EFFORT;
  }
}
