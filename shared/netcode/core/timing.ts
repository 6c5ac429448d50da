/** Timings that every model shares. A frame is 1/120 s. */

/** Packets go out on every fourth frame: 30 Hz. */
export const SEND_PERIOD_FRAMES = 4;

/** After this much silence a player's input counts as empty, and nobody waits for them. */
export const SILENCE_FRAMES = 60;

/** The next value of a running mean that gives `weight` to each sample. Zero stands for no sample yet. */
export function smoothRtt(mean: number, sample: number, weight = 0.1): number {
  return mean + (sample - mean) * (mean > 0 ? weight : 1);
}
