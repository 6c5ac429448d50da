/** Five toys, each about a metre in radius, that can be told apart by outline alone. */
import type { PowerUp, Vec3 } from '../../../shared/game/view';
import { rgb, type Rgb } from '../colour';
import type { Toy } from '../gpu/toy';

const CREAM = '#fff6e5';
const { PI, sin, cos } = Math;
const glow = 0.3;

const PAINT: Record<PowerUp, string> = {
  'super-jump': '#3fd860',
  'super-speed': '#ffa53c',
  mega: '#a670ff',
  glider: '#3fc8ff',
  shove: '#ff62b8',
};

export const POWER_UP_RGB = Object.fromEntries(Object.entries(PAINT).map(([name, css]) => [name, rgb(css)])) as Record<
  PowerUp,
  Rgb
>;

/** An arrow on a spring. */
function superJump(toy: Toy): void {
  for (let coil = 0; coil < 3; coil++) {
    toy.hoop(CREAM, 0.38, 0.09, { at: [0, -0.8 + 0.28 * coil, 0], turn: [PI / 2 + 0.2, coil * PI, 0], glow });
  }
  toy.rod(PAINT['super-jump'], [0.24, 0.24], 0.5, { glow });
  toy.rod(PAINT['super-jump'], [0.68, 0], 0.85, { at: [0, 0.6, 0], glow });
}

/** A bolt of lightning. */
function superSpeed(toy: Toy): void {
  for (const side of [-1, 1]) {
    const turn: Vec3 = [0, 0, (side > 0 ? 0 : PI) - 0.42];
    const at: Vec3 = [-0.03 * side, 0.44 * side, 0];
    toy.rod(PAINT['super-speed'], [0.46, 0], 1.3, { at, turn, stretch: [1, 1, 0.55], sides: 4, faceted: true, glow });
  }
}

/** A ball that bursts outwards. */
function mega(toy: Toy): void {
  toy.ball(PAINT.mega, 0.58, { glow });
  for (let corner = 0; corner < 4; corner++) {
    const angle = PI / 4 + (corner * PI) / 2;
    toy.rod(CREAM, [0.27, 0], 0.4, { at: [-0.86 * sin(angle), 0.86 * cos(angle), 0], turn: [0, 0, angle], glow });
  }
}

/** A wing that reaches out along +x or −x from the origin. */
export function wing(toy: Toy, side: number, lift: number): void {
  for (let feather = 0; feather < 4; feather++) {
    const [angle, length] = [lift - 0.3 * feather, 0.56 - 0.08 * feather];
    const at: Vec3 = [side * (0.12 + length * cos(angle)), length * sin(angle) - 0.1, 0];
    const placing = { at, stretch: [length, 0.15, 0.09] as Vec3, turn: [0, 0, side * angle] as Vec3, glow };
    toy.ball(feather % 2 ? CREAM : PAINT.glider, 1, placing);
  }
}

function glider(toy: Toy): void {
  toy.ball(CREAM, 0.26, { at: [0, -0.12, 0], glow });
  for (const side of [-1, 1]) wing(toy, side, 0.7);
}

/** A boxing glove. */
function shove(toy: Toy): void {
  toy.ball(PAINT.shove, 0.58, { at: [0.28, 0, 0], stretch: [1.15, 0.98, 0.88], glow });
  toy.ball(PAINT.shove, 0.24, { at: [0.08, 0.52, 0.1], stretch: [1.5, 1, 1], turn: [0, 0, 0.5], glow });
  toy.rod(CREAM, [0.38, 0.38], 0.36, { at: [-0.48, -0.04, 0], turn: [0, 0, PI / 2], glow });
  toy.rod(PAINT.shove, [0.33, 0.33], 0.2, { at: [-0.74, -0.04, 0], turn: [0, 0, PI / 2], glow });
}

export const POWER_UP_MODELS: Record<PowerUp, (toy: Toy) => void> = {
  'super-jump': superJump,
  'super-speed': superSpeed,
  mega,
  glider,
  shove,
};
