/**
 * Which bodies this client reports, and which of their states.
 *
 * It owns the avatars of its seats, and for a short while whatever they have affected. If it is the steward, it also
 * looks after the bodies that nobody owns. It says nothing of the rest, so no state echoes back and forth.
 */
import { hasSeat, isAvatar, type EntityId } from '../core/entities';
import type { BodyUpdate, Duties } from './messages';
import type { Timeline } from './timeline';
import {
  CARETAKING_PERIOD_FRAMES,
  MAX_HOLD_BACK_FRAMES,
  OWN_AFTER_TOUCH_FRAMES,
  RESTATE_PERIOD_FRAMES,
} from './tuning';

/** What has been said of one body so far. */
interface Reporting {
  version: number;
  sentFrame: number;
  /** The basis of the last bundle that carried it and was judged. */
  deliveredBasis: number;
  /** The frame of the last bundle that claimed to own it, until the relay has heard that we let go. */
  ownedFrame?: number;
}

export class Ownership {
  duties: Duties = { seats: 0, steward: false, unattended: 0 };
  private readonly reporting = new Map<EntityId, Reporting>();

  constructor(private readonly timeline: Timeline) {}

  versionOf(body: EntityId): number {
    return this.of(body).version;
  }

  /** Returns whether the version is news. */
  learnVersion(body: EntityId, version: number): boolean {
    const reporting = this.of(body);
    if (version <= reporting.version) return false;
    reporting.version = version;
    // What we said under the old version was rejected.
    reporting.deliveredBasis = -Infinity;
    return true;
  }

  /** Only a marble's own player claims for it. For a prop, its owner and the steward both may: one of them wins. */
  speaksFor(body: EntityId): boolean {
    return this.owns(body) || (this.duties.steward && !isAvatar(body));
  }

  owns(body: EntityId): boolean {
    return isAvatar(body) ? hasSeat(this.duties.seats, body) : this.of(body).ownedFrame !== undefined;
  }

  /** The updates that are due, those that have waited longest first. */
  dueUpdates(basis: number): BodyUpdate[] {
    const { graph, history, frame: now } = this.timeline;
    const { seats } = this.duties;
    const guessed = graph.guessedBy(seats, basis, now);
    const touchedAfter = basis - OWN_AFTER_TOUCH_FRAMES;
    const touched = graph.touchedBy(seats, touchedAfter, now);

    const updates: BodyUpdate[] = [];
    for (const body of history.bodies) {
      // A state that rests on a guess about another player is held back. The inputs carry the story meanwhile.
      const frame = Math.max((guessed.get(body)?.first ?? Infinity) - 1, now - MAX_HOLD_BACK_FRAMES);
      const through = Math.max(Math.min(frame, now), this.timeline.settledFrame);
      const reach = through === now || !touched.has(body) ? touched : graph.touchedBy(seats, touchedAfter, through);
      const touchFrame = hasSeat(seats, body) ? undefined : reach.get(body)?.last;
      if (touchFrame === undefined && !this.isDue(body, basis)) continue;
      const state = history.stateAt(body, through);
      updates.push({ body, frame: through, state, touchFrame, version: this.versionOf(body) });
    }
    return updates.sort((a, b) => this.of(a.body).sentFrame - this.of(b.body).sentFrame);
  }

  noteSent(updates: readonly BodyUpdate[], frame: number): void {
    for (const { body, touchFrame } of updates) {
      const reporting = this.of(body);
      reporting.sentFrame = frame;
      if (touchFrame !== undefined) reporting.ownedFrame = frame;
    }
  }

  noteJudged(updates: readonly BodyUpdate[], frame: number, basis: number): void {
    for (const { body, version } of updates) {
      const reporting = this.of(body);
      if (version === reporting.version) reporting.deliveredBasis = basis;
      if (reporting.ownedFrame !== undefined && frame > reporting.ownedFrame) reporting.ownedFrame = undefined;
    }
  }

  private isDue(body: EntityId, basis: number): boolean {
    const { sentFrame, deliveredBasis, ownedFrame } = this.of(body);
    const { seats, steward, unattended } = this.duties;
    const isOwnAvatar = hasSeat(seats, body);
    const isReleasing = ownedFrame !== undefined;
    if (isReleasing) return true;
    if (!isOwnAvatar && !(steward && (!isAvatar(body) || hasSeat(unattended, body)))) return false;

    const waitedFrames = this.timeline.frame - sentFrame;
    const lastChange = this.timeline.history.lastChange(body);
    if (lastChange > basis) return isOwnAvatar || waitedFrames >= CARETAKING_PERIOD_FRAMES;
    // Where it came to rest is the one state that no later one makes up for, so it is resent until it is in.
    return deliveredBasis < lastChange || waitedFrames >= RESTATE_PERIOD_FRAMES;
  }

  private of(body: EntityId): Reporting {
    let reporting = this.reporting.get(body);
    if (!reporting) this.reporting.set(body, (reporting = { version: 0, sentFrame: 0, deliveredBasis: -Infinity }));
    return reporting;
  }
}
