/** The arches over a course, as toys. Each is built about its foot, with x along the way and z across it. */
import type { Vec3 } from '../../../shared/game/view';
import type { Toy } from '../gpu/toy';
import type { Theme } from '../themes';

const CREAM = '#fff6e5';
const INK = '#2a2456';
const GOLD = '#ffc93c';
const PARTY = ['#ff5d73', GOLD, '#2ec4b6', '#7d86f5'];
/** Above the chase camera, and low enough to be in its picture. */
export const POST_HEIGHT = 4.3;
/** A post goes on down past the edge of the track, which may be banked. */
const POST_DEPTH = 1.4;
const STRIPE_METRES = 0.72;
const { PI } = Math;

/** A point of a checkpoint's arch, from −1 at one post to 1 at the other. */
export const archAt = (halfWidth: number, share: number): Vec3 => [
  0,
  POST_HEIGHT + 0.2 * halfWidth * (1 - share * share),
  share * halfWidth,
];

function posts(toy: Toy, halfWidth: number, height: number, radius: number, [css, cap]: string[]): void {
  const stripes = Math.round((height + POST_DEPTH) / STRIPE_METRES);
  const stripe = (height + POST_DEPTH) / stripes;
  for (const z of [-halfWidth, halfWidth]) {
    for (let i = 0; i < stripes; i++)
      toy.rod(i % 2 ? CREAM : css, [radius, radius], stripe, { at: [0, (i + 0.5) * stripe - POST_DEPTH, z] });
    for (const y of [-POST_DEPTH, height]) toy.ball(cap, 1.7 * radius, { at: [0, y, z], glow: 0.2 });
  }
}

export function checkpointArch(toy: Toy, halfWidth: number, { paint }: Theme): void {
  posts(toy, halfWidth, POST_HEIGHT, 0.24, [paint.side, paint.side]);
  const links = 10;
  for (let link = 0; link < links; link++) {
    const [[, y, z], [, nextY, nextZ]] = [link, link + 1].map((end) => archAt(halfWidth, (2 * end) / links - 1));
    const at: Vec3 = [0, (y + nextY) / 2, (z + nextZ) / 2];
    const turn: Vec3 = [Math.atan2(nextZ - z, nextY - y), 0, 0];
    toy.rod(CREAM, [0.17, 0.17], 0.04 + Math.hypot(nextY - y, nextZ - z), { at, turn, glow: 0.3 });
  }
}

/** Squares that fill a width, in rows. `square` is given each one's row, its place across, its size and its paint. */
export function chequer(
  halfWidth: number,
  rows: number,
  square: (row: number, z: number, size: number, css: string) => void,
): void {
  const columns = Math.max(2, Math.round(halfWidth / 0.36));
  const size = (2 * halfWidth) / columns;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      square(row, (column + 0.5) * size - halfWidth, size, (row + column) % 2 ? INK : CREAM);
  }
}

export function finishArch(toy: Toy, halfWidth: number): void {
  const top = POST_HEIGHT + 2.3;
  posts(toy, halfWidth, top, 0.36, [INK, GOLD]);
  chequer(halfWidth, 3, (row, z, size, css) =>
    toy.block(css, [0.2, 0.7, size], { at: [0, POST_HEIGHT + 0.35 + 0.7 * row, z], glow: 0.7 }),
  );
  for (const y of [POST_HEIGHT, POST_HEIGHT + 2.1])
    toy.rod(GOLD, [0.18, 0.18], 2 * halfWidth, { at: [0, y, 0], turn: [PI / 2, 0, 0], glow: 0.4 });
  // A cup on the banner, and a bunch of balloons on each post.
  toy.rod(GOLD, [0.6, 0.14], 0.5, { at: [0, top + 0.15, 0], glow: 0.4 });
  toy.rod(GOLD, [0.14, 0.7], 0.55, { at: [0, top + 0.75, 0], glow: 0.4 });
  toy.rod(GOLD, [0.7, 0.85], 0.9, { at: [0, top + 1.47, 0], glow: 0.4 });
  for (const side of [-1, 1]) {
    toy.hoop(GOLD, 0.36, 0.09, { at: [0, top + 1.4, 0.9 * side], turn: [0, PI / 2, 0], glow: 0.4 });
    PARTY.forEach((css, i) => {
      const [lean, string] = [side * (0.42 * i - 0.4), 1.5 + 0.8 * (i % 2)];
      const along = (metres: number): Vec3 => [
        0,
        top + Math.cos(lean) * metres,
        side * halfWidth + Math.sin(lean) * metres,
      ];
      toy.rod(CREAM, [0.02, 0.02], string, { at: along(string / 2), turn: [lean, 0, 0], sides: 3 });
      toy.ball(css, 0.55, { at: along(string + 0.6), turn: [lean, 0, 0], stretch: [1, 1.2, 1], glow: 0.25 });
    });
  }
}

/** Low, so that the marbles on the grid can see it. */
export const START_HEIGHT = 3.9;
export const START_LAMPS = [-1.15, 0, 1.15];

export function startGantry(toy: Toy, halfWidth: number, { paint }: Theme): void {
  posts(toy, halfWidth, START_HEIGHT, 0.26, [paint.wall, GOLD]);
  toy.rod(CREAM, [0.16, 0.16], 2 * halfWidth, { at: [0, START_HEIGHT, 0], turn: [PI / 2, 0, 0], glow: 0.3 });
  toy.block(INK, [0.4, 1.2, 2.3], { at: [0, START_HEIGHT, 0] });
  for (const z of [-1.15, 1.15]) toy.rod(INK, [0.6, 0.6], 0.4, { at: [0, START_HEIGHT, z], turn: [0, 0, PI / 2] });
  for (let z = 2.3, flag = 0; z < halfWidth - 0.6; z += 0.8, flag++) {
    for (const side of [-1, 1]) {
      const at: Vec3 = [0, START_HEIGHT - 0.5, side * z];
      toy.rod(PARTY[flag % PARTY.length], [0, 0.36], 0.75, { at, stretch: [0.08, 1, 1], sides: 4, glow: 0.6 });
    }
  }
}
