/**
 * A course's start, checkpoints and finish. The arches never change, and are one model. Their lamps say what is next:
 * gold and running on the gate to make for, teal on those passed, and dim on those to come.
 */
import { BufferGeometry, Vector3 } from 'three';
import type { Arena } from '../../../shared/game/arenas/arena';
import { type Gate, MAX_GATES } from '../../../shared/game/arenas/course';
import type { Vec3 } from '../../../shared/game/view';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { blend, CORAL, CREAM, INK, rgb, TEAL, WHITE, YELLOW, type Rgb } from '../colour';
import { smoothstep } from '../easing';
import { Picture, type Glows } from '../effects/glows';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, toyShader } from '../gpu/toy';
import type { Moment } from '../moment';
import type { Solids } from '../solids';
import type { Theme } from '../themes';
import * as models from './gate-models';

type Arch = Pick<Gate, 'position' | 'facing' | 'halfWidth'>;

const LAMPS = 7;
const GO = rgb('#4be37a');
const UNLIT = blend(INK, CREAM, 0.3);
/** From the front row of the grid to the start line, and on to the gantry. */
const [LINE_METRES, GANTRY_METRES] = [0.9, 9];
const GRID_METRES = 20;
/** An arch is not solid, so the camera may go through one. It dissolves before it can fill the picture. */
const SHADER = toyShader('if (distance(cameraPosition, vWorld) < 3.6 + 1.2 * grain()) discard;');
const UP = new Vector3(0, 1, 0);

function placeOn({ position, facing: [dx, dz] }: Arch, [along, up, across]: Vec3): Vector3 {
  return new Vector3(along * dx - across * dz, up, along * dz + across * dx).add(new Vector3(...position));
}

/** The line in front of the grid. */
function startLine({ starts }: Arena, solids: Solids): Arch | undefined {
  if (starts.length === 0) return undefined;
  const first: Arch = { ...starts[0], halfWidth: 0 };
  const [dx, dz] = first.facing;
  // A player's starts may be strewn about. The grid is those that stand with the first.
  const offsets = starts
    .map(({ position }) => [position[0] - first.position[0], position[2] - first.position[2]])
    .filter(([x, z]) => Math.hypot(x, z) < GRID_METRES);
  const acrosses = offsets.map(([x, z]) => z * dx - x * dz);
  const [left, right] = [Math.min(...acrosses), Math.max(...acrosses)];
  const middle = placeOn(first, [
    Math.max(...offsets.map(([x, z]) => x * dx + z * dz)) + LINE_METRES,
    0,
    (left + right) / 2,
  ]);
  const position = (solids.groundBelow(middle, 2)?.point ?? middle).toArray();
  return { position, facing: first.facing, halfWidth: (right - left) / 2 + 1.2 };
}

export class Gates {
  private readonly arches: Instances;
  private readonly lamps: Instances;
  private gates: Gate[] = [];
  private gantry?: Arch;

  constructor(private readonly studio: Studio) {
    this.arches = new Instances(studio, SHADER, { capacity: 1, order: ORDER.bodies, castsShadow: true });
    const model = new Toy(studio.budget.roundness >> 1).ball('#ffffff', 1, { glow: 0.85 }).build();
    const capacity = LAMPS * MAX_GATES + models.START_LAMPS.length;
    this.lamps = new Instances(studio, SHADER, { model, capacity, order: ORDER.bodies });
  }

  build(solids: Solids, theme: Theme): void {
    const { arena } = solids;
    const sides = this.studio.budget.roundness >> 1;
    const all = new Toy(sides);
    const raise = (arch: Arch, model: (toy: Toy, halfWidth: number, theme: Theme) => void): void => {
      const toy = new Toy(sides);
      model(toy, arch.halfWidth, theme);
      all.include(toy, arch.position, Math.atan2(-arch.facing[1], arch.facing[0]));
    };
    this.gates = arena.course?.gates ?? [];
    for (const gate of this.gates) {
      const isFinish = gate === this.gates.at(-1);
      raise(gate, isFinish ? models.finishArch : models.checkpointArch);
      paintLine(all, gate, isFinish ? 3 : 1, solids, isFinish ? undefined : theme.paint.side);
    }
    const line = arena.course && startLine(arena, solids);
    this.gantry = line && { ...line, halfWidth: line.halfWidth + 0.9 };
    if (line && this.gantry) {
      paintLine(all, line, 1, solids);
      const ahead = solids.groundBelow(placeOn(line, [GANTRY_METRES, 2, 0]), 5)?.point;
      if (ahead) this.gantry.position = ahead.toArray();
      raise(this.gantry, models.startGantry);
    }
    this.arches.setModel(all.build());
    if (arena.course) this.arches.add([0, 0, 0], 1, spun(0), WHITE);
  }

  update(moment: Moment, glows: Glows): void {
    const { view, followed, idle, eye } = moment;
    this.lamps.clear();
    const light = (at: Vector3, radius: number, colour: Rgb, shine: number): void => {
      this.lamps.add(at.toArray(), radius, spun(0), colour);
      const opacity = 0.7 * shine * smoothstep(4, 7, at.distanceTo(eye));
      glows.air.halo(at, 3 * radius, { picture: Picture.glow, colour, opacity, shine: 0.6 });
    };
    const passed = view.racers?.find(({ seat }) => seat === followed?.seat)?.splits.length;
    this.gates.forEach((gate, index) => {
      const isNext = index === passed;
      if (isNext) highlight(gate, eye, glows);
      for (let lamp = 0; lamp < LAMPS && index < this.gates.length - 1; lamp++) {
        const share = (2 * (lamp + 1)) / (LAMPS + 1) - 1;
        const at = placeOn(gate, models.archAt(gate.halfWidth, share));
        const beat = 0.5 + 0.5 * Math.cos(7 * idle + 5 * Math.abs(share));
        if (isNext) light(at, 0.36 + 0.07 * beat, blend(YELLOW, WHITE, 0.35 * beat), 0.5 + 0.5 * beat);
        else light(at, 0.3, passed === undefined ? YELLOW : index < passed ? TEAL : UNLIT, 0);
      }
    });
    const { gantry } = this;
    if (!gantry) return;
    const secondsLeft = view.phase === 'countdown' ? (view.setup.startFrame - view.frame) / FRAMES_PER_SECOND : 0;
    models.START_LAMPS.forEach((across, lamp) => {
      const isLit = secondsLeft <= models.START_LAMPS.length - lamp;
      const colour = secondsLeft <= 0 ? GO : isLit ? CORAL : UNLIT;
      light(placeOn(gantry, [0, models.START_HEIGHT, across]), 0.45, colour, Number(isLit));
    });
  }
}

/** A curtain of light in the opening, and a beam above it that shows where it is from afar. */
function highlight(gate: Gate, eye: Vector3, { air }: Glows): void {
  const { halfWidth } = gate;
  const foot = new Vector3(...gate.position);
  const metres = foot.distanceTo(eye);
  const corner = (side: number, height: number): Vector3 => placeOn(gate, [0, height, side * halfWidth]);
  const curtain = [corner(-1, 0), corner(1, 0), corner(1, models.POST_HEIGHT), corner(-1, models.POST_HEIGHT)];
  air.add(
    curtain,
    { picture: Picture.square, colour: YELLOW, opacity: 0.5 * smoothstep(4, 16, metres), shine: 0.35 },
    0,
  );
  const base = foot.addScaledVector(UP, models.POST_HEIGHT);
  const beam = { picture: Picture.beam, colour: YELLOW, opacity: 0.75 * smoothstep(20, 45, metres), shine: 0.3 };
  air.streak(base, base.clone().addScaledVector(UP, 40), 2 + 0.012 * metres, beam);
}

/** Chequers the floor under an arch, following its curve, wherever there is any. */
function paintLine(toy: Toy, arch: Arch, rows: number, solids: Solids, dark?: string): void {
  models.chequer(arch.halfWidth, rows, (row, z, size, css) => {
    const corners = [-1, 1].flatMap((along) =>
      [-1, 1].map((across) => {
        const above = placeOn(arch, [(row - (rows - 1 - along) / 2) * size, 3, z + (across * size) / 2]);
        const ground = solids.groundBelow(above, 5);
        return ground?.point.addScaledVector(ground.normal, 0.025);
      }),
    );
    const found = corners.filter((corner) => corner !== undefined);
    // Half of a square on a rail would stand up like a flag.
    if (found.length < 4 || found.some(({ y }) => Math.abs(y - found[0].y) > 0.8 * size)) return;
    const square = new BufferGeometry().setFromPoints(found).setIndex([0, 1, 2, 2, 1, 3]);
    toy.add(css === '#fff6e5' ? css : (dark ?? css), square, { faceted: true });
  });
}
