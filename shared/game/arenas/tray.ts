/** Bare pits of any size, for measuring. Give one to a game as its `layoutFor`, and play `hunt` in `ballpit`. */
import { hash } from '../../netcode/core/random';
import type { Layout } from './arena';
import { ArenaBuilder, QUARTERS } from './builder';
import { type Point, turned } from './geometry';

/** About what the `ballpit` arena has for Gem Hunt. */
export const BALLS_PER_SQUARE_METRE = 1;
/** Enough for four layers. */
const HEAPED_BALLS_PER_SQUARE_METRE = 11;

/** A walled square with its balls strewn evenly, as thickly whatever their number. */
export const trayOf = (balls: number): Layout => tray(balls, BALLS_PER_SQUARE_METRE);

/** A square so small that its balls lie in one heap, in which everything touches. */
export const heapOf = (balls: number): Layout => tray(balls, HEAPED_BALLS_PER_SQUARE_METRE);

function tray(balls: number, density: number): Layout {
  const arena = new ArenaBuilder();
  const half = Math.max(3, Math.sqrt(balls / density) / 2);
  const corners = QUARTERS.map((turns): Point => turned([half + 0.3, half + 0.3], turns));
  arena.box('floor', [0, 0], [2 * half + 2, 2 * half + 2]);
  arena.pen(corners, 6);
  arena.startRing(2.4);
  arena.gemSite([0, 0], 1.2);
  for (const turns of QUARTERS) arena.gemSite(turned([half - 1.8, 0], turns), 1.2);
  arena.fillPit((x, z) => (Math.max(Math.abs(x), Math.abs(z)) < half ? hash(x * 100, z * 100) : Infinity), balls);
  return arena.finish({ id: 'ballpit', name: 'Tray', blurb: `${balls} balls between four walls.` });
}
