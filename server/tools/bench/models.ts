/** The rows for a player's model: each step from its file to the first frame, at two sizes. */
import { layoutOf } from '../../../shared/game/arenas/file/layout';
import { readArena } from '../../../shared/game/arenas/file/read';
import { writeArena } from '../../../shared/game/arenas/file/write';
import { Table } from '../../../shared/game/testing/table';
import { hills, importOf, TestModel } from '../../../shared/gltf/testing/models';
import { mean, type Row } from './measure';

const SIZES = [60_000, 6000];
const ROUNDS = 6;
const STEPS = ['Importing a model', 'Reading its arena', 'Making it ready to play'];

/** The CPU time of each step, in ms. An import waits for promises, so it cannot be cut into the usual slices. */
async function timeSteps(glb: Uint8Array): Promise<number[]> {
  const timesMs: number[] = [];
  const timed = async <Result>(step: () => Result | Promise<Result>): Promise<Result> => {
    const before = process.cpuUsage();
    const result = await step();
    const { user, system } = process.cpuUsage(before);
    timesMs.push((user + system) / 1000);
    return result;
  };
  const bytes = await timed(async () => writeArena((await importOf(glb)).doc));
  const doc = await timed(() => readArena(bytes));
  await timed(() => {
    const layout = layoutOf(doc, 'hunt');
    // The first frames build the terrain, and the bots' map and routes.
    new Table({}, ['hard', 'hard'], () => layout).play(0.1);
  });
  return timesMs;
}

export async function modelGrowth(): Promise<Row[]> {
  const files = SIZES.map((triangles) => TestModel.of(hills(triangles)).glb());
  const [large, small]: number[][][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    large.push(await timeSteps(files[0]));
    small.push(await timeSteps(files[1]));
  }
  // The first round compiles the code.
  const meanOf = (rounds: number[][], step: number): number => mean(rounds.slice(1).map((timesMs) => timesMs[step]));
  return STEPS.map((name, step) => ({
    name: `${name}, 60,000 triangles`,
    value: meanOf(large, step),
    baseline: '6,000',
    baselineValue: meanOf(small, step),
    unit: 'ms',
    target: 12,
  }));
}
