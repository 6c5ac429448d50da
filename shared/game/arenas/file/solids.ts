/** The solids that each part is made of, where they stand in the world. */
import { FRAMES_PER_SECOND } from '../../../netcode/core/game';
import type { Vec3 } from '../../view';
import type { Mesh, Shape, Solid } from '../arena';
import { ArenaBuilder, LAYER } from '../builder';
import { Works } from '../courses/track';
import { raised } from '../courses/sweep';
import { axesOf, length, type Point } from '../geometry';
import { type ArenaDoc, type BlockPart, type BoardsPart, type DocMesh, isPiece, type Part } from './doc';
import { layPart } from './pieces';
import { facingOf, rotationOf, rotationOfAxes, toWorld } from './turns';
import { ahead, plus } from './vectors';

/** A bumper reaches this far into its floor, and a launch pad lies this far above it. */
export const BUMPER_ROOT = 0.3;
export const PAD = { top: 3 * LAYER, thickness: 0.3 };
const BOARDS_ROOT = 0.5;
const RAMP_THICKNESS = 0.6;
/** Of its radius. A bowl is cut from less than half of a sphere. */
const DEEPEST_BOWL = 0.95;
const SCALES_KEPT = 8;

export function solidsOf(part: Part, { meshes }: Pick<ArenaDoc, 'meshes'>): Solid[] {
  if (isPiece(part)) {
    const works = new Works();
    layPart(part, works);
    return [...works.sheets.solids(), ...works.solids];
  }
  switch (part.kind) {
    case 'boards':
      return boardsOf(part);
    case 'model': {
      const { mesh, scale, position, turn, surface, tint } = part;
      if (!meshes[mesh]) return [];
      return [
        { shape: scaled(meshes[mesh], scale), position, rotation: rotationOf(turn), surface, ...(tint && { tint }) },
      ];
    }
    case 'floor':
    case 'disc':
    case 'ramp':
    case 'wall':
    case 'post':
    case 'bumper':
    case 'bowl':
    case 'launcher':
      return [{ ...bodyOf(part), ...extrasOf(part) }];
    default:
      return [];
  }
}

function bodyOf(part: BlockPart): Solid {
  const { position, turn } = part;
  const round = (surface: Solid['surface'], shape: Shape, above: number): Solid => ({
    shape,
    position: raised(position, above),
    rotation: [0, 0, 0, 1],
    surface,
  });
  const drum = (surface: Solid['surface'], radius: number, top: number, height: number): Solid =>
    round(surface, { kind: 'cylinder', radius, halfHeight: height / 2 }, top - height / 2);
  switch (part.kind) {
    case 'floor':
      return box(part.surface, part, -1);
    case 'wall':
      return box('wall', part, 1);
    case 'ramp': {
      const [run, rise, width] = part.size;
      const [foot, head] = [-run / 2, run / 2].map((metres) => levelOf(ahead(position, facingOf(turn[1]), metres)));
      const slab = new ArenaBuilder().beam(
        part.surface,
        foot,
        position[1],
        head,
        position[1] + rise,
        width,
        RAMP_THICKNESS,
      );
      return upright(slab);
    }
    case 'disc':
      return drum(part.surface, part.radius, 0, part.thickness);
    case 'post':
      return drum('wall', part.radius, part.height, part.height);
    case 'bumper':
      return drum('bumper', part.radius, part.height, part.height + BUMPER_ROOT);
    case 'launcher': {
      const launch = toWorld(facingOf(turn[1]), [part.speed, part.lift, 0]);
      return { ...drum('launch', part.radius, PAD.top, PAD.thickness), launch };
    }
    case 'bowl': {
      const depth = Math.min(part.depth, DEEPEST_BOWL * part.radius);
      return round(part.surface, { kind: 'bowl', rimRadius: part.radius, depth }, -depth);
    }
  }
}

/** `side` is 1 for one that stands on its position, and −1 for one that hangs from it. */
function box(
  surface: Solid['surface'],
  { position, turn, size }: Record<'position' | 'turn' | 'size', Vec3>,
  side: number,
): Solid {
  const rotation = rotationOf(turn);
  const shape: Shape = { kind: 'box', halfSize: [size[0] / 2, size[1] / 2, size[2] / 2] };
  return upright({ shape, position: plus(position, axesOf(rotation)[1], (side * size[1]) / 2), rotation, surface });
}

/** The same box, described so that its own top is the face that looks up the most. Bots and drawing count on that. */
function upright(solid: Solid): Solid {
  const axes = axesOf(solid.rotation);
  const up = [0, 2].reduce((best, axis) => (Math.abs(axes[axis][1]) > Math.abs(axes[best][1]) ? axis : best), 1);
  if (solid.shape.kind !== 'box' || (up === 1 && axes[1][1] > 0)) return solid;
  const { halfSize } = solid.shape;
  const [forward, side] = [(up + 2) % 3, (up + 1) % 3];
  const flipped = (axis: number): Vec3 => plus([0, 0, 0], axes[axis], Math.sign(axes[up][1]));
  return {
    ...solid,
    shape: { kind: 'box', halfSize: [halfSize[forward], halfSize[up], halfSize[side]] },
    rotation: rotationOfAxes([axes[forward], flipped(up), flipped(side)]),
  };
}

function extrasOf({ turn, tint, glide, spin, shrink }: BlockPart): Partial<Solid> {
  const frames = (seconds: number): number => Math.round(seconds * FRAMES_PER_SECOND);
  const extras: Partial<Solid> = tint ? { tint } : {};
  if (glide)
    extras.motion = {
      offset: toWorld(facingOf(turn[1]), glide.by),
      periodFrames: frames(glide.seconds),
      phase: glide.phase,
    };
  if (spin) extras.spin = { periodFrames: -frames(spin.seconds), phase: spin.phase };
  if (shrink) extras.crumbles = { from: shrink.from, to: shrink.to, finalScale: shrink.scale };
  return extras;
}

const levelOf = ([x, , z]: Vec3): Point => [x, z];

/** In the world, without any that is where the next one is. */
export function cornersOf({ position, turn, corners }: BoardsPart): Point[] {
  const all = corners.map(([x, z]) => levelOf(plus(position, toWorld(facingOf(turn[1]), [x, 0, z]))));
  const kept: Point[] = [];
  const isApart = (a: Point, b?: Point): boolean => !b || length(a[0] - b[0], a[1] - b[1]) > 0.05;
  for (const corner of all) if (isApart(corner, kept.at(-1)) && isApart(corner, kept[0])) kept.push(corner);
  return kept;
}

function boardsOf(part: BoardsPart): Solid[] {
  const builder = new ArenaBuilder();
  const corners = cornersOf(part);
  const [top, bottom] = [part.position[1] + part.height, part.position[1] - BOARDS_ROOT];
  if (corners.length < 3) builder.fence(corners, top, bottom);
  else builder.pen(corners, top, bottom);
  return builder.solids;
}

const scalings = new WeakMap<DocMesh, Map<string, Mesh>>();

/** The same object each time, for the last few scales, so that whoever draws it can keep what they made of it. */
function scaled(mesh: DocMesh, scale: Vec3): Mesh {
  const known = scalings.get(mesh) ?? new Map<string, Mesh>();
  scalings.set(mesh, known);
  const key = scale.join();
  const result = known.get(key) ?? {
    kind: 'mesh',
    ...mesh,
    vertices: key === '1,1,1' ? mesh.vertices : mesh.vertices.map((value, at) => value * scale[at % 3]),
  };
  known.delete(key);
  known.set(key, result);
  if (known.size > SCALES_KEPT) known.delete(known.keys().next().value!);
  return result;
}
