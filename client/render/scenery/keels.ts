/** The rock under the floors. It is only for show: nothing collides with it. */
import { Vector3 } from 'three';
import type { Mesh, Shape, Solid } from '../../../shared/game/arenas/arena';
import { seededRandom } from '../../../shared/netcode/core/random';
import { blend, rgb } from '../colour';
import { clamp, TAU } from '../easing';
import type { Solids, Spread } from '../solids';
import type { Theme } from '../themes';
import type { Sheet, Vertex } from './sheets';

const DEEPEST = 14;
const DOWN = new Vector3(0, -1, 0);

export function carriesRock(solids: Solids, index: number): boolean {
  const { shape, surface, position, motion, spin } = solids.arena.solids[index];
  if (shape.kind === 'mesh') return false;
  const { outline, bottom, size } = footOf(shape);
  const isThick = !motion && !spin && surface !== 'ramp' && bottom <= -0.45;
  if (!solids.arena.theme) return shape.kind === 'bowl' || (isThick && position[1] + bottom < -0.9);
  // A player builds at any height, and one floor over another. Rock that nothing collides with must be in nobody's way.
  const placed = solids.all[index];
  const isClear = ([x, z]: number[]): boolean => {
    const from = new Vector3(0.8 * x, bottom - 0.5, 0.8 * z).applyQuaternion(placed.rotation).add(placed.position);
    return solids.sweep(from, DOWN, DEEPEST + 2, 0.01) > DEEPEST;
  };
  const isLevel = DOWN.clone().applyQuaternion(placed.rotation).y < -0.99;
  return (
    (shape.kind === 'bowl' || isThick) &&
    size > 0.9 &&
    isLevel &&
    surface !== 'wall' &&
    [[0, 0], ...outline].every(isClear)
  );
}

/** The crag that hangs under a floor and makes it an island. It is deepest towards the middle of the arena. */
export function keel(
  sheet: Sheet,
  { shape, position }: Solid,
  seed: number,
  { centre, radius }: Spread,
  { paint }: Theme,
): void {
  if (shape.kind === 'mesh') return;
  const random = seededRandom(seed);
  const { outline, bottom, size } = footOf(shape);
  const middleness = 1 - Math.hypot(position[0] - centre.x, position[2] - centre.z) / radius;
  const depth = Math.min(DEEPEST, (1 + 0.75 * size) * (0.8 + 0.5 * random()) * (1 + middleness ** 2));
  const rings = [0.97, 0.9, 0.66, 0.3, 0].map((width, ring) =>
    outline.map(([x, z]) => {
      const rough = ring % 4 === 0 ? 0 : random() - 0.5;
      const spread = width + 0.14 * rough;
      return new Vector3(x * spread, bottom + 0.1 - depth * (ring / 4 + 0.16 * rough * random()), z * spread);
    }),
  );
  const facet = (a: Vector3, b: Vector3, c: Vector3): void => {
    const normal = b.clone().sub(a).cross(c.clone().sub(a)).normalize().toArray();
    const tone = 0.3 * random() - 0.1;
    const [first, second, third] = [a, b, c].map((corner): Vertex => {
      const colour = blend(rgb(paint.rock), rgb(paint.deepRock), clamp((bottom - corner.y) / 8 + tone, 0, 1));
      return { position: corner.toArray(), normal, colour };
    });
    sheet([
      [first, second],
      [third, third],
    ]);
  };
  for (let ring = 0; ring < 4; ring++) {
    outline.forEach((_, here) => {
      const [upper, lower, next] = [rings[ring], rings[ring + 1], (here + 1) % outline.length];
      facet(lower[here], upper[next], upper[here]);
      if (ring < 3) facet(lower[here], lower[next], upper[next]);
    });
  }
}

function footOf(shape: Exclude<Shape, Mesh>): { outline: number[][]; bottom: number; size: number } {
  if (shape.kind === 'box') {
    const [x, y, z] = shape.halfSize;
    // prettier-ignore
    const outline = [[0, z], [x, z], [x, 0], [x, -z], [0, -z], [-x, -z], [-x, 0], [-x, z]];
    return { outline, bottom: -y, size: Math.sqrt(x * z) };
  }
  const [size, bottom] = shape.kind === 'bowl' ? [shape.rimRadius, -0.25] : [shape.radius, -shape.halfHeight];
  const sides = Math.min(40, Math.round(8 + 1.2 * size));
  const corner = (side: number): number[] => [Math.sin, Math.cos].map((wave) => size * wave((TAU * side) / sides));
  return { outline: Array.from({ length: sides }, (_, side) => corner(side)), bottom, size };
}
