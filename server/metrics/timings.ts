/**
 * A Prometheus histogram of times. The one in prom-client hashes labels and allocates for each value, which at two
 * values for every tick of every room is a large part of what a room costs.
 */
export class Timings {
  /** One more than there are bounds, for what lies beyond the last. */
  private readonly counts: Float64Array;
  private sumMs = 0;

  constructor(
    private readonly name: string,
    private readonly help: string,
    private readonly boundsMs: number[],
  ) {
    this.counts = new Float64Array(boundsMs.length + 1);
  }

  add(ms: number): void {
    let bucket = 0;
    while (bucket < this.boundsMs.length && ms > this.boundsMs[bucket]) bucket++;
    this.counts[bucket]++;
    this.sumMs += Math.max(0, ms);
  }

  report(): string {
    const { name } = this;
    const lines = [`# HELP ${name} ${this.help}`, `# TYPE ${name} histogram`];
    let total = 0;
    this.counts.forEach((count, bucket) => {
      const bound = bucket < this.boundsMs.length ? Number((this.boundsMs[bucket] / 1000).toPrecision(4)) : '+Inf';
      lines.push(`${name}_bucket{le="${bound}"} ${(total += count)}`);
    });
    return [...lines, `${name}_sum ${this.sumMs / 1000}`, `${name}_count ${total}`, ''].join('\n');
  }
}
