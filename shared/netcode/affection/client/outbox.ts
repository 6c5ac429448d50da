/**
 * Fills a client's bundles, with what matters most first: inputs and claims, then the steward's checkpoint, and then
 * states. A state is never queued. It is read from the timeline when there is room for it, so it is always the newest.
 */
import { hasSeat } from '../../core/entities';
import type { Edge } from '../../core/game';
import { Budget, OVERDRAFT } from '../../link/budget';
import { StreamOut, type Parcel } from '../../link/stream';
import { inItems } from '../long-items';
import type { BodyUpdate, Bundle, CheckpointPart, Digest, Statement } from '../messages';
import { OWN_AFTER_TOUCH_FRAMES, UP_WINDOW } from '../tuning';
import { hasVoice, PROPS_VOICE } from '../../core/voices';
import { edgeCodec, statementCodec, updateCodec } from '../wire';
import { Checkpoints } from './checkpoints';
import type { ConfirmedRecords } from './confirmed';
import type { Ownership } from './ownership';
import type { Timeline } from './timeline';

export interface Cargo extends Pick<Bundle, 'progress' | 'digest' | 'updates' | 'edges'> {
  statements: Parcel<Statement>[];
  checkpoint: Parcel<CheckpointPart>[];
}

export class Outbox {
  /** Whether the last bundle left out some of a checkpoint that somebody is waiting for. */
  hasMore = false;

  private readonly statements = new StreamOut(statementCodec, UP_WINDOW);
  private readonly checkpoints: Checkpoints;
  private spokenThrough = 0;
  private mendedFrame = 0;
  private reportedFrame = 0;
  private digestedFrame = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly ownership: Ownership,
    private readonly confirmed: ConfirmedRecords,
  ) {
    this.checkpoints = new Checkpoints(timeline);
  }

  state(statement: Statement): void {
    if (statement.type === 'input') return this.statements.push(statement);
    for (const item of inItems(statement.parts, (parts, goesOn) => ({ ...statement, parts, goesOn })))
      this.statements.push(item);
  }

  /** Inputs have been stated up to `frame`. `copies` is how often to send each statement if there is room. */
  fill(frame: number, credit: number, copies: number): Cargo {
    const { statements, checkpoints, ownership } = this;
    const { voices } = ownership.duties;
    this.stateClaims();

    const budget = new Budget(frame, credit);
    statements.choose(1, budget, OVERDRAFT.news);
    statements.choose(2, budget, OVERDRAFT.haste);
    this.hasMore = checkpoints.fill(budget, ownership.duties);
    statements.choose(copies, budget, OVERDRAFT.spare);
    const updates = budget.takeStates(ownership.dueUpdates(this.spokenThrough), updateCodec, this.reportedFrame);
    if (updates.length > 0) this.reportedFrame = frame;
    ownership.noteSent(updates);
    return {
      progress: { count: statements.count, frame, spokenThrough: this.spokenThrough, voices },
      statements: statements.dispatch(),
      checkpoint: checkpoints.stream.dispatch(),
      digest: this.takeDigest(),
      updates,
      edges: budget.take(this.edgesAmong(updates), edgeCodec),
    };
  }

  noteFate({ statements, checkpoint, updates }: Cargo, hasArrived: boolean): void {
    this.statements.noteFate(statements, hasArrived);
    this.checkpoints.stream.noteFate(checkpoint, hasArrived);
    this.ownership.noteFate(updates, hasArrived);
  }

  /** Each goes once. If it is lost, the next one shows the same disagreement. */
  private takeDigest(): Digest | undefined {
    const { digest } = this.timeline;
    if (!digest || digest.frame === this.digestedFrame) return undefined;
    this.digestedFrame = digest.frame;
    return digest;
  }

  /** Only a closed frame is spoken for. On a later one the marble may yet turn out never to have reached the gem. */
  private stateClaims(): void {
    const { ledger, inputs, frame } = this.timeline;
    const { voices } = this.ownership.duties;
    const through = Math.min(inputs.closed, frame);
    for (const claim of ledger.state(voices, through)) this.state(claim);
    if (hasVoice(voices, PROPS_VOICE) && through > this.spokenThrough && this.mendedFrame <= ledger.decided) {
      for (const claim of this.confirmed.mends(through)) {
        this.state(claim);
        this.mendedFrame = through;
      }
    }
    this.spokenThrough = through;
  }

  /** The relay needs them to reject a group. No rejection spreads to our own avatars, so those edges stay here. */
  private edgesAmong(updates: readonly BodyUpdate[]): Edge[] {
    if (updates.length < 2) return [];
    const bodies = new Set(updates.map(({ body }) => body));
    const { seats } = this.ownership.duties;
    return this.timeline.graph
      .between(this.spokenThrough - OWN_AFTER_TOUCH_FRAMES, this.spokenThrough)
      .filter(({ from, to }) => bodies.has(from) && bodies.has(to) && !hasSeat(seats, to));
  }
}
