/** Stands models upright, side by side, at their scale and within an arena's bounds. */
import { LIMITS } from '../game/arenas/file/limits';
import { guessScale, guessUp } from './guess';
import { counted, ModelError } from './limits';
import { composed, type Matrix } from './matrices';
import { boundsOf, type Model, move } from './model';
import type { ImportOptions, Up } from './options';

/** Where the x, y and z axes go. None of these mirrors. */
// prettier-ignore
const UPRIGHT: Record<Up, number[][]> = {
  y: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  z: [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
  x: [[0, 1, 0], [-1, 0, 0], [0, 0, 1]],
  '-y': [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
  '-z': [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
  '-x': [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
};
/** A model keeps its place if it comes this near the origin, in metres. */
const NEAR_ORIGIN = 50;

const upright = (up: Up): Matrix => [...UPRIGHT[up].flatMap((axis) => [...axis, 0]), 0, 0, 0, 1];

/** Returns what was used, and a sentence that states it. */
export function arrange(models: Model[], options: ImportOptions): Required<ImportOptions> & { notes: string[] } {
  const moveAll = (matrix: Matrix): void => models.forEach((model) => move(model, matrix));
  const up = options.up ?? guessUp(models);
  if (up !== 'y') moveAll(upright(up));
  if (models.length > 1) setSideBySide(models);
  const scale = options.scale ?? guessScale(models);
  moveAll(composed([0, 0, 0], undefined, [scale, scale, scale]));

  const { least, most, size } = boundsOf(models);
  const metres = (value: number): string => counted(Number(value.toPrecision(3)));
  if (!(Math.max(...size) <= 2 * LIMITS.extent)) {
    const across = `at a scale of ${scale} it is ${metres(Math.max(...size))} m across`;
    throw new ModelError(`${across}, and the limit is ${counted(2 * LIMITS.extent)} m: set a smaller scale`);
  }
  const how = (given: unknown): string => (given === undefined ? 'a guess' : 'as set');
  const notes = [
    `The scale is ${scale} (${how(options.scale)}), and ${up} is up (${how(options.up)}). ` +
      `That makes it ${metres(size[0])} by ${metres(size[2])} m, and ${metres(size[1])} m high.`,
  ];
  const isAstray = (axis: number): boolean =>
    Math.max(least[axis], -most[axis]) > NEAR_ORIGIN || Math.max(-least[axis], most[axis]) > LIMITS.extent;
  if ([0, 1, 2].some(isAstray)) {
    moveAll(composed([0, 1, 2].map((axis) => -(least[axis] + most[axis]) / 2)));
    notes.push('It was moved to the middle of the arena.');
  }
  return { scale, up, notes };
}

/** In rows, box against box, round the origin. Each keeps its own height, as the pieces of a kit share a ground. */
function setSideBySide(models: Model[]): void {
  const columns = Math.ceil(Math.sqrt(models.length));
  let z = 0;
  for (let first = 0; first < models.length; first += columns) {
    const row = models.slice(first, first + columns).map((model) => ({ model, ...boundsOf([model]) }));
    const depth = Math.max(...row.map(({ size }) => size[2]));
    let x = -row.reduce((sum, { size }) => sum + size[0], 0) / 2;
    for (const { model, least, size } of row) {
      move(model, composed([x - least[0], 0, z + (depth - size[2]) / 2 - least[2]]));
      x += size[0];
    }
    z += depth;
  }
  for (const model of models) move(model, composed([0, 0, -z / 2]));
}
