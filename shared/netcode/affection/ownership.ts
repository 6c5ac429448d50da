/**
 * Which bodies this client reports, and which of their states.
 *
 * It owns the avatars of its seats, and for a short while whatever they have affected. If it is the steward, it also
 * looks after the bodies that nobody owns. It says nothing of the rest, so no state echoes back and forth.
 *
 * Everybody simulates from the same inputs, and so nearly always has the same states already. States are therefore
 * reported only a few times a second, but at once when something about them is news or a report was lost.
 */
import { hasSeat, isAvatar, type EntityId } from '../core/entities';
import type { BodyUpdate, Duties } from './messages';
import type { Timeline } from './timeline';
import {
  CARETAKING_PERIOD_FRAMES,
  MAX_HOLD_BACK_FRAMES,
  MIN_LEASE_FRAMES,
  OWN_AFTER_TOUCH_FRAMES,
  REPORT_PERIOD_FRAMES,
} from './tuning';

/** The last that was said of one body. */
interface Report {
  version: number;
  /** The frame and basis of the bundle that carried it. */
  frame: number;
  basis: number;
  touchFrame?: number;
  /** From the first report that claims it until the relay has judged one that lets it go. */
  isOwned: boolean;
  /** It was lost, or went out under a version that has since been raised. */
  failed: boolean;
}

export class Ownership {
  duties: Duties = { seats: 0, steward: false, unattended: 0 };
  private readonly reports: (Report | undefined)[] = [];

  constructor(private readonly timeline: Timeline) {}

  versionOf(body: EntityId): number {
    return this.of(body).version;
  }

  /** Returns whether the version is news. */
  learnVersion(body: EntityId, version: number): boolean {
    const report = this.of(body);
    if (version <= report.version) return false;
    report.version = version;
    report.failed = this.owns(body) || report.isOwned;
    return true;
  }

  /** Only a marble's own player claims for it. For a prop, its owner and the steward both may: one of them wins. */
  speaksFor(body: EntityId): boolean {
    return this.owns(body) || (this.duties.steward && !isAvatar(body));
  }

  owns(body: EntityId): boolean {
    return isAvatar(body) ? hasSeat(this.duties.seats, body) : this.of(body).isOwned;
  }

  /** The updates that are due, those that have waited longest first. */
  dueUpdates(basis: number): BodyUpdate[] {
    const { graph, history, frame: now, settledFrame } = this.timeline;
    const { seats } = this.duties;
    const guessed = graph.guessedBy(seats, basis, now);
    const touchedAfter = basis - OWN_AFTER_TOUCH_FRAMES;
    const touched = graph.touchedBy(seats, touchedAfter, now);

    const updates: BodyUpdate[] = [];
    for (const body of history.bodies) {
      // A state that rests on a guess about another player is held back. The inputs carry the story meanwhile.
      const sure = (guessed.get(body)?.first ?? now + 1) - 1;
      const frame = Math.max(sure, now - MAX_HOLD_BACK_FRAMES, settledFrame);
      const reach = frame === now || !touched.has(body) ? touched : graph.touchedBy(seats, touchedAfter, frame);
      const touchFrame = hasSeat(seats, body) ? undefined : reach.get(body)?.last;
      if (!this.isDue(body, touchFrame, basis)) continue;
      updates.push({ body, frame, touchFrame, state: history.stateAt(body, frame), version: this.versionOf(body) });
    }
    return updates.sort((a, b) => this.of(a.body).frame - this.of(b.body).frame);
  }

  noteSent(updates: readonly BodyUpdate[], frame: number, basis: number): void {
    for (const { body, touchFrame } of updates) {
      const report = Object.assign(this.of(body), { frame, basis, touchFrame, failed: false });
      report.isOwned ||= touchFrame !== undefined;
    }
  }

  /** Takes the fate of the bundle of `frame`. It matters only for bodies of which nothing has been said since. */
  noteFate(updates: readonly BodyUpdate[], frame: number, wasJudged: boolean): void {
    for (const { body, touchFrame } of updates) {
      const report = this.of(body);
      if (report.frame !== frame) continue;
      if (!wasJudged) report.failed = true;
      else if (touchFrame === undefined) report.isOwned = false;
    }
  }

  private isDue(body: EntityId, touchFrame: number | undefined, basis: number): boolean {
    const last = this.of(body);
    const { seats, steward, unattended } = this.duties;
    const isOwned = hasSeat(seats, body) || touchFrame !== undefined;
    const isInCare = steward && (!isAvatar(body) || hasSeat(unattended, body));
    if (!isOwned && !isInCare && !last.isOwned) return false;

    const waitedFrames = this.timeline.frame - last.frame;
    const changesHands = (touchFrame === undefined) !== (last.touchFrame === undefined);
    const isTouchedAgain = (touchFrame ?? 0) > (last.touchFrame ?? Infinity) && waitedFrames >= MIN_LEASE_FRAMES;
    const lastChange = this.timeline.history.lastChange(body);
    const isAtRest = lastChange <= basis;
    if (last.failed || changesHands || isTouchedAgain || (isAtRest && lastChange > last.basis)) return true;
    // A resting body is restated too, to mend a client that alone thinks it was bumped.
    const isBusy = touchFrame !== undefined || (isAvatar(body) && !isAtRest);
    return waitedFrames >= (isBusy ? REPORT_PERIOD_FRAMES : CARETAKING_PERIOD_FRAMES);
  }

  private of(body: EntityId): Report {
    return (this.reports[body] ??= { version: 0, frame: 0, basis: 0, isOwned: false, failed: false });
  }
}
