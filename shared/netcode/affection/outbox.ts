/**
 * Fills a client's bundles. Nothing is queued for sending: each bundle is read afresh from the timeline, so it tells
 * the story as it stands after the latest rollback, and repeats whatever the relay has not acknowledged.
 */
import { hasArrived, type Acks } from '../core/acks';
import { inputsCodec, MAX_INPUT_CHANGES, type SeatInputs } from '../core/codecs';
import { hasSeat, isBody } from '../core/entities';
import type { Edge } from '../core/game';
import { Budget } from './budget';
import type { Bundle } from './messages';
import type { Ownership } from './ownership';
import type { Timeline } from './timeline';
import { MAX_EDGES_PER_BUNDLE, MAX_WAITING_BUNDLES } from './tuning';
import { claimCodec, edgeCodec, updateCodec } from './wire';

export type BundleContent = Pick<Bundle, 'frame' | 'basis' | 'inputs' | 'claims' | 'updates' | 'edges'>;

/** Enough for every bundle that a patient client can have unanswered. */
const MAX_UNJUDGED = 4 * MAX_WAITING_BUNDLES;

export class Outbox {
  private readonly unjudged = new Map<number, BundleContent>();
  private judgedFrame = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly ownership: Ownership,
  ) {}

  fill(sequence: number, knownThrough: number): BundleContent {
    const { frame, ledger } = this.timeline;
    const basis = Math.min(knownThrough, frame);
    const budget = new Budget(frame);
    const claims = budget.take(ledger.pendingClaims, claimCodec);
    const due = this.ownership.dueUpdates(basis);
    const edges = budget.take(
      due.length > 0 ? this.edgesSince(Math.min(basis, ledger.oldestPendingFrame)) : [],
      edgeCodec,
    );
    const inputs = budget.take(this.unacknowledgedInputs(), inputsCodec);
    const updates = budget.take(due, updateCodec);
    this.ownership.noteSent(updates, frame, basis);

    const content = { frame, basis, claims, inputs, updates, edges };
    this.unjudged.set(sequence, content);
    this.unjudged.delete(sequence - MAX_UNJUDGED);
    return content;
  }

  /** Each bundle answers only for what was in it: an update that did not fit was never sent, and is still due. */
  acknowledge(judged: Acks): void {
    for (const [sequence, { updates, frame }] of this.unjudged) {
      if (sequence > judged.highest) break;
      this.ownership.noteFate(updates, frame, hasArrived(judged, sequence));
      if (sequence === judged.highest) this.judgedFrame = frame;
      this.unjudged.delete(sequence);
    }
  }

  private unacknowledgedInputs(): SeatInputs[] {
    const tracks = this.timeline.inputs
      .map((track, seat) => ({ track, seat }))
      .filter(({ track, seat }) => hasSeat(this.ownership.duties.seats, seat) && track.latest);
    const limit = Math.floor(MAX_INPUT_CHANGES / tracks.length);
    return tracks
      .map(({ track, seat }) => ({ seat, changes: track.since(this.judgedFrame, limit) }))
      .filter(({ changes }) => changes.every(({ frame }) => frame <= this.timeline.frame));
  }

  /** Edges from records come first: without them the relay could not undo what a lost claim did. */
  private edgesSince(frame: number): Edge[] {
    const edges = this.timeline.graph.since(frame);
    return edges.sort((a, b) => Number(isBody(a.from)) - Number(isBody(b.from))).slice(0, MAX_EDGES_PER_BUNDLE);
  }
}
