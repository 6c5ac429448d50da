/** The limits that hold for a document as a whole. Nothing is built to find out. */
import { axesOf, length } from '../geometry';
import type { ArenaDoc, DocMesh, Kind, ModelPart, Part } from './doc';
import { LIMITS } from './limits';
import { rotationOf } from './turns';

export interface Excess {
  reason: string;
  /** The first that is too many, or too far. */
  part: number;
}

const LEAST_PIECE_METRES = 5;
const FUNNEL_METRES = 100;
/** A file's numbers are rounded, which may move a corner that is on the very edge. */
const ROUNDING = 0.01;

const EACH: Partial<Record<Kind, number>> = LIMITS.each;

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
export const atMost = (most: number, things: string): string => `an arena may have at most ${grouped(most)} ${things}`;

/** The limit that a document breaks, as a sentence. */
export function excessOf(doc: ArenaDoc): string | undefined {
  const reason = findExcess(doc)?.reason;
  return reason && `${reason[0].toUpperCase()}${reason.slice(1)}.`;
}

export function findExcess({ parts, meshes }: ArenaDoc): Excess | undefined {
  const used = new Map<string, number>();
  for (const [index, part] of parts.entries()) {
    const mesh = part.kind === 'model' ? meshes[part.mesh] : undefined;
    if (part.kind === 'model' && !mesh)
      return { reason: `there is no mesh ${part.mesh}: the arena has ${meshes.length}, counted from 0`, part: index };
    const uses: [things: string, amount: number, most: number][] = [
      ['parts', 1, LIMITS.parts],
      [`of the kind "${part.kind}"`, 1, EACH[part.kind] ?? Infinity],
      ['triangles in its models', (mesh?.triangles.length ?? 0) / 3, LIMITS.triangles],
      ['vertices in its models', (mesh?.vertices.length ?? 0) / 3, LIMITS.vertices],
      ['metres of track', metresOf(part), LIMITS.track],
      ['parts that glide, spin or shrink', Number(moves(part)), LIMITS.moving],
      ['balls in its pits', part.kind === 'pit' ? part.balls : 0, LIMITS.pitBalls],
    ];
    for (const [things, amount, most] of uses) {
      const total = (used.get(things) ?? 0) + amount;
      if (total > most) return { reason: atMost(most, things), part: index };
      used.set(things, total);
    }
    const reach = part.kind === 'model' && mesh ? reachOf(part, mesh) : 0;
    if (!(reach <= LIMITS.extent + ROUNDING)) {
      const reason = `a model reaches ${grouped(Math.ceil(reach - ROUNDING))} m from the origin, and the most is ${LIMITS.extent}`;
      return { reason, part: index };
    }
  }
  return undefined;
}

const moves = (part: Part): boolean =>
  Boolean(('glide' in part && part.glide) || ('spin' in part && part.spin) || ('shrink' in part && part.shrink));

function metresOf(part: Part): number {
  if (part.kind === 'funnel') return FUNNEL_METRES;
  if (part.kind === 'link') return Math.max(LEAST_PIECE_METRES, 1.15 * length(part.to[0], part.to[2]));
  if (part.kind === 'gap') return Math.max(LEAST_PIECE_METRES, part.length + part.arch);
  return part.kind === 'track' ? Math.max(LEAST_PIECE_METRES, part.length) : 0;
}

/** Along any axis. */
function reachOf({ position, turn, scale }: ModelPart, { vertices }: DocMesh): number {
  const axes = axesOf(rotationOf(turn));
  let reach = 0;
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z] = scale.map((factor, own) => factor * axes[own][axis]);
    for (let at = 0; at < vertices.length; at += 3) {
      const along = position[axis] + vertices[at] * x + vertices[at + 1] * y + vertices[at + 2] * z;
      reach = Math.max(reach, Math.abs(along));
    }
  }
  return reach;
}
