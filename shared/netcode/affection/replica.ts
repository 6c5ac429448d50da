/**
 * A client's copy of the game, from one fetch of the whole state to the next: it files the relay's news in the
 * timeline, and has the outbox answer.
 */
import { hasSeat, MAX_SEATS, type EntityId, type Seat, type SeatMask } from '../core/entities';
import { HISTORY_FRAMES, type InitialStates } from '../core/history';
import { askForInput, type ClientOptions, type ClientStats } from '../core/net-client';
import { Claimant } from './claimant';
import type { Outcome } from './ledger';
import type { Notice, RelayPacket, TrueUpdate } from './messages';
import { Outbox } from './outbox';
import { Ownership } from './ownership';
import { Timeline } from './timeline';
import { JOIN_FRAMES, MAX_QUEUED_NOTICES, REWIND_CAP_FRAMES } from './tuning';

export class Replica {
  readonly timeline: Timeline;
  readonly ownership: Ownership;
  readonly outbox: Outbox;
  /** Whether the whole state is in. */
  ready = false;
  /** Until then the timeline is only catching up: it claims nothing, and shows no events. */
  live = false;
  noticesSeen = 0;
  /** The others' input is known up to this frame. */
  basis = 0;

  private relayFrame: number;
  private readonly claimant: Claimant;
  private readonly otherOwners = new Map<EntityId, SeatMask>();
  private readonly earlyNotices = new Map<number, Notice>();
  /** The newest packet heard on each subject, so that one that was overtaken cannot turn anything back. */
  private newestPacket = 0;
  private readonly newestOnBody = new Map<EntityId, number>();
  private readonly newestOnSeat = new Map<Seat, number>();

  constructor(
    private readonly options: ClientOptions,
    initial: InitialStates,
    private readonly stats: ClientStats,
    relayFrame: number,
  ) {
    const { game, settled, onEvent } = options;
    this.relayFrame = relayFrame;
    this.timeline = new Timeline(
      { game, settled, onEvent: onEvent && ((event) => this.live && onEvent(event)) },
      initial,
      { first: Math.max(0, relayFrame - JOIN_FRAMES), whole: relayFrame },
      (...claim) => this.live && this.claimant.claim(...claim),
    );
    this.ownership = new Ownership(this.timeline);
    this.outbox = new Outbox(this.timeline, this.ownership);
    this.claimant = new Claimant(game, this.timeline, this.ownership);
  }

  /** The rewind cap: the first frame that news may still change. */
  private get notBefore(): number {
    const cap = this.live ? this.relayFrame - REWIND_CAP_FRAMES : 0;
    return Math.max(cap, this.timeline.settledFrame) + 1;
  }

  learn(packet: RelayPacket): void {
    const { sequence } = packet;
    if (sequence > this.newestPacket) {
      this.newestPacket = sequence;
      this.relayFrame = packet.frame;
      this.basis = packet.basis;
      this.ownership.duties = packet.duties;
      this.outbox.acknowledge(packet.judged);
    }
    this.learnNotices(packet);
    for (const inputs of packet.inputs) {
      if (hasSeat(this.ownership.duties.seats, inputs.seat) || !isNewest(this.newestOnSeat, inputs.seat, sequence)) {
        continue;
      }
      this.timeline.learnInputs(inputs, this.notBefore);
    }
    for (const update of packet.updates) {
      if (isNewest(this.newestOnBody, update.body, sequence)) this.learnState(update);
    }
  }

  /** Simulates what the news has changed, and lets go of what can no longer change. */
  reconcile(): void {
    const frames = this.timeline.reconcile();
    this.stats.resimulatedFrames += frames;
    if (frames > 0) this.stats.rollbacks++;
    if (this.ownership.duties.steward) this.claimant.mendSpoiltRecords();
    this.timeline.settle(this.relayFrame - REWIND_CAP_FRAMES);
  }

  /** Simulates from the fetched state up to the present, which costs the same however old the match is. */
  goLive(frame: number): void {
    const { timeline } = this;
    timeline.reconcile();
    while (timeline.frame < frame) {
      timeline.advance();
      if (timeline.frame % REWIND_CAP_FRAMES === 0) timeline.settle(this.relayFrame - REWIND_CAP_FRAMES);
    }
    timeline.settle(this.relayFrame - REWIND_CAP_FRAMES);
    this.live = true;
    this.stats.syncs++;
  }

  /** Whether the history reaches from the oldest frame that can still change to this one. */
  canReach(frame: number): boolean {
    return frame - (this.live ? this.timeline.settledFrame : this.relayFrame - 2 * REWIND_CAP_FRAMES) <= HISTORY_FRAMES;
  }

  /** Simulates one new frame, with this moment's input. */
  advance(): void {
    const frame = this.timeline.frame + 1;
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      if (!hasSeat(this.ownership.duties.seats, seat)) continue;
      this.timeline.inputs[seat].set(frame, askForInput(this.options, seat, frame));
    }
    this.timeline.advance();
  }

  owners(): Map<EntityId, SeatMask> {
    const { seats } = this.ownership.duties;
    const own = this.timeline.history.bodies.filter((body) => this.ownership.owns(body));
    return new Map([...this.otherOwners, ...own.map((body) => [body, seats] as const)]);
  }

  private learnState(update: TrueUpdate): void {
    if (update.owned) this.otherOwners.set(update.body, update.authorSeats);
    else this.otherOwners.delete(update.body);
    const isCorrection = this.ownership.learnVersion(update.body, update.version);
    // Of our own avatar, others only ever have a guess. It counts only if the relay insists, by a new version.
    const isOurs = this.live && hasSeat(this.ownership.duties.seats, update.body);
    if (update.state.length > 0 && (isCorrection || !isOurs)) this.timeline.learnState(update, this.notBefore);
  }

  private learnNotices({ firstNotice, notices }: RelayPacket): void {
    notices.forEach((notice, i) => {
      const ahead = firstNotice + i - this.noticesSeen;
      if (ahead >= 0 && ahead < MAX_QUEUED_NOTICES) this.earlyNotices.set(firstNotice + i, notice);
    });
    for (let next; (next = this.earlyNotices.get(this.noticesSeen));) {
      this.earlyNotices.delete(this.noticesSeen++);
      this.learnNotice(next);
    }
  }

  private learnNotice(notice: Notice): void {
    const { ledger } = this.timeline;
    switch (notice.type) {
      case 'commit': {
        // The whole state holds from the first frame on, as there is no telling what came before it.
        const commit = this.ready ? notice.commit : { ...notice.commit, frame: 0 };
        const outcome = ledger.commit(commit, notice.claimId, this.notBefore);
        this.takeOutcome(outcome);
        if (outcome.event && notice.claimId === undefined) this.timeline.announce(outcome.event);
        if (outcome.event) this.options.onConfirmed?.(outcome.event);
        return;
      }
      case 'rejection':
        return this.takeOutcome(ledger.reject(notice.claimId));
      case 'body':
        if (!this.newestOnBody.has(notice.update.body)) this.learnState(notice.update);
        return;
      case 'ready':
        this.ready = true;
    }
  }

  private takeOutcome({ changedFrom, fallen }: Outcome): void {
    this.timeline.invalidate(changedFrom);
    this.stats.rejectedClaims += fallen;
  }
}

function isNewest(newest: Map<number, number>, subject: number, sequence: number): boolean {
  if (sequence < (newest.get(subject) ?? 0)) return false;
  newest.set(subject, sequence);
  return true;
}
