/** A goal is a striped gate in its team's colour, under its team's shape. */
import { Vector3 } from 'three';
import type { Arena, Goal } from '../../../shared/game/arenas/arena';
import { WHITE } from '../colour';
import { Picture, type Glows } from '../effects/glows';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_SHADER, type Placing } from '../gpu/toy';
import { TEAM_COLOURS, TEAM_RGB } from '../marble-art';

const CREAM = '#fff6e5';
const STRIPES = 9;
const GATE_HEIGHT = 4.2;
const UP = new Vector3(0, 1, 0);

/** The turn about the upright that takes +x to the way in which a goal opens. */
const yawOf = ({ position, facing = [-position[0], 0] }: Goal): number => Math.atan2(-facing[1], facing[0]);

/** A point by metres out from the middle of the goal line, up, and across. */
export function placeAt(goal: Goal, out: number, up: number, across = 0): Vector3 {
  const [halfDepth, halfHeight] = goal.halfSize;
  const offset = new Vector3(halfDepth + 0.5 + out, up - halfHeight, across).applyAxisAngle(UP, yawOf(goal));
  return offset.add(new Vector3(...goal.position));
}

function gateOf(goal: Goal, sides: number): Toy {
  const toy = new Toy(sides);
  const { css, shape } = TEAM_COLOURS[goal.team];
  const halfWidth = goal.halfSize[2];
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    const [paint, share] = [stripe % 2 ? CREAM : css, (stripe + 0.5) / STRIPES];
    for (const side of [-1, 1]) {
      toy.rod(paint, [0.24, 0.24], GATE_HEIGHT / STRIPES, { at: [0, share * GATE_HEIGHT, side * halfWidth] });
    }
    const at = (2 * share - 1) * halfWidth;
    toy.rod(paint, [0.24, 0.24], (2 * halfWidth) / STRIPES, { at: [0, GATE_HEIGHT, at], turn: [Math.PI / 2, 0, 0] });
  }
  for (const side of [-1, 1]) toy.ball(css, 0.42, { at: [0, GATE_HEIGHT, side * halfWidth] });
  const corners = shape === 'diamond' ? 4 : undefined;
  const placing: Placing = { at: [0, GATE_HEIGHT + 1.25, 0], turn: [0, Math.PI / 2, 0], glow: 0.6 };
  return toy.hoop(css, corners ? 0.95 : 0.8, 0.24, { ...placing, sides: corners });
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
    for (const goal of goals) toy.include(gateOf(goal, toy.sides), placeAt(goal, 0, 0).toArray(), yawOf(goal));
    this.gates.setModel(toy.build());
    if (goals.length > 0) this.gates.add([0, 0, 0], 1, spun(0), WHITE);
  }

  update(glows: Glows): void {
    for (const goal of this.goals) {
      const colour = TEAM_RGB[goal.team];
      const [halfDepth, , halfWidth] = goal.halfSize;
      const depth = 2 * halfDepth + 0.5;
      /** From the goal line to an edge that is so far behind it and above it. */
      const sheet = (back: number, up: number): Vector3[] =>
        [0, 1, 2, 3].map((i) => placeAt(goal, -back * (i >> 1), 0.04 + up * (i >> 1), i % 3 ? halfWidth : -halfWidth));
      const emblem = goal.team === 0 ? Picture.ring : Picture.diamond;
      glows.marks.add(sheet(depth, 0), { picture: Picture.square, colour, opacity: 0.85 });
      glows.marks.flat(placeAt(goal, -depth / 2, 0.04), UP, 1.25, { picture: emblem, colour: WHITE, opacity: 0.9 });
      glows.air.add(sheet(0, GATE_HEIGHT), { picture: Picture.square, colour, opacity: 0.42, shine: 0.25 }, 0);
    }
  }
}
