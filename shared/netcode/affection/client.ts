/**
 * The client of the affection protocol. On each update it reads the relay's packets, resimulates what they change,
 * simulates the frames that its clock says are due, and every fourth frame sends a bundle.
 *
 * Whenever it cannot go on exactly (on joining, after an outage, after being frozen) it does one and the same
 * thing: it drops its copy of the game and fetches the whole state.
 */
import { noteArrival, recentLoss, type Acks } from '../core/acks';
import { NO_BYTES } from '../core/bytes';
import { tryDecode } from '../core/codecs';
import type { EntityId, SeatMask } from '../core/entities';
import { FRAME_MS } from '../core/game';
import { saveAll, type InitialStates } from '../core/history';
import { LinkTimer } from '../core/link-timer';
import { newStats, type ClientOptions, type NetClient } from '../core/net-client';
import { SEND_PERIOD_FRAMES } from '../core/timing';
import type { BundleContent } from './outbox';
import { Replica } from './replica';
import { decodeRelayPacket, encodeBundle } from './wire';

const WAITING: BundleContent = { frame: 0, basis: 0, inputs: [], claims: [], updates: [], edges: [] };
const INSPECTED_FRAMES = 60;

export class AffectionClient implements NetClient {
  readonly stats = newStats();

  private readonly initial: InitialStates;
  private replica?: Replica;
  private timer?: LinkTimer;
  private acks: Acks = { highest: 0, earlier: 0 };
  private sync = 0;
  private sequence = 0;

  constructor(private readonly options: ClientOptions) {
    this.initial = saveAll(options.game);
  }

  get live(): boolean {
    return this.replica?.live ?? false;
  }

  get frame(): number {
    return this.replica?.timeline.frame ?? 0;
  }

  get inputFrame(): number {
    return this.frame;
  }

  get seats(): SeatMask {
    return this.replica?.ownership.duties.seats ?? 0;
  }

  confirmedState(record: EntityId): Uint8Array {
    return this.replica?.timeline.ledger.confirmedState(record) ?? this.initial.get(record) ?? NO_BYTES;
  }

  inspect(): ReturnType<NetClient['inspect']> {
    const { replica } = this;
    return {
      edges: replica?.timeline.graph.since(this.frame - INSPECTED_FRAMES) ?? [],
      owners: replica?.owners() ?? new Map(),
    };
  }

  update(nowMs: number): void {
    const timer = !this.timer || this.timer.hasLostTouch(nowMs) ? this.startOver(nowMs) : this.timer;
    const hasNews = this.receive(timer, nowMs);
    const { replica } = this;

    if (replica?.ready && timer.clock.isSet) {
      const dueFrame = timer.clock.advance(nowMs);
      if (!replica.canReach(dueFrame)) return void this.startOver(nowMs);
      if (!replica.live) replica.goLive(dueFrame - 1);
      else if (hasNews) this.correct(replica);
      this.playThrough(replica, timer, dueFrame, nowMs);
    } else if (nowMs - timer.lastSentMs >= SEND_PERIOD_FRAMES * FRAME_MS) {
      this.send(timer, nowMs, () => WAITING);
    }
  }

  private startOver(nowMs: number): LinkTimer {
    this.sync++;
    this.replica = undefined;
    this.acks = { highest: 0, earlier: 0 };
    return (this.timer = new LinkTimer(nowMs));
  }

  private receive(timer: LinkTimer, nowMs: number): boolean {
    let hasNews = false;
    for (let bytes; (bytes = this.options.connection.receive());) {
      const packet = tryDecode(decodeRelayPacket, bytes);
      if (packet?.sync !== this.sync || !noteArrival(this.acks, packet.sequence)) continue;
      this.replica ??= new Replica(this.options, this.initial, this.stats, packet.frame);
      this.replica.learn(packet);
      timer.noteArrivals(packet.arrivals, packet.frame, nowMs);
      this.stats.rttMs = timer.rttMs;
      this.stats.loss = recentLoss(this.acks);
      hasNews = true;
    }
    return hasNews;
  }

  private correct(replica: Replica): void {
    this.options.beforeCorrection?.();
    replica.reconcile();
    this.options.afterCorrection?.();
  }

  private playThrough(replica: Replica, timer: LinkTimer, dueFrame: number, nowMs: number): void {
    const periodBefore = Math.floor(this.frame / SEND_PERIOD_FRAMES);
    while (this.frame < dueFrame) {
      replica.advance();
      this.options.onFrame?.(this.frame, timer.clock.dueMs(this.frame));
    }
    // Every client sends on the same frames, and the relay right after those, so no news waits a second period.
    if (Math.floor(this.frame / SEND_PERIOD_FRAMES) > periodBefore) {
      this.send(timer, nowMs, (sequence) => replica.outbox.fill(sequence, replica.basis));
    }
  }

  private send(timer: LinkTimer, nowMs: number, content: (sequence: number) => BundleContent): void {
    const { sync, acks } = this;
    const sequence = ++this.sequence;
    const noticesSeen = this.replica?.noticesSeen ?? 0;
    this.options.connection.send(encodeBundle({ sync, sequence, acks, noticesSeen, ...content(sequence) }));
    timer.noteSent(sequence, nowMs);
  }
}
