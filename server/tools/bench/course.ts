/** The rows for meshes: a step on a course of many triangles, and the time to make ready for one. */
import type { Layout, Mesh, Solid } from '../../../shared/game/arenas/arena';
import { arenaFor, loadCourses } from '../../../shared/game/arenas/index';
import { Terrain } from '../../../shared/game/physics/terrain';
import { LOOSE_BALL } from '../../../shared/game/tuning';
import { RestlessGame } from '../../../shared/sim/standard-scene';
import { describeScene } from './census';
import { cpuMsPerSlice, type Row } from './measure';
import { microsecondsPerStep } from './physics';
import { stepGarbage } from './physics-garbage';
import { PlayedScene } from './played-scene';
import { STANDARD } from './scenes';

/** Its chutes are the most curved of any course's. */
const COURSE = 'glacier';
const SECONDS = 15;

/** Halves sides until none is longer than `metres`. Neighbours cut their shared side alike, so no gaps open. */
function refined({ vertices, triangles }: Mesh, metres: number): Mesh {
  const points: number[] = [];
  const add = (corners: number[][]): void => {
    const sides = corners.map((from, i) =>
      Math.hypot(...from.map((value, axis) => value - corners[(i + 1) % 3][axis])),
    );
    const longest = sides.indexOf(Math.max(...sides));
    const [a, b, c] = [0, 1, 2].map((i) => corners[(longest + i) % 3]);
    if (sides[longest] <= metres) return void points.push(...a, ...b, ...c);
    const middle = a.map((value, axis) => (value + b[axis]) / 2);
    add([a, middle, c]);
    add([middle, b, c]);
  };
  for (let at = 0; at < triangles.length; at += 3)
    add([...triangles.subarray(at, at + 3)].map((vertex) => [...vertices.subarray(3 * vertex, 3 * vertex + 3)]));
  return {
    kind: 'mesh',
    vertices: Float32Array.from(points),
    triangles: new Uint32Array(points.length / 3).map((_, i) => i),
  };
}

const trianglesIn = (solids: Solid[]): number =>
  solids.reduce((sum, { shape }) => sum + (shape.kind === 'mesh' ? shape.triangles.length / 3 : 0), 0);

/** With at least this many triangles, and loose balls strewn along it. */
export function courseOf(triangles: number): Layout {
  const layout = arenaFor(COURSE, 'race');
  const { path } = layout.course!;
  let { solids } = layout;
  for (
    let metres = 4;
    trianglesIn(solids) < triangles;
    metres *= Math.min(0.98, Math.sqrt(trianglesIn(solids) / triangles))
  ) {
    solids = layout.solids.map(({ shape, ...rest }) => ({
      ...rest,
      shape: shape.kind === 'mesh' ? refined(shape, metres) : shape,
    }));
  }
  const spotAt = (_: unknown, i: number): number => Math.floor(((i + 1) * path.length) / (STANDARD.props + 1));
  const ballSpots = Array.from({ length: STANDARD.props }, spotAt).map((index) => path[index]);
  return { ...layout, solids, ballSpots, looseBall: LOOSE_BALL };
}

export async function stepOnCourse(): Promise<Row[]> {
  await loadCourses();
  const course = courseOf(60_000);
  const meadow = new PlayedScene({ ...STANDARD, seconds: SECONDS });
  const createGame = (): RestlessGame => new RestlessGame(() => course);
  const race = new PlayedScene({ ...STANDARD, mode: 'race', arena: COURSE, createGame, seconds: SECONDS });
  const [value, baselineValue] = microsecondsPerStep([() => race.alone(), () => meadow.alone()]);
  return [
    {
      name: 'One step, course of 60,000 triangles',
      value,
      baseline: 'the standard scene',
      baselineValue,
      unit: 'µs',
      target: 2,
      note: `It has ${trianglesIn(course.solids)} triangles. ${describeScene(race)}.`,
    },
    stepGarbage('that course', race),
  ];
}

export async function terrainGrowth(): Promise<Row[]> {
  await loadCourses();
  const [small, large] = [20_000, 200_000].map(courseOf);
  // A tree is kept for each arena, so each is built from a copy.
  const build = (layout: Layout) => (): Iterator<() => void> => [() => new Terrain({ ...layout })].values();
  const [value, baselineValue] = cpuMsPerSlice([build(large), build(small)], 4);
  return [
    {
      name: 'Building the terrain, 200,000 triangles',
      value,
      baseline: '20,000',
      baselineValue,
      unit: 'ms',
      target: 12,
    },
  ];
}
