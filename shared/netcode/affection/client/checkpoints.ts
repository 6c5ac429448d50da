/**
 * The steward's checkpoints. Each has only the bodies that have changed since its last, and trickles up beside the
 * inputs: the larger it is, the longer it takes and the later the next one begins. Only for a joiner does it hurry.
 */
import { SEND_PERIOD_FRAMES } from '../../core/timing';
import { OVERDRAFT, type Budget } from '../../link/budget';
import { StreamOut } from '../../link/stream';
import type { CheckpointPart, Duties } from '../messages';
import { CHECKPOINT_PERIOD_FRAMES, FRESH_CHECKPOINT_FRAMES, MAX_CHECKPOINT_FRAMES, UP_WINDOW } from '../tuning';
import { checkpointCodec } from '../wire';
import type { Timeline } from './timeline';

/** What checkpoints may cost, until that would make them rarer than MAX_CHECKPOINT_FRAMES. */
const BYTES_PER_FRAME = 4;
/** Parts that may wait in the stream, where they can no longer be dropped for a fresher checkpoint's. */
const BACKLOG = { hurried: UP_WINDOW, usual: 48 };

export class Checkpoints {
  readonly stream = new StreamOut(checkpointCodec, UP_WINDOW);
  /** The relay has every body as it was on this frame, or on a later one. */
  private savedFrame: number;
  private latest: { frame: number; periodFrames: number; partsPerPacket: number };
  /** What is left of the latest one, last part first. */
  private waiting: CheckpointPart[] = [];

  constructor(private readonly timeline: Timeline) {
    this.savedFrame = timeline.settledFrame;
    this.latest = { frame: this.savedFrame, periodFrames: CHECKPOINT_PERIOD_FRAMES, partsPerPacket: 1 };
  }

  /** Returns whether it is in a hurry, and has more than fits. */
  fill(budget: Budget, { steward, wantsCheckpoint }: Duties): boolean {
    const { stream } = this;
    if (!steward) this.waiting = [];
    else if (this.isDue(wantsCheckpoint)) this.begin(wantsCheckpoint);
    const most = wantsCheckpoint
      ? BACKLOG.hurried
      : Math.min(BACKLOG.usual, stream.backlog + this.latest.partsPerPacket);
    for (let part; stream.backlog < most && (part = this.waiting.pop());) {
      stream.push(part);
      if (part.type === 'checkpoint') this.savedFrame = part.frame;
    }
    return !stream.choose(1, budget, OVERDRAFT.checkpoint) && wantsCheckpoint;
  }

  private isDue(isWanted: boolean): boolean {
    const { settledFrame, digest } = this.timeline;
    const { frame, periodFrames, partsPerPacket } = this.latest;
    const isBusy = this.waiting.length > 0 || this.stream.backlog > 0;
    if (isWanted) return settledFrame - frame > FRESH_CHECKPOINT_FRAMES / 2 && (!isBusy || partsPerPacket < Infinity);
    // A host that asks where a body has come to rest should not have to wait for that.
    const hasStopped = digest !== undefined && digest.movingBodies === 0 && this.timeline.lastMovingFrame > frame;
    return !isBusy && settledFrame - frame >= (hasStopped ? periodFrames / 6 : periodFrames);
  }

  private begin(isWanted: boolean): void {
    const { history, settledFrame: frame } = this.timeline;
    const changed = history.bodies.filter((entity) => history.lastChange(entity, frame) > this.savedFrame);
    const parts = changed.map((entity) => ({ type: 'state' as const, entity, state: history.stateAt(entity, frame) }));
    const bytes = parts.reduce((sum, { state }) => sum + state.length, 0);
    this.waiting = [{ type: 'checkpoint', frame }, ...parts];
    this.latest = {
      frame,
      periodFrames: Math.max(CHECKPOINT_PERIOD_FRAMES, Math.min(MAX_CHECKPOINT_FRAMES, bytes / BYTES_PER_FRAME)),
      partsPerPacket: isWanted
        ? Infinity
        : Math.ceil((this.waiting.length * SEND_PERIOD_FRAMES) / MAX_CHECKPOINT_FRAMES),
    };
  }
}
