/** What every row of the benchmark has in common. */

export interface Row {
  name: string;
  baseline: string;
  baselineValue: number;
  value: number;
  unit: string;
  /** The most that the value may be, as a multiple of the baseline's. A row with no target only informs. */
  target?: number;
  /** What else the run showed. It is printed, and left out of the docs. */
  note?: string;
}

/** Rows that can be run by name, and the table of the docs that they go in. */
export interface Group {
  table: 'physics' | 'netcode' | 'host';
  measure(): Row[] | Promise<Row[]>;
}

/** Some work, in slices. The slices are timed, and whatever the generator does between them is not. */
export type Work = () => Iterator<() => void>;

/**
 * The mean CPU time of a slice of each work, in ms. The works take turns slice by slice, so that all meet the same
 * machine. The first round, in which code is compiled, does not count. All later slices do, so that whichever collect
 * garbage are among them.
 */
export function cpuMsPerSlice(works: Work[], rounds = 5): number[] {
  const [, ...results] = Array.from({ length: rounds }, () => timeRound(works));
  return works.map((_, work) => mean(results.flatMap((timesMs) => timesMs[work])));
}

function timeRound(works: Work[]): number[][] {
  const runs = works.map((work) => ({ slices: work(), timesMs: [] as number[] }));
  for (let turn = 0; runs.some(({ timesMs }) => timesMs.length === turn); turn++) {
    for (const { slices, timesMs } of runs) {
      const slice = slices.next();
      if (slice.done) continue;
      const before = process.cpuUsage();
      slice.value();
      const { user, system } = process.cpuUsage(before);
      timesMs.push((user + system) / 1000);
    }
  }
  return runs.map(({ timesMs }) => timesMs);
}

export const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;
