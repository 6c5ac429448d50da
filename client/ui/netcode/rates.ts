/** Turns a session's running totals into rates over the last second. */
import type { NetcodeReport } from '../../net/game-link';

const WINDOW_MS = 1000;

type Totals = Pick<NetcodeReport, 'atMs' | 'stats'>;

export class Rates {
  private recent: Totals[] = [];

  add({ atMs, stats }: Totals): void {
    // Totals that went down are those of a new session.
    const isOfThisSession = (old: Totals): boolean =>
      old.stats.rollbacks <= stats.rollbacks && old.stats.resimulatedFrames <= stats.resimulatedFrames;
    this.recent = [
      ...this.recent.filter((old) => atMs - old.atMs <= WINDOW_MS && isOfThisSession(old)),
      { atMs, stats },
    ];
  }

  perSecond(total: 'rollbacks' | 'resimulatedFrames'): number {
    const [first, last] = [this.recent.at(0), this.recent.at(-1)];
    if (!first || !last || first === last) return 0;
    return (1000 * (last.stats[total] - first.stats[total])) / (last.atMs - first.atMs);
  }
}
