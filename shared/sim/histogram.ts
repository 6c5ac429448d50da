const BIN_METRES = 0.001;
const BIN_COUNT = 20_000;

/** Distances to the millimetre, up to 20 m, in constant memory. */
export class Histogram {
  private readonly bins = new Uint32Array(BIN_COUNT);
  private count = 0;

  add(metres: number): void {
    this.bins[Math.min(BIN_COUNT - 1, Math.round(metres / BIN_METRES))]++;
    this.count++;
  }

  clear(): void {
    this.bins.fill(0);
    this.count = 0;
  }

  /** The distance that `share` of all are at or below. Zero if there are none. */
  percentile(share: number): number {
    let bin = 0;
    for (let below = this.bins[0]; below < share * this.count; below += this.bins[bin]) bin++;
    return bin / (1 / BIN_METRES);
  }
}
