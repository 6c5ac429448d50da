/** The parts that are not solid, as toys: the game's own, where it has one. All are drawn as one model. */
import { OctahedronGeometry } from 'three';
import { type ArenaDoc, checkpointsOf, type Part } from '../../../shared/game/arenas/file/doc';
import { LOOSE_BALL, MARBLE_RADIUS, MATCH_BALL, PIT_BALL } from '../../../shared/game/tuning';
import type { Vec3 } from '../../../shared/game/view';
import { seededRandom } from '../../../shared/netcode/core/random';
import { POWER_UP_MODELS } from '../../render/actors/power-up-models';
import { WHITE } from '../../render/colour';
import { TAU } from '../../render/easing';
import { Instances, spun } from '../../render/gpu/instances';
import { ORDER, type Studio } from '../../render/gpu/studio';
import { Toy, TOY_SHADER } from '../../render/gpu/toy';
import { TEAM_COLOURS } from '../../render/marble-art';
import { checkpointArch, chequer, finishArch, POST_HEIGHT } from '../../render/scenery/gate-models';
import { type Theme, THEMES } from '../../render/themes';

const [CREAM, INK, CORAL, GOLD, TEAL] = ['#fff6e5', '#2a2456', '#ff5d73', '#ffc93c', '#2ec4b6'];
const SIDES = 12;
/** A pit shows no more balls than this. */
const PIT_SAMPLE = 60;
const FORWARDS: Vec3 = [0, 0, -Math.PI / 2];
const glow = 0.4;

const coaster = (toy: Toy, css: string): Toy =>
  toy.rod(INK, [0.8, 0.8], 0.08, { at: [0, 0.04, 0], sides: 20 }).hoop(css, 0.8, 0.08, {
    at: [0, 0.08, 0],
    turn: [Math.PI / 2, 0, 0],
    glow,
  });

function model(toy: Toy, part: Part, theme: Theme, isFinish: boolean): unknown {
  switch (part.kind) {
    case 'start':
      coaster(toy, CREAM).ball(CORAL, MARBLE_RADIUS + 0.1, { at: [0, 0.58, 0], glow });
      return toy.rod(CORAL, [0.6, 0], 1, { at: [1.5, 0.1, 0], turn: FORWARDS, stretch: [0.15, 1, 1], glow });
    case 'respawn':
      return coaster(toy, TEAL).rod(TEAL, [0, 0.5], 0.9, { at: [0, 0.75, 0], glow });
    case 'gems':
      for (let gem = 0; gem < 8; gem++) {
        const [out, size] = gem ? [part.radius, 0.4] : [0, 0.6];
        const at: Vec3 = [out * Math.sin((TAU * gem) / 7), size + 0.2, out * Math.cos((TAU * gem) / 7)];
        const css = gem === 0 ? '#2b9bff' : gem % 3 ? '#ff2d55' : '#ffc400';
        toy.add(css, new OctahedronGeometry(size), { at, stretch: [0.8, 1.1, 0.8], faceted: true, glow });
      }
      return toy;
    case 'power-up': {
      const prize = new Toy(SIDES);
      POWER_UP_MODELS[part.power](prize);
      return coaster(toy, GOLD).include(prize, [0, 1.15, 0], Math.PI / 2);
    }
    case 'ball': {
      const { radius } = part.match ? MATCH_BALL : LOOSE_BALL;
      return toy.ball(CREAM, radius, { at: [0, radius, 0] }).hoop(part.match ? INK : TEAL, 0.9 * radius, 0.2 * radius, {
        at: [0, radius, 0],
      });
    }
    case 'pit': {
      const random = seededRandom(1);
      for (let ball = 0; ball < Math.min(part.balls, PIT_SAMPLE); ball++) {
        const [x, z] = [random() - 0.5, random() - 0.5];
        const pull = part.round ? Math.max(Math.abs(x), Math.abs(z)) / Math.hypot(x, z) : 1;
        const at: Vec3 = [pull * x * part.size[0], PIT_BALL.radius, pull * z * part.size[1]];
        toy.ball([CORAL, GOLD, TEAL, '#7d86f5'][ball % 4], PIT_BALL.radius, { at, glow });
      }
      return toy;
    }
    case 'goal': {
      const [depth, , width] = part.size;
      const { css } = TEAM_COLOURS[part.team];
      const mouth = depth / 2 + 0.5;
      toy.block(css, [depth, 0.06, width], { at: [0, 0.03, 0], glow });
      for (const z of [-width / 2, width / 2])
        toy.rod(css, [0.24, 0.24], POST_HEIGHT, { at: [mouth, POST_HEIGHT / 2, z] });
      toy.rod(css, [0.24, 0.24], width + 0.48, { at: [mouth, POST_HEIGHT, 0], turn: [Math.PI / 2, 0, 0] });
      return toy.rod(CREAM, [0.7, 0], 1.1, { at: [0, 0.1, 0], turn: FORWARDS, stretch: [0.1, 1, 1], glow });
    }
    case 'checkpoint':
      (isFinish ? finishArch : checkpointArch)(toy, part.width / 2, theme);
      chequer(part.width / 2 - 1, 1, (_, z, size, css) => toy.block(css, [size, 0.06, size], { at: [0, 0.03, z] }));
      return toy.rod(GOLD, [0.9, 0], 1.4, { at: [1.4, 0.15, 0], turn: FORWARDS, stretch: [0.1, 1, 1], glow });
    default:
      return toy;
  }
}

const KINDS: Part['kind'][] = ['start', 'respawn', 'gems', 'power-up', 'ball', 'pit', 'goal', 'checkpoint'];

export class Markers {
  private readonly all: Instances;
  /** By all that decides a look, so that a part which only moves is not modelled again. */
  private toys = new Map<string, Toy>();
  private shown?: { parts: Part[]; theme: string };

  constructor(studio: Studio) {
    this.all = new Instances(studio, TOY_SHADER, { capacity: 1, order: ORDER.bodies, castsShadow: true });
  }

  show(doc: ArenaDoc): void {
    const { shown } = this;
    const parts = doc.parts.filter(({ kind }) => KINDS.includes(kind));
    const isSame = shown?.parts.length === parts.length && shown.parts.every((part, index) => part === parts[index]);
    if (isSame && shown.theme === doc.theme) return;
    this.shown = { parts, theme: doc.theme };

    const finish = checkpointsOf(doc).at(-1);
    const [whole, toys] = [new Toy(SIDES), new Map<string, Toy>()];
    for (const part of parts) {
      const key = JSON.stringify([{ ...part, position: 0, turn: 0 }, doc.theme, part === finish]);
      const known = toys.get(key) ?? this.toys.get(key);
      const toy = known ?? new Toy(part.kind === 'pit' ? SIDES / 2 : SIDES);
      if (!known) model(toy, part, THEMES[doc.theme], part === finish);
      toys.set(key, toy);
      whole.include(toy, part.position, (part.turn[1] * TAU) / 360);
    }
    this.toys = toys;
    this.all.setModel(whole.build());
    if (parts.length > 0) this.all.add([0, 0, 0], 1, spun(0), WHITE);
  }
}
