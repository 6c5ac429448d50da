/**
 * The arena's solids as triangles. Tops lie exactly where the physics has them. Only free edges are rounded and
 * trimmed, so tiles that meet read as one floor, and a trim always means "you can fall off here".
 */
import { Vector3, type BufferGeometry } from 'three';
import type { Arena, Goal, Shape, Solid } from '../../../shared/game/arenas/arena';
import { bowlRadius, isObstacle } from '../../../shared/game/arenas/geometry';
import type { Vec3 } from '../../../shared/game/view';
import { blend, CORAL, CREAM, rgb, YELLOW, type Rgb } from '../colour';
import { clamp, TAU } from '../easing';
import { TEAM_RGB } from '../marble-art';
import { BOWL_THICKNESS, lasts, Solids } from '../solids';
import type { Theme } from '../themes';
import { carriesRock, keel } from './keels';
import { drawMesh, MOST_TRIMS } from './mesh-shapes';
import { FAR, geometryOf, Sheets, type Sheet, type SheetArrays, type Vertex } from './sheets';

/** The ways in which a surface is painted. */
const FINISHES = [
  'wall',
  'bumper',
  'launch',
  'ice',
  'bowl',
  'tiles',
  'rock',
  'track',
  'iceTrack',
  'rail',
  'kerb',
  'hazard',
] as const;
export type Finish = (typeof FINISHES)[number];

export function byFinish<T>(make: (finish: Finish) => T): Record<Finish, T> {
  return Object.fromEntries(FINISHES.map((finish) => [finish, make(finish)])) as Record<Finish, T>;
}

const BEVEL = 0.16;
const SHARP = 0.002;
const TILE_METRES = 1.6;
/** An arena of more solids than this is drawn more simply, and has no rock under it. */
const MANY_SOLIDS = 300;

export type Surfaces = Record<Finish, SheetArrays>;

/** Those that a worker has made. */
export const readyMade = new WeakMap<Arena, Surfaces>();

/** One geometry for each finish, empty where the arena has none of it. */
export function platformGeometries(arena: Arena, theme: Theme, roundness: number): Record<Finish, BufferGeometry> {
  const surfaces = readyMade.get(arena) ?? platformSurfaces(arena, theme, roundness);
  return byFinish((finish) => geometryOf(surfaces[finish]));
}

export function platformSurfaces(arena: Arena, theme: Theme, roundness: number): Surfaces {
  const parts = byFinish(() => new Sheets());
  const solids = new Solids(arena);
  const isPlain = arena.solids.length > MANY_SOLIDS;
  if (isPlain) roundness = Math.min(roundness, 16);
  const allowance = { trims: MOST_TRIMS };
  const bevelSteps = roundness > 20 ? 2 : 1;

  arena.solids.forEach((solid, index) => {
    const { shape, launch } = solid;
    const common = {
      solid: index,
      colour: colourOf(solid, theme, arena.goals),
      grid: tileGrid(shape),
      heading: launch ? Math.atan2(launch[2], launch[0]) : 0,
      scalloped: solid.surface !== 'ramp' || shape.kind === 'mesh',
    };
    const sheet: Sheet = (rows) => parts[finishOf(solid, arena)].add(rows, common);
    if (shape.kind === 'box') box(sheet, shape.halfSize, freeSides(solids, index, shape.halfSize), bevelSteps);
    else if (shape.kind !== 'mesh') lathe(sheet, shape, roundness, bevelSteps);
    else {
      const { position, rotation, inverse } = solids.all[index];
      const around = solids.around(index);
      drawMesh(shape, {
        surface: parts[finishOf(solid, arena)],
        common,
        colours: solid.tint ? [] : (shape.tints ?? []).map(({ tint }) => painted(tint)),
        allowance,
        trim: (rows) => parts.kerb.add(rows, common),
        up: new Vector3(0, 1, 0).applyQuaternion(inverse),
        isWall: isObstacle(solid),
        isNearSolid: (point, metres, others) =>
          lasts(solid) &&
          solids.isNear(point.clone().applyQuaternion(rotation).add(position), metres, others ? index : -1, around),
      });
    }
    if (!isPlain && carriesRock(solids, index))
      keel((rows) => parts.rock.add(rows, common), solid, index, solids.spread, theme);
  });
  return byFinish((finish) => parts[finish].finish());
}

function finishOf(solid: Solid, { course }: Arena): Finish {
  const { surface, shape } = solid;
  if (shape.kind === 'mesh') return isObstacle(solid) ? 'rail' : surface === 'ice' ? 'iceTrack' : 'track';
  if (shape.kind === 'bowl') return 'bowl';
  if (course && surface === 'wall' && !lasts(solid)) return 'hazard';
  return surface === 'floor' || surface === 'accent' || surface === 'ramp' ? 'tiles' : surface;
}

/** With a little cream in it, so that even black shows its chequer and its slopes. */
const painted = (tint: string): Rgb => blend(rgb(tint), CREAM, 0.14);

function colourOf({ surface, shape, position, tint }: Solid, { paint }: Theme, goals: Goal[]): Rgb {
  if (tint) return painted(tint);
  if (surface === 'bumper') return CORAL;
  if (surface === 'launch') return YELLOW;
  if (surface !== 'wall') return rgb(paint[surface]);
  if (shape.kind === 'mesh') return rgb(paint.rail);
  if (shape.kind !== 'box') return rgb(paint.trim);
  // On a pitch the boards say whose half you are in.
  const away = ({ position: [x, , z] }: Goal): number => (x - position[0]) ** 2 + (z - position[2]) ** 2;
  const goal = goals.find((each) => goals.some((other) => away(other) - away(each) > 4));
  return goal ? TEAM_RGB[goal.team] : rgb(paint.wall);
}

/** Tiles per metre along x and z, then tiles from corner to centre. A box gets whole tiles, so seams leave no slivers. */
function tileGrid(shape: Shape): number[] {
  if (shape.kind !== 'box') return [1 / TILE_METRES, 1 / TILE_METRES, 0, 0];
  const [halfX, , halfZ] = shape.halfSize;
  const [across, along] = [halfX, halfZ].map((half) => Math.max(1, Math.round((2 * half) / TILE_METRES)) / 2);
  return [across / halfX, along / halfZ, across, along];
}

/** For −x, +x, −z and +z: whether that edge of the top is in the open, rather than against a lasting neighbour. */
function freeSides(solids: Solids, index: number, [halfX, halfY, halfZ]: Vec3): boolean[] {
  const { arena, all } = solids;
  const solid = arena.solids[index];
  if (isObstacle(solid) || !lasts(solid)) return [true, true, true, true];
  const around = solids.around(index);
  const isOpen = (x: number, z: number): boolean => {
    const point = new Vector3(x, halfY - 0.06, z).applyQuaternion(all[index].rotation).add(all[index].position);
    return !solids.isNear(point, 0.01, index, around);
  };
  const spots = [-0.6, 0, 0.6];
  return [
    ...[-1, 1].map((side) => spots.some((spot) => isOpen(side * (halfX + 0.03), spot * halfZ))),
    ...[-1, 1].map((side) => spots.some((spot) => isOpen(spot * halfX, side * (halfZ + 0.03)))),
  ];
}

/** Each face is a grid whose border is wrapped round a smaller box within. */
function box(sheet: Sheet, half: Vec3, free: boolean[], bevelSteps: number): void {
  const bevel = Math.min(BEVEL, 0.9 * Math.min(...half));
  const [west, east, north, south] = free.map((isFree) => (isFree ? bevel : SHARP));
  const low = [west, bevel, north];
  const high = [east, bevel, south];
  const stops = (axis: number): number[] => {
    const shares = (size: number): number[] => (size > SHARP && bevelSteps > 1 ? [0, 0.55, 1] : [0, 1]);
    const rising = shares(low[axis]).map((share) => -half[axis] + share * low[axis]);
    const falling = shares(high[axis]).map((share) => half[axis] - share * high[axis]);
    return [...rising, ...falling.reverse()];
  };
  const vertex = (flat: number[]): Vertex => {
    const inner = flat.map((value, axis) => clamp(value, low[axis] - half[axis], half[axis] - high[axis]));
    const size = flat.map((value, axis) => (value < 0 ? low : high)[axis]);
    const normal = new Vector3(...flat.map((value, axis) => (value - inner[axis]) / size[axis])).normalize().toArray();
    const [x, y, z] = inner.map((value, axis) => value + normal[axis] * size[axis]);
    const edges = [half[0] + x, half[0] - x, half[2] + z, half[2] - z].map((gap, side) => (free[side] ? gap : FAR));
    return { position: [x, y, z], normal, edges, belowTop: half[1] - y, along: x + z };
  };
  for (let axis = 0; axis < 3; axis++) {
    for (const sign of [-1, 1]) {
      const [right, up] = sign > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
      const at = (x: number, y: number): number[] =>
        [0, 1, 2].map((each) => (each === axis ? sign * half[axis] : each === right ? x : y));
      sheet(stops(up).map((y) => stops(right).map((x) => vertex(at(x, y)))));
    }
  }
}

/** A point of a round solid's outline, and the angle of its normal above the level. */
type Profile = [radius: number, y: number, slope: number][];

function lathe(
  sheet: Sheet,
  shape: Exclude<Shape, { kind: 'box' | 'mesh' }>,
  roundness: number,
  bevelSteps: number,
): void {
  const [radius, top] = shape.kind === 'bowl' ? [shape.rimRadius, shape.depth] : [shape.radius, shape.halfHeight];
  const sides = Math.round(roundness * clamp(Math.sqrt(radius), 0.6, 3));
  const profile = shape.kind === 'bowl' ? bowlProfile(radius, top) : discProfile(radius, top, bevelSteps);
  sheet(
    profile.map(([out, y, slope]) =>
      Array.from({ length: sides + 1 }, (_, side): Vertex => {
        const [x, z] = [Math.sin((TAU * side) / sides), Math.cos((TAU * side) / sides)];
        return {
          position: [x * out, y, z * out],
          normal: [x * Math.cos(slope), Math.sin(slope), z * Math.cos(slope)],
          edges: [radius - out, FAR, FAR, FAR],
          belowTop: top - y,
          along: (Math.round(TAU * radius) * side) / sides,
        };
      }),
    ),
  );
}

function discProfile(radius: number, halfHeight: number, bevelSteps: number): Profile {
  const bevel = Math.min(1.4 * BEVEL, 0.6 * radius, 0.9 * halfHeight);
  const corner = (sign: number): Profile =>
    Array.from({ length: 2 * bevelSteps + 1 }, (_, step) => {
      const slope = (sign * step * Math.PI) / 4 / bevelSteps;
      return [radius - bevel + bevel * Math.cos(slope), sign * (halfHeight - bevel) + bevel * Math.sin(slope), slope];
    });
  // A thin disc is an inlay in a floor. Its rounded edge would sink out of sight and make it look smaller than it is.
  const inlay: Profile = [
    [radius, halfHeight, 0],
    [radius, halfHeight, Math.PI / 2],
  ];
  const shoulder = halfHeight <= 0.25 ? inlay : corner(1);
  return [[0, -halfHeight, -Math.PI / 2], ...corner(-1).reverse(), ...shoulder, [0, halfHeight, Math.PI / 2]];
}

function bowlProfile(rimRadius: number, depth: number): Profile {
  const curve = bowlRadius(rimRadius, depth);
  const inside = Array.from({ length: 13 }, (_, ring): Profile[number] => {
    const angle = Math.asin(rimRadius / curve) * (1 - ring / 12);
    return [curve * Math.sin(angle), curve * (1 - Math.cos(angle)), Math.PI / 2 + angle];
  });
  return [[0, -BOWL_THICKNESS, -Math.PI / 2], [rimRadius, depth - BOWL_THICKNESS, 0], [rimRadius, depth, 0], ...inside];
}
