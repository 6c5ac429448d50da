/**
 * Fills a client's bundles, with what matters most first: inputs and claims, then the steward's checkpoint, and then
 * states. A state is never queued. It is read from the timeline when there is room for it, so it is always the newest.
 */
import { sameBytes } from '../../core/bytes';
import { hasSeat, isBody } from '../../core/entities';
import type { Edge } from '../../core/game';
import type { InitialStates } from '../../core/history';
import { Budget, OVERDRAFT } from '../../link/budget';
import { StreamOut, type Parcel } from '../../link/stream';
import { inItems } from '../long-items';
import type { BodyUpdate, Bundle, CheckpointPart, Statement } from '../messages';
import { CHECKPOINT_PERIOD_FRAMES, OWN_AFTER_TOUCH_FRAMES, UP_WINDOW } from '../tuning';
import { hasVoice, PROPS_VOICE } from '../../core/voices';
import { checkpointCodec, edgeCodec, statementCodec, updateCodec } from '../wire';
import type { ConfirmedRecords } from './confirmed';
import type { Ownership } from './ownership';
import type { Timeline } from './timeline';

/** A checkpoint goes a part at a time, or faster if it would take more packets than this. */
const CHECKPOINT_PACKETS = 40;
const CHECKPOINT_PART_BYTES = 76;

export interface Cargo extends Pick<Bundle, 'progress' | 'updates' | 'edges'> {
  statements: Parcel<Statement>[];
  checkpoint: Parcel<CheckpointPart>[];
}

export class Outbox {
  private readonly statements = new StreamOut(statementCodec, UP_WINDOW);
  private readonly checkpoint = new StreamOut(checkpointCodec, UP_WINDOW);
  private spokenThrough = 0;
  private mendedFrame = 0;
  private reportedFrame = 0;
  private savedFrame: number;

  constructor(
    private readonly timeline: Timeline,
    private readonly ownership: Ownership,
    private readonly confirmed: ConfirmedRecords,
    private readonly initial: InitialStates,
  ) {
    this.savedFrame = timeline.settledFrame;
  }

  state(statement: Statement): void {
    if (statement.type === 'input') return this.statements.push(statement);
    for (const item of inItems(statement.parts, (parts, goesOn) => ({ ...statement, parts, goesOn })))
      this.statements.push(item);
  }

  /** Inputs have been stated up to `frame`. `copies` is how often to send each statement if there is room. */
  fill(frame: number, credit: number, copies: number): Cargo {
    const { statements, checkpoint, ownership } = this;
    const { voices, steward } = ownership.duties;
    this.stateClaims();
    if (steward) this.saveCheckpoint();

    const budget = new Budget(frame, credit);
    statements.choose(1, budget, OVERDRAFT.news);
    statements.choose(2, budget, OVERDRAFT.haste);
    budget.within(CHECKPOINT_PART_BYTES * Math.ceil(checkpoint.backlog / CHECKPOINT_PACKETS), () =>
      checkpoint.choose(1, budget, OVERDRAFT.checkpoint),
    );
    statements.choose(copies, budget, OVERDRAFT.spare);
    const updates = budget.takeStates(ownership.dueUpdates(this.spokenThrough), updateCodec, this.reportedFrame);
    if (updates.length > 0) this.reportedFrame = frame;
    ownership.noteSent(updates);
    return {
      progress: { count: statements.count, frame, spokenThrough: this.spokenThrough, voices },
      statements: statements.dispatch(),
      checkpoint: checkpoint.dispatch(),
      updates,
      edges: budget.take(this.edgesAmong(updates), edgeCodec),
    };
  }

  noteFate({ statements, checkpoint, updates }: Cargo, hasArrived: boolean): void {
    this.statements.noteFate(statements, hasArrived);
    this.checkpoint.noteFate(checkpoint, hasArrived);
    this.ownership.noteFate(updates, hasArrived);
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

  private saveCheckpoint(): void {
    const { history, settledFrame: frame } = this.timeline;
    if (this.checkpoint.backlog > 0 || frame - this.savedFrame < CHECKPOINT_PERIOD_FRAMES) return;
    for (const entity of history.entities.filter(isBody)) {
      const state = history.stateAt(entity, frame);
      if (!sameBytes(state, this.initial.get(entity)!)) this.checkpoint.push({ type: 'state', entity, state });
    }
    this.checkpoint.push({ type: 'checkpoint', frame: (this.savedFrame = frame) });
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
