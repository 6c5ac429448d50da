/** What the F3 overlay shows, gathered from a play session. Nothing is gathered unless the page has asked for it. */
import type { Model } from '../../../shared/netcode/model-names';
import type { PlaySession } from '../../../shared/play/session';
import type { NetcodeReport } from '../game-link';

/** Edges last half a second and arrows follow the bodies on the page, so this is often enough. */
const REPORT_EVERY_MS = 50;

export class NetcodeReporter {
  wanted = false;
  private reportedAtMs = -Infinity;

  /** A report, if one is due. */
  take(session: PlaySession, model: Model, nowMs: number): NetcodeReport | undefined {
    if (!this.wanted || nowMs - this.reportedAtMs < REPORT_EVERY_MS) return undefined;
    this.reportedAtMs = nowMs;
    return { model, atMs: nowMs, stats: { ...session.client.stats }, ...session.client.inspect() };
  }
}
