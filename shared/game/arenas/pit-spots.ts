/** Where the balls of a pit lie as a round begins: in rows on level floor. */
import { MAX_PIT_BALLS } from '../setup';
import { PIT_BALL } from '../tuning';
import type { Vec3 } from '../view';
import type { Arena, Solid } from './arena';
import { footprint, groundAt, isObstacle, length, type Point, polar } from './geometry';

/** How early a point gets its ball: the lowest first. Infinity keeps it clear. */
export type Turn = (x: number, z: number) => number;

/** In closer rows a marble would pack them into one island, which is like pushing a wall. */
const PIT_SPACING = 0.8;
const ROW_SPACING = (PIT_SPACING * Math.sqrt(3)) / 2;
const PROBE_REACH = PIT_BALL.radius + 0.08;
const PROBES: Point[] = Array.from({ length: 8 }, (_, i) => polar(i / 8, PROBE_REACH));

/** If the floor runs out, the rest are dropped on top. */
export function pitSpots({ solids, starts }: Pick<Arena, 'solids' | 'starts'>, radius: number, turnOf: Turn): Vec3[] {
  const bounds = solids.map((solid) => ({ solid, half: footprint(solid) }));
  const spots: { position: Vec3; turn: number }[] = [];
  const rows = Math.floor(radius / ROW_SPACING);
  const columns = Math.floor(radius / PIT_SPACING);
  for (let row = -rows; row <= rows; row++) {
    const z = row * ROW_SPACING;
    const inRow = bounds.filter(({ solid, half }) => Math.abs(z - solid.position[2]) < half[1] + PROBE_REACH);
    for (let column = -columns; column <= columns; column++) {
      const x = (column + (row & 1) / 2) * PIT_SPACING;
      const turn = turnOf(x, z);
      if (turn === Infinity || starts.some(({ position }) => length(position[0] - x, position[2] - z) < 0.8)) continue;
      const near = inRow.filter(({ solid, half }) => Math.abs(x - solid.position[0]) < half[0] + PROBE_REACH);
      const height = levelAt(
        near.map(({ solid }) => solid),
        x,
        z,
      );
      if (height !== undefined) spots.push({ position: [x, height, z], turn });
    }
  }
  spots.sort((a, b) => a.turn - b.turn);
  return Array.from({ length: MAX_PIT_BALLS }, (_, i) => {
    const [x, y, z] = spots[i % spots.length].position;
    const storey = Math.floor(i / spots.length);
    return [x + 0.03 * (storey % 2), y + PIT_SPACING * storey, z + 0.01 * (storey % 3)];
  });
}

/** The height of the floor, if a ball would lie still on it. */
function levelAt(solids: Solid[], x: number, z: number): number | undefined {
  const middle = groundAt(solids, x, z);
  const isLevel = ([dx, dz]: Point): boolean => {
    const ground = groundAt(solids, x + dx, z + dz);
    if (!middle || !ground || isObstacle(ground.solid) || ground.solid.launch) return false;
    return Math.abs(ground.height - middle.height) < 0.03;
  };
  return PROBES.every(isLevel) ? middle?.height : undefined;
}
