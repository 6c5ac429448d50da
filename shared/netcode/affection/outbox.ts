/**
 * Fills a client's bundles. Nothing is queued for sending: each bundle is read afresh from the timeline, so it tells
 * the story as it stands after the latest rollback, and repeats whatever the relay has not acknowledged.
 */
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
    const edges = budget.take(this.edgesSince(Math.min(basis, ledger.oldestPendingFrame)), edgeCodec);
    const inputs = budget.take(this.unacknowledgedInputs(), inputsCodec);
    const updates = budget.take(this.ownership.dueUpdates(basis), updateCodec);
    this.ownership.noteSent(updates, frame);

    const content = { frame, basis, claims, inputs, updates, edges };
    this.unjudged.set(sequence, content);
    this.unjudged.delete(sequence - MAX_UNJUDGED);
    return content;
  }

  /** Only what was in that very bundle is acknowledged: a trimmed update was never sent. */
  acknowledge(sequence: number): void {
    const judged = this.unjudged.get(sequence);
    if (!judged) return;
    this.ownership.noteJudged(judged.updates, judged.frame, judged.basis);
    this.judgedFrame = judged.frame;
    for (const older of this.unjudged.keys()) if (older <= sequence) this.unjudged.delete(older);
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
