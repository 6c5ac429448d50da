/** What the arrow keys do to the selection: one step of whichever tool is in use, in the directions of the screen. */
import { facingOf, rotationOf, toOwn, toWorld } from '../../../shared/game/arenas/file/turns';
import type { Vec3 } from '../../../shared/game/view';
import { move, resize, turn } from '../model/commands';
import { type Command, selectedIn } from '../model/draft';
import { pivotOf } from '../model/frames';
import { numberAlongTrack } from '../model/track';
import { STEP, type Tool } from '../tools';

const GROWTH = 1.1;

/** `way` is forwards, up and to the right of `heading`. `scale` multiplies the step. */
export const nudge =
  (tool: Tool, way: Vec3, heading: number, scale: number): Command =>
  (draft) => {
    const picked = selectedIn(draft);
    const world = toWorld(facingOf(heading), way).map(Math.round) as Vec3;
    if (tool === 'move') return numberAlongTrack(move(world.map((each) => each * STEP.metres * scale) as Vec3)(draft));
    const sign = way[0] + way[1] + way[2];
    if (tool === 'turn') return turn(rotationOf([0, -sign * STEP.degrees * scale, 0]), pivotOf(picked))(draft);
    const own = toOwn(facingOf(picked[0].turn[1]), world).map(Math.abs);
    const axis = own.indexOf(Math.max(...own));
    const factors = own.map((_, each) => (each === axis ? GROWTH ** (sign * scale) : 1)) as Vec3;
    return resize(factors, pivotOf(picked))(draft);
  };
