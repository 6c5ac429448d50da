/**
 * The arena's solids as one mesh. Tops lie exactly where the physics has them. Only free edges are rounded and
 * trimmed, so tiles that meet read as one floor, and a trim always means "you can fall off here".
 */
import { BufferGeometry, Float32BufferAttribute, Vector3 } from 'three';
import type { Arena, Goal, Shape, Solid } from '../../../shared/game/arenas/arena';
import { bowlRadius, isObstacle } from '../../../shared/game/arenas/geometry';
import type { Vec3 } from '../../../shared/game/view';
import { seededRandom } from '../../../shared/netcode/core/random';
import { blend, CORAL, rgb, YELLOW, type Rgb } from '../colour';
import { clamp, TAU } from '../easing';
import { TEAM_RGB } from '../marble-art';
import { BOWL_THICKNESS, distanceTo, Solids } from '../solids';
import type { Theme } from '../themes';

/** How the shader paints a surface. */
export const FINISH = { tiles: 0, ice: 1, bowl: 2, wall: 3, bumper: 4, launch: 5, rock: 6 };

const BEVEL = 0.16;
const SHARP = 0.002;
const FAR = 99;
const TILE_METRES = 1.6;

interface Vertex {
  position: Vec3;
  normal: Vec3;
  /** Metres to each free edge of the top. */
  edges?: number[];
  belowTop?: number;
  /** Metres along the side. */
  along?: number;
  rock?: Rgb;
}

/** Joins rows of vertices into a sheet. Seen from outside, a row runs to the right and the next row lies above it. */
type Sheet = (rows: Vertex[][]) => void;

export function platformGeometry(arena: Arena, theme: Theme, roundness: number): BufferGeometry {
  const data = { position: [], normal: [], paint: [], edges: [], detail: [], grid: [] } as Record<string, number[]>;
  const indices: number[] = [];
  const solids = new Solids(arena);

  arena.solids.forEach((solid, index) => {
    const paint = paintFor(solid, theme, arena.goals);
    const heading = solid.launch ? Math.atan2(solid.launch[2], solid.launch[0]) : 0;
    const scalloped = solid.surface !== 'ramp';
    const grid = tileGrid(solid.shape);
    const sheet: Sheet = (rows) => {
      const first = data.position.length / 3;
      for (const { position, normal, edges, belowTop, along, rock } of rows.flat()) {
        data.position.push(...position);
        data.normal.push(...normal);
        data.paint.push(...(rock ? [...rock, FINISH.rock] : paint));
        data.edges.push(...(edges ?? [FAR, FAR, FAR, FAR]));
        data.detail.push(index, belowTop ?? 0, scalloped ? (along ?? 0) : 0, heading);
        data.grid.push(...grid);
      }
      const width = rows[0].length;
      for (let at = 0; at < (rows.length - 1) * width; at++) {
        if (at % width < width - 1) indices.push(...[0, 1, width + 1, 0, width + 1, width].map((i) => first + at + i));
      }
    };
    const { shape } = solid;
    const bevelSteps = roundness > 20 ? 2 : 1;
    if (shape.kind === 'box') box(sheet, shape.halfSize, freeSides(solids, index, shape.halfSize), bevelSteps);
    else lathe(sheet, shape, roundness, bevelSteps);
    if (carriesRock(solid)) keel(sheet, solid, index, arena.radius, theme);
  });

  const geometry = new BufferGeometry().setIndex(indices);
  for (const [name, values] of Object.entries(data)) {
    geometry.setAttribute(name, new Float32BufferAttribute(values, name === 'position' || name === 'normal' ? 3 : 4));
  }
  return geometry;
}

function paintFor({ surface, shape, position }: Solid, { paint }: Theme, goals: Goal[]): number[] {
  // On a pitch the boards say whose half you are in.
  const goal = goals.find((each) => each.position[0] * position[0] > 1);
  if (goal && surface === 'wall' && shape.kind === 'box') return [...TEAM_RGB[goal.team], FINISH.wall];
  if (surface === 'bumper') return [...CORAL, FINISH.bumper];
  if (surface === 'launch') return [...YELLOW, FINISH.launch];
  if (surface === 'wall') return [...rgb(shape.kind === 'box' ? paint.wall : paint.trim), FINISH.wall];
  const finish = shape.kind === 'bowl' ? FINISH.bowl : surface === 'ice' ? FINISH.ice : FINISH.tiles;
  return [...rgb(paint[surface]), finish];
}

/** Tiles per metre along x and z, then tiles from corner to centre. A box gets whole tiles, so seams leave no slivers. */
function tileGrid(shape: Shape): number[] {
  if (shape.kind !== 'box') return [1 / TILE_METRES, 1 / TILE_METRES, 0, 0];
  const [halfX, , halfZ] = shape.halfSize;
  const [across, along] = [halfX, halfZ].map((half) => Math.max(1, Math.round((2 * half) / TILE_METRES)) / 2);
  return [across / halfX, along / halfZ, across, along];
}

const lasts = (solid: Solid): boolean => !solid.motion && !solid.crumbles;

/** For −x, +x, −z and +z: whether that edge of the top is in the open, rather than against a lasting neighbour. */
function freeSides({ arena, all }: Solids, index: number, [halfX, halfY, halfZ]: Vec3): boolean[] {
  const solid = arena.solids[index];
  if (isObstacle(solid) || !lasts(solid)) return [true, true, true, true];
  const neighbours = all.filter((_, other) => other !== index && lasts(arena.solids[other]));
  const isOpen = (x: number, z: number): boolean => {
    const point = new Vector3(x, halfY - 0.06, z).applyQuaternion(all[index].rotation).add(all[index].position);
    return neighbours.every((neighbour) => distanceTo(neighbour, point) > 0.01);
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

function lathe(sheet: Sheet, shape: Exclude<Shape, { kind: 'box' }>, roundness: number, bevelSteps: number): void {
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

function carriesRock({ shape, surface, position, motion }: Solid): boolean {
  if (shape.kind === 'bowl') return true;
  const halfHeight = shape.kind === 'box' ? shape.halfSize[1] : shape.halfHeight;
  return !motion && surface !== 'ramp' && position[1] - halfHeight < -0.9 && halfHeight >= 0.45;
}

/** The crag that hangs under a floor and makes it an island. It is deepest towards the middle of the arena. */
function keel(sheet: Sheet, { shape, position }: Solid, seed: number, arenaRadius: number, { paint }: Theme): void {
  const random = seededRandom(seed);
  const { outline, bottom, size } = footOf(shape);
  const middleness = 1 - Math.hypot(position[0], position[2]) / arenaRadius;
  const depth = Math.min(14, (1 + 0.75 * size) * (0.8 + 0.5 * random()) * (1 + middleness ** 2));
  const rings = [0.97, 0.9, 0.66, 0.3, 0].map((width, ring) =>
    outline.map(([x, z]) => {
      const rough = ring % 4 === 0 ? 0 : random() - 0.5;
      const spread = width + 0.14 * rough;
      return new Vector3(x * spread, bottom + 0.1 - depth * (ring / 4 + 0.16 * rough * random()), z * spread);
    }),
  );
  const facet = (a: Vector3, b: Vector3, c: Vector3): void => {
    const normal = b.clone().sub(a).cross(c.clone().sub(a)).normalize().toArray();
    const [first, second, third] = [a, b, c].map((corner): Vertex => {
      const rock = blend(rgb(paint.rock), rgb(paint.deepRock), clamp((bottom - corner.y) / 6, 0, 1));
      return { position: corner.toArray(), normal, rock };
    });
    sheet([
      [first, second],
      [third, third],
    ]);
  };
  for (let ring = 0; ring < 4; ring++) {
    outline.forEach((_, here) => {
      const [upper, lower, next] = [rings[ring], rings[ring + 1], (here + 1) % outline.length];
      facet(lower[here], upper[next], upper[here]);
      if (ring < 3) facet(lower[here], lower[next], upper[next]);
    });
  }
}

function footOf(shape: Shape): { outline: number[][]; bottom: number; size: number } {
  if (shape.kind === 'box') {
    const [x, y, z] = shape.halfSize;
    // prettier-ignore
    const outline = [[0, z], [x, z], [x, 0], [x, -z], [0, -z], [-x, -z], [-x, 0], [-x, z]];
    return { outline, bottom: -y, size: Math.sqrt(x * z) };
  }
  const [size, bottom] = shape.kind === 'bowl' ? [shape.rimRadius, -0.25] : [shape.radius, -shape.halfHeight];
  const sides = Math.round(8 + 1.2 * size);
  const corner = (side: number): number[] => [Math.sin, Math.cos].map((wave) => size * wave((TAU * side) / sides));
  return { outline: Array.from({ length: sides }, (_, side) => corner(side)), bottom, size };
}
