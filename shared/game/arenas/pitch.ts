/** What every ball pitch shares: boards all round, a goal at each end of the x axis, and two teams' starts. */
import { MARBLE_RADIUS, MATCH_BALL } from '../tuning';
import { type ArenaBuilder, HALVES, LAYER } from './builder';
import { type Point, turned } from './geometry';

export const GOAL_HALF_WIDTH = 3.4;
const GOAL_DEPTH = 3.4;
const BOARD_HEIGHT = 1.9;
// prettier-ignore
const FORMATION: Point[] = [[6, 0], [8, 3], [8, -3], [10.5, 0], [5, 4], [5, -4], [10.5, 3], [10.5, -3]];

/**
 * Encloses a floor that is already laid. `boards` is one side, from the +x goal's post to the −x goal's, with no corner
 * so sharp that the ball could lodge in it. Even seats start on team 0's half, which is −x.
 */
export function enclosePitch(arena: ArenaBuilder, boards: Point[], wingPad: Point = [10, 6], middlePadZ = 7.4): void {
  const line = boards[0][0];
  const back = line + GOAL_DEPTH;
  const outline: Point[] = [[back, -GOAL_HALF_WIDTH], [back, GOAL_HALF_WIDTH], ...boards];
  const ring = HALVES.flatMap((turns) => outline.map((point) => turned(point, turns)));
  arena.boards = ring;
  arena.pen(ring, BOARD_HEIGHT);

  for (const team of [0, 1] as const) {
    const side = team === 0 ? -1 : 1;
    const size: Point = [GOAL_DEPTH + 0.7, 2 * GOAL_HALF_WIDTH + 1.4];
    arena.box('accent', [side * (line + size[0] / 2), 0], size, { top: LAYER, thickness: 1.8 });
    // The ball's centre is tested, so the volume starts behind the line.
    const halfDepth = (GOAL_DEPTH - MATCH_BALL.radius / 2) / 2;
    arena.goals.push({
      team,
      position: [side * (back - halfDepth), 1.4, 0],
      halfSize: [halfDepth, 1.4, GOAL_HALF_WIDTH],
    });
  }
  for (const spot of FORMATION) {
    arena.starts.push({ position: arena.on(turned(spot, 0.5), MARBLE_RADIUS), facing: [1, 0] });
    arena.starts.push({ position: arena.on(spot, MARBLE_RADIUS), facing: [-1, 0] });
  }
  for (const turns of HALVES) {
    arena.pad('super-speed', turned(wingPad, turns));
    arena.pad('shove', turned([wingPad[0], -wingPad[1]], turns));
    arena.pad('mega', turned([0, middlePadZ], turns));
  }
}
