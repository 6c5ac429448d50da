/**
 * A client's copy of the game, from one fetch of the whole state to the next: it files the relay's news in the
 * timeline, and tells the outbox what there is to say.
 */
import { NO_BYTES } from '../../core/bytes';
import { hasSeat, isAvatar, isBody, type EntityId, type SeatMask } from '../../core/entities';
import type { InitialStates } from '../../core/states';
import type { Report } from '../../core/mistakes';
import { askForInput, inputDelayOf, type ClientOptions, type ClientStats } from '../../core/net-client';
import type { Horizon, Notice, Pause, TrueUpdate } from '../messages';
import { MAX_STATE_GRACE_FRAMES, MAX_UNSETTLED_FRAMES, STATE_GRACE_FRAMES } from '../tuning';
import { ConfirmedRecords } from './confirmed';
import { Outbox } from './outbox';
import { Ownership } from './ownership';
import { Timeline, type Origin } from './timeline';

/** While catching up it settles this often, so that its history stays short. */
const CATCH_UP_STRIDE_FRAMES = 60;

/** The frames up to which the program has been told of settled frames and of confirmed events, by any replica. */
export interface Told {
  settled: number;
  confirmed: number;
}

/** What a client keeps from one replica to the next. */
export interface Lasting {
  initial: InitialStates;
  stats: ClientStats;
  told: Told;
  report: Report;
}

export class Replica {
  readonly timeline: Timeline;
  readonly ownership: Ownership;
  readonly confirmed: ConfirmedRecords;
  readonly outbox: Outbox;
  /** Whether the history since the checkpoint is in. */
  ready = false;
  /** Until then the timeline is only catching up, and shows no events. */
  live = false;

  /** In order. All lie before the replica goes live. */
  private readonly pauses: Pause[] = [];
  private pressedSeats: SeatMask = 0;
  private readonly otherOwners = new Map<EntityId, SeatMask>();
  private readonly initial: InitialStates;
  private readonly stats: ClientStats;
  private readonly told: Told;

  constructor(
    private readonly options: ClientOptions,
    { initial, stats, told, report }: Lasting,
    checkpoint: Origin,
  ) {
    const { game, settled, onEvent } = options;
    [this.initial, this.stats, this.told] = [initial, stats, told];
    this.confirmed = new ConfirmedRecords(game, initial);
    this.timeline = new Timeline(
      {
        game,
        report,
        onEvent: onEvent && ((event) => this.live && onEvent(event)),
        settled: settled && {
          game: settled.game,
          onFrame: (frame, events) => frame > told.settled && settled.onFrame((told.settled = frame), events),
        },
      },
      initial,
      this.soundPartOf(checkpoint),
    );
    this.ownership = new Ownership(this.timeline, game);
    this.outbox = new Outbox(this.timeline, this.ownership, this.confirmed);
  }

  /** The last frame whose input has been asked for. */
  get inputFrame(): number {
    return this.timeline.frame + inputDelayOf(this.options);
  }

  /**
   * States come with the claims of their frame, or a round trip later if they were held back or lost.
   * Those are worth waiting for only where states have been seen to matter.
   */
  private get settleFrame(): number {
    const [{ closed }, { decided }] = [this.timeline.inputs, this.timeline.ledger];
    const roundTripFrames = this.timeline.isInexact ? closed - decided : 0;
    return decided - Math.min(MAX_STATE_GRACE_FRAMES, STATE_GRACE_FRAMES + roundTripFrames);
  }

  learn(notice: Notice): void {
    const { timeline } = this;
    switch (notice.type) {
      case 'input':
        return timeline.invalidate(timeline.inputs.learn(notice));
      case 'commit':
        return timeline.ledger.file(this.confirmed.take(notice.commit, false), false);
      case 'host':
        timeline.ledger.file(this.confirmed.take(notice.commit, true), true);
        return timeline.invalidate(notice.commit.frame);
      case 'pause':
        return void this.pauses.push(notice);
      case 'duties':
        this.ownership.duties = notice.duties;
        return timeline.invalidate(timeline.inputs.play(notice.duties.seats));
    }
  }

  learnHorizon({ closed, decided }: Horizon): void {
    const { timeline, told } = this;
    this.ready = true;
    if (closed > timeline.inputs.closed) timeline.invalidate(timeline.inputs.close(closed));
    if (decided <= timeline.ledger.decided) return;
    const { changedFrom, events, refused } = timeline.ledger.decide(decided);
    timeline.invalidate(changedFrom);
    this.stats.rejectedClaims += refused;
    for (const event of events) {
      timeline.confirm(event);
      if (event.frame > told.confirmed) this.options.onConfirmed?.(event);
    }
    told.confirmed = Math.max(told.confirmed, decided);
  }

  learnState({ body, frame, state, version, ownerSeats }: TrueUpdate): void {
    if (ownerSeats !== 0) this.otherOwners.set(body, ownerSeats);
    else this.otherOwners.delete(body);
    const isCorrection = this.ownership.learnVersion(body, version);
    // Our word on our avatar stands, unless the relay insists by a new version. So does that on a prop that we have
    // touched, against a steward who has not heard of the touch.
    const isOurs = this.live && this.ownership.owns(body) && (isAvatar(body) || ownerSeats === 0);
    if ((isCorrection || !isOurs) && this.isSound(body, state)) this.timeline.learnState({ body, frame, state });
  }

  /** Simulates what the news has changed, and lets go of what can no longer change. */
  reconcile(): void {
    const frames = this.timeline.reconcile();
    this.stats.resimulatedFrames += frames;
    if (frames > 0) this.stats.rollbacks++;
    this.timeline.settle(this.settleFrame);
  }

  /** Simulates from the checkpoint up to the present, which costs the same however old the match is. */
  goLive(frame: number): void {
    const { timeline } = this;
    timeline.reconcile();
    while (timeline.frame < frame || this.pauses.length > 0) {
      if (this.pauses.length > 0 && this.pauses[0].after <= timeline.frame)
        timeline.skipTo(this.pauses.shift()!.through);
      else timeline.advance();
      if (timeline.frame % CATCH_UP_STRIDE_FRAMES === 0) timeline.settle(this.settleFrame);
    }
    timeline.settle(this.settleFrame);
    this.live = true;
    this.stats.syncs++;
  }

  /** Whether this frame is near enough to the last one that is final. */
  canReach(frame: number): boolean {
    return frame - this.timeline.ledger.decided <= MAX_UNSETTLED_FRAMES;
  }

  /** Simulates one new frame, with this moment's input. Returns whether that has changed. */
  advance(): boolean {
    const frame = this.inputFrame + 1;
    let hasChanged = false;
    const { seats } = this.ownership.duties;
    // A seat that has just been taken away lets go of its controls.
    const touched = seats | this.pressedSeats;
    this.pressedSeats = seats;
    for (let seat = 0; touched >> seat > 0; seat++) {
      if (!hasSeat(touched, seat)) continue;
      const input = hasSeat(seats, seat) ? askForInput(this.options, seat, frame) : NO_BYTES;
      if (!this.timeline.inputs.press(seat, frame, input)) continue;
      this.outbox.state({ type: 'input', seat, frame, input });
      hasChanged = true;
    }
    this.timeline.advance();
    return hasChanged;
  }

  owners(): Map<EntityId, SeatMask> {
    if (!this.ownership.isReporting) return this.ownership.wouldOwn();
    const { seats } = this.ownership.duties;
    const own = this.timeline.history.bodies.filter((entity) => this.ownership.owns(entity));
    return new Map([...this.otherOwners, ...own.map((body) => [body, seats] as const)]);
  }

  private isSound(body: EntityId, state: Uint8Array): boolean {
    return state.length > 0 && this.initial.has(body) && this.options.game.isValid(body, state);
  }

  private soundPartOf({ frame, states }: Origin): Origin {
    const records = [...states].flatMap(([record, state]) => (isBody(record) ? [] : { record, state }));
    const { writes } = this.confirmed.take({ frame, writes: records }, true);
    const sound = new Map([...states].filter(([entity, state]) => isBody(entity) && this.isSound(entity, state)));
    for (const { record, state } of writes) sound.set(record, state);
    return { frame, states: sound };
  }
}
