/** The toys that float round each arena, out of reach. Each is about a metre in radius, and is scaled up in place. */
import type { ArenaId } from '../../../shared/game/setup';
import type { Vec3 } from '../../../shared/game/view';
import { TAU } from '../easing';
import type { Toy } from '../gpu/toy';
import { THEMES } from '../themes';

export interface Ornament {
  model: (toy: Toy) => void;
  count: number;
  metres: [smallest: number, largest: number];
  /** Radians a second about its own z, like a wheel. */
  spin?: number;
  /** It flies higher than the islets do. */
  airborne?: boolean;
}

const { PI, sin, cos } = Math;
const CREAM = '#fff6e5';

function islet(toy: Toy, arena: ArenaId, top: string): void {
  const { rock, deepRock } = THEMES[arena].paint;
  toy.ball(top, 1.04, { stretch: [1, 0.17, 1] });
  toy.rod(rock, [0.72, 1], 0.55, { at: [0, -0.3, 0], sides: 8, faceted: true });
  toy.rod(rock, [0.08, 0.72], 0.95, { at: [0, -1.05, 0], sides: 8, faceted: true });
  toy.rod(deepRock, [0, 0.36], 0.8, { at: [0.5, -0.8, 0.2], sides: 5, faceted: true });
  toy.rod(deepRock, [0, 0.3], 0.6, { at: [-0.5, -0.72, -0.25], sides: 5, faceted: true });
}

function tree(toy: Toy, css: string, x: number, z: number, size: number): void {
  toy.rod('#b9744a', [0.08 * size, 0.05 * size], 0.7 * size, { at: [x, 0.4 * size, z], sides: 6 });
  toy.ball(css, 0.4 * size, { at: [x, 0.95 * size, z] });
  toy.ball(css, 0.27 * size, { at: [x + 0.28 * size, 0.74 * size, z + 0.1] });
  toy.ball(css, 0.25 * size, { at: [x - 0.27 * size, 0.77 * size, z - 0.05] });
}

function orchard(toy: Toy): void {
  islet(toy, 'meadow', '#7fd65a');
  tree(toy, '#35b866', -0.35, -0.2, 1.1);
  tree(toy, '#ff9ec0', 0.45, 0.2, 0.8);
  toy.ball('#ffc93c', 0.13, { at: [-0.3, 0.2, 0.6] });
}

function cottage(toy: Toy): void {
  islet(toy, 'meadow', '#92de62');
  toy.rod(CREAM, [0.36, 0.28], 0.9, { at: [0.2, 0.55, 0] });
  toy.rod('#ff5d73', [0.44, 0], 0.6, { at: [0.2, 1.3, 0] });
  for (const z of [-0.29, 0.29]) toy.ball('#3d8bff', 0.09, { at: [0.2, 0.72, z], stretch: [1, 1.3, 0.5] });
  tree(toy, '#2ec49a', -0.55, 0.2, 0.65);
}

function balloon(css: string): Ornament['model'] {
  return (toy) => {
    for (let gore = 0; gore < 4; gore++) {
      toy.ball(gore % 2 ? CREAM : css, 1, { stretch: [1, 1.08, 0.72], turn: [0, (gore * PI) / 4, 0] });
    }
    toy.rod(css, [0.2, 0.66], 0.6, { at: [0, -1.05, 0] });
    for (const x of [-0.15, 0.15]) toy.block(CREAM, [0.03, 0.4, 0.03], { at: [x, -1.5, 0] });
    toy.rod('#b9744a', [0.17, 0.22], 0.24, { at: [0, -1.75, 0] });
  };
}

function crystal(toy: Toy, css: string, [x, y, z]: Vec3, length: number, lean: number, glow: number): void {
  const along = (share: number): Vec3 => [x - sin(lean) * share * length, y + cos(lean) * share * length, z];
  const cut = { turn: [0, 0, lean] as Vec3, sides: 5, faceted: true, glow };
  toy.rod(css, [0.11 * length, 0.17 * length], 0.7 * length, { ...cut, at: along(0.35) });
  toy.rod(css, [0.17 * length, 0], 0.3 * length, { ...cut, at: along(0.85) });
}

function crystalGarden(toy: Toy): void {
  islet(toy, 'crater', '#9d8af2');
  crystal(toy, '#5ff5e0', [0, 0, 0], 1.6, 0.08, 0.45);
  crystal(toy, '#ff8fd0', [0.25, 0, 0.2], 1, -0.55, 0.45);
  crystal(toy, '#7fc4ff', [-0.3, 0, -0.1], 0.9, 0.6, 0.45);
}

function moonlet(toy: Toy): void {
  toy.ball('#ffc08a', 0.8, { glow: 0.2 });
  toy.hoop('#ff7fb0', 1.25, 0.17, { turn: [1.25, 0.4, 0], stretch: [1, 1, 0.2], glow: 0.5 });
}

function rocket(toy: Toy): void {
  islet(toy, 'crater', '#ff9ccf');
  toy.ball(CREAM, 0.34, { at: [0, 1, 0], stretch: [1, 2.3, 1] });
  toy.rod('#ff5d73', [0.25, 0], 0.46, { at: [0, 1.76, 0] });
  for (const z of [-0.29, 0.29]) toy.ball('#5ff5e0', 0.13, { at: [0, 1.15, z], stretch: [1, 1, 0.5], glow: 1 });
  for (const angle of [0.5, 2.6, 4.7]) {
    toy.ball('#ff5d73', 0.12, { at: [0.36 * sin(angle), 0.42, 0.36 * cos(angle)], stretch: [1, 3, 1] });
  }
}

function pine(toy: Toy, x: number, z: number, size: number): void {
  ['#1f9a94', '#3dbdb0', '#f2faff'].forEach((css, tier) => {
    toy.rod(css, [(0.38 - 0.1 * tier) * size, 0], 0.55 * size, { at: [x, (0.42 + 0.28 * tier) * size, z] });
  });
}

function pines(toy: Toy): void {
  islet(toy, 'glacier', '#f4f9ff');
  pine(toy, -0.25, -0.2, 1.4);
  pine(toy, 0.5, 0.1, 0.95);
  pine(toy, -0.3, 0.55, 0.7);
}

function iceberg(toy: Toy): void {
  const cut = { sides: 6, faceted: true };
  toy.rod('#f2faff', [0.9, 0.05], 1.5, { ...cut, at: [0, 0.75, 0] });
  toy.rod('#c6ecff', [0.55, 0], 0.9, { ...cut, at: [0.55, 0.45, 0.2], turn: [0, 0.5, 0] });
  toy.rod('#6ad4f5', [0, 0.9], 1.7, { ...cut, at: [0, -0.85, 0], glow: 0.25 });
  toy.rod('#58b4f0', [0, 0.55], 1, { ...cut, at: [0.55, -0.5, 0.2], turn: [0, 0.5, 0], glow: 0.25 });
}

function snowman(toy: Toy): void {
  islet(toy, 'glacier', '#f4f9ff');
  toy.ball('#ffffff', 0.42, { at: [0, 0.45, 0] }).ball('#ffffff', 0.29, { at: [0, 1.02, 0] });
  toy.hoop('#ff5d73', 0.24, 0.07, { at: [0, 0.82, 0], turn: [PI / 2, 0, 0] });
  toy.rod('#2e2963', [0.3, 0.3], 0.04, { at: [0, 1.25, 0] }).rod('#2e2963', [0.18, 0.2], 0.3, { at: [0, 1.4, 0] });
  toy.rod('#ff8324', [0.05, 0], 0.28, { at: [0, 1.02, 0.4], turn: [PI / 2, 0, 0] });
  for (const x of [-0.1, 0.1]) toy.ball('#1b1740', 0.035, { at: [x, 1.11, 0.25] });
}

function works(toy: Toy): void {
  islet(toy, 'foundry', '#6a74a8');
  toy.block('#4a4382', [1.15, 0.55, 0.7], { at: [0, 0.38, 0.1] });
  for (const x of [-0.38, 0, 0.38]) {
    toy.block('#ffd45e', [0.2, 0.2, 0.72], { at: [x, 0.42, 0.1], glow: 1 });
    toy.block('#2ec4b6', [0.28, 0.28, 0.74], { at: [x, 0.65, 0.1], turn: [0, 0, PI / 4] });
  }
  for (const [x, bands] of [
    [-0.3, 5],
    [0.25, 4],
  ]) {
    for (let band = 0; band < bands; band++) {
      const radius = 0.2 - 0.015 * band;
      toy.rod(band % 2 ? CREAM : '#f2603f', [radius, radius - 0.015], 0.36, { at: [x, 0.25 + 0.36 * band, -0.42] });
    }
    for (let puff = 0; puff < 3; puff++) {
      const at: Vec3 = [x + 0.07 * puff ** 2, 0.25 + 0.36 * bands + 0.28 * puff, -0.42];
      toy.ball('#ffc9a8', 0.11 + 0.05 * puff, { at, glow: 0.4 });
    }
  }
}

function gear(css: string, teeth: number): Ornament['model'] {
  return (toy) => {
    toy.hoop(css, 0.72, 0.17);
    toy.rod('#3a3568', [0.2, 0.2], 0.36, { turn: [PI / 2, 0, 0] });
    for (let spoke = 0; spoke < 3; spoke++) toy.block(css, [1.3, 0.13, 0.12], { turn: [0, 0, (spoke * PI) / 3] });
    for (let tooth = 0; tooth < teeth; tooth++) {
      const angle = (TAU * tooth) / teeth;
      toy.block(css, [0.3, 0.22, 0.22], { at: [0.93 * cos(angle), 0.93 * sin(angle), 0], turn: [0, 0, angle] });
    }
  };
}

const NURSERY = ['#ff5d73', '#ffc93c', '#2ec4b6', '#7d86f5'];

function stackingRings(toy: Toy): void {
  islet(toy, 'ballpit', '#fff1dc');
  NURSERY.forEach((css, tier) => {
    toy.hoop(css, 0.5 - 0.11 * tier, 0.17, { at: [0, 0.3 + 0.3 * tier, 0], turn: [PI / 2, 0, 0] });
  });
  toy.ball(CREAM, 0.22, { at: [0, 1.52, 0] });
}

function buildingBlocks(toy: Toy): void {
  islet(toy, 'ballpit', '#8fe3e6');
  for (const side of [-1, 1]) toy.rod(NURSERY[2 + side], [0.2, 0.2], 0.7, { at: [0.38 * side, 0.45, 0] });
  toy.block(CREAM, [1.25, 0.28, 0.5], { at: [0, 0.94, 0] });
  toy.rod(NURSERY[0], [0.46, 0], 0.6, { at: [0, 1.38, 0], turn: [0, PI / 4, 0], sides: 4, faceted: true });
  toy.ball(NURSERY[0], 0.18, { at: [0.1, 0.3, 0.6] });
}

function partyBalloons(toy: Toy): void {
  [-0.42, 0.03, 0.45].forEach((lean, i) => {
    const along = (metres: number): Vec3 => [-sin(lean) * metres, cos(lean) * metres - 1.4, 0];
    const string = 1.5 + 0.5 * (i % 2);
    toy.rod(CREAM, [0.015, 0.015], string, { at: along(string / 2), turn: [0, 0, lean], sides: 3 });
    toy.ball(NURSERY[i], 0.46, { at: along(string + 0.5), turn: [0, 0, lean], stretch: [1, 1.2, 1], glow: 0.15 });
  });
}

function puff(toy: Toy, x: number, y: number, size: number): void {
  for (const [along, up, radius] of [
    [0, 0, 0.5],
    [-0.5, -0.08, 0.36],
    [0.52, -0.1, 0.34],
  ]) {
    toy.ball('#ffffff', radius * size, {
      at: [x + along * size, y + up * size, 0],
      stretch: [1, 0.75, 1.2],
      glow: 0.55,
    });
  }
}

function airship(toy: Toy): void {
  toy.ball(CREAM, 0.5, { stretch: [2.3, 1, 1], glow: 0.15 });
  for (const x of [-0.5, 0, 0.5])
    toy.hoop('#ff5d73', x ? 0.42 : 0.47, 0.06, { at: [x, 0, 0], turn: [0, PI / 2, 0], stretch: [1, 1, 2] });
  for (const turn of [0, PI / 2]) toy.block('#6a55d8', [0.35, 0.95, 0.04], { at: [-0.98, 0, 0], turn: [turn, 0, 0] });
  toy.ball('#ffc93c', 0.15, { at: [0.1, -0.58, 0], stretch: [2.6, 1, 1] });
}

function cloudCastle(toy: Toy): void {
  puff(toy, 0, 0, 1.4);
  for (const [x, height, css] of [
    [0, 1.4, '#ff5d73'],
    [-0.42, 0.9, '#58a6ff'],
    [0.4, 1.05, '#6a55d8'],
  ] as const) {
    toy.rod(CREAM, [0.2, 0.18], height, { at: [x, height / 2, 0] });
    toy.rod(css, [0.28, 0], 0.5, { at: [x, height + 0.25, 0] });
    for (const z of [-0.16, 0.16])
      toy.ball('#ffc93c', 0.06, { at: [x, height - 0.2, z], stretch: [1, 1.5, 0.7], glow: 1 });
  }
}

function kite(toy: Toy): void {
  toy.rod('#ffc93c', [0.6, 0], 0.5, { at: [0, 0.25, 0], stretch: [1, 1, 0.1], sides: 4, faceted: true, glow: 0.3 });
  toy.rod('#ff5d73', [0, 0.6], 1, { at: [0, -0.5, 0], stretch: [1, 1, 0.1], sides: 4, faceted: true, glow: 0.3 });
  NURSERY.forEach((css, bow) =>
    toy.ball(css, 0.1, { at: [0.16 * sin(1.7 * bow), -1.2 - 0.32 * bow, 0], stretch: [1.8, 0.8, 0.6] }),
  );
}

export const ORNAMENTS: Record<ArenaId, Ornament[]> = {
  meadow: [
    { model: orchard, count: 10, metres: [3, 6] },
    { model: cottage, count: 5, metres: [4, 6] },
    { model: balloon('#ff5d73'), count: 3, metres: [2.2, 3.4], airborne: true },
    { model: balloon('#ffc93c'), count: 3, metres: [2.2, 3.4], airborne: true },
  ],
  crater: [
    { model: crystalGarden, count: 13, metres: [2.5, 6] },
    { model: rocket, count: 3, metres: [4, 5.5] },
    { model: moonlet, count: 4, metres: [1.2, 2.4], airborne: true },
  ],
  glacier: [
    { model: pines, count: 9, metres: [3, 6] },
    { model: iceberg, count: 9, metres: [2.5, 7] },
    { model: snowman, count: 3, metres: [3.5, 4.5] },
  ],
  foundry: [
    { model: works, count: 10, metres: [4, 6.5] },
    { model: gear('#ffb43c', 10), count: 5, metres: [3, 6], spin: 0.2 },
    { model: gear('#2ec4b6', 8), count: 5, metres: [2, 3.5], spin: -0.3, airborne: true },
  ],
  ballpit: [
    { model: stackingRings, count: 7, metres: [3, 5.5] },
    { model: buildingBlocks, count: 8, metres: [3, 6] },
    { model: partyBalloons, count: 7, metres: [1.8, 3], airborne: true },
  ],
  skyway: [
    { model: cloudCastle, count: 7, metres: [3.5, 6] },
    { model: airship, count: 5, metres: [3.5, 6], airborne: true },
    { model: kite, count: 5, metres: [1.6, 2.6], airborne: true },
    { model: balloon('#2ec4b6'), count: 4, metres: [2.2, 3.4], airborne: true },
  ],
};
