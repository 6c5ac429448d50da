/** A goal is a striped gate in its team's colour, under its team's shape. */
import { Vector3 } from 'three';
import type { Arena, Goal } from '../../../shared/game/arenas/arena';
import { WHITE } from '../colour';
import { Picture, type Glows } from '../effects/glows';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_SHADER } from '../gpu/toy';
import { TEAM_COLOURS, TEAM_RGB } from '../marble-art';

const CREAM = '#fff6e5';
const STRIPES = 9;
const GATE_HEIGHT = 4.2;
const UP = new Vector3(0, 1, 0);

/** The middle of the goal line. Goals stand at the ends of the x axis and open towards the centre. */
function mouthOf({ position: [x, y, z], halfSize }: Goal): Vector3 {
  return new Vector3(x - Math.sign(x) * (halfSize[0] + 0.5), y - halfSize[1], z);
}

function addGate(toy: Toy, goal: Goal): void {
  const { css, shape } = TEAM_COLOURS[goal.team];
  const { x, y, z } = mouthOf(goal);
  const halfWidth = goal.halfSize[2];
  const top = y + GATE_HEIGHT;
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    const [paint, share] = [stripe % 2 ? CREAM : css, (stripe + 0.5) / STRIPES];
    for (const side of [-1, 1]) {
      toy.rod(paint, [0.24, 0.24], GATE_HEIGHT / STRIPES, { at: [x, y + share * GATE_HEIGHT, z + side * halfWidth] });
    }
    const at = z + (2 * share - 1) * halfWidth;
    toy.rod(paint, [0.24, 0.24], (2 * halfWidth) / STRIPES, { at: [x, top, at], turn: [Math.PI / 2, 0, 0] });
  }
  for (const side of [-1, 1]) toy.ball(css, 0.42, { at: [x, top, z + side * halfWidth] });
  const sides = shape === 'diamond' ? 4 : undefined;
  toy.hoop(css, sides ? 0.95 : 0.8, 0.24, { at: [x, top + 1.25, z], turn: [0, Math.PI / 2, 0], sides, glow: 0.6 });
}

export class Goals {
  private readonly gates: Instances;
  private goals: Goal[] = [];

  constructor(private readonly studio: Studio) {
    this.gates = new Instances(studio, TOY_SHADER, { capacity: 1, order: ORDER.bodies, castsShadow: true });
  }

  build({ goals }: Arena): void {
    this.goals = goals;
    const toy = new Toy(this.studio.budget.roundness >> 1);
    for (const goal of goals) addGate(toy, goal);
    this.gates.setModel(toy.build());
    if (goals.length > 0) this.gates.add([0, 0, 0], 1, spun(0), WHITE);
  }

  update(glows: Glows): void {
    for (const goal of this.goals) {
      const colour = TEAM_RGB[goal.team];
      const mouth = mouthOf(goal).addScaledVector(UP, 0.04);
      const [halfDepth, , halfWidth] = goal.halfSize;
      const middle = mouth.clone().setX(mouth.x + Math.sign(mouth.x) * (halfDepth + 0.25));
      const emblem = goal.team === 0 ? Picture.ring : Picture.diamond;
      const floor = { picture: Picture.square, colour, opacity: 0.85 };
      glows.marks.flat(middle, UP, halfDepth + 0.25, floor, halfWidth / (halfDepth + 0.25));
      glows.marks.flat(middle, UP, 1.25, { picture: emblem, colour: WHITE, opacity: 0.9 });

      const corner = (side: number, height: number): Vector3 => new Vector3(0, height, side * halfWidth).add(mouth);
      const curtain = [corner(-1, 0), corner(1, 0), corner(1, GATE_HEIGHT), corner(-1, GATE_HEIGHT)];
      glows.air.add(curtain, { picture: Picture.square, colour, opacity: 0.42, shine: 0.25 }, 0);
    }
  }
}
