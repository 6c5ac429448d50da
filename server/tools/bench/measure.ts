/** What every row of the benchmark has in common. */

export interface Row {
  name: string;
  baseline: string;
  baselineValue: number;
  value: number;
  unit: string;
}

/**
 * The CPU time, in ms, of each piece of work. `prepare` is not timed. The pieces take turns, so that all meet the same
 * machine, and each gets the least of its times, which is the one that compiling and other programs disturbed least.
 */
export function leastCpuMs(prepare: (() => () => void)[], rounds = 9): number[] {
  const least = prepare.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    prepare.forEach((each, i) => {
      const work = each();
      const before = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(before);
      least[i] = Math.min(least[i], (user + system) / 1000);
    });
  }
  return least;
}
