/**
 * The client of the affection protocol. On each update it reads the relay's packets, resimulates what they change,
 * simulates the frames that its clock says are due, and every fourth frame sends a bundle.
 *
 * Whenever it cannot go on exactly (on joining, after an outage, after being frozen) it does one and the same
 * thing: it drops its copy of the game and fetches the whole state.
 */
import { noteArrival, type Acks } from '../core/acks';
import { NO_BYTES } from '../core/bytes';
import type { EntityId, SeatMask } from '../core/entities';
import { FrameClock } from '../core/frame-clock';
import { FRAME_MS } from '../core/game';
import { HISTORY_FRAMES, saveAll, type InitialStates } from '../core/history';
import type { ClientOptions, ClientStats, NetClient } from '../core/net-client';
import type { RelayPacket } from './messages';
import type { BundleContent } from './outbox';
import { Replica } from './replica';
import { CLIENT_PATIENCE_MS, MAX_CATCH_UP_FRAMES, SEND_PERIOD_FRAMES } from './tuning';
import { decodeRelayPacket, encodeBundle, tryDecode } from './wire';

const WAITING: BundleContent = { frame: 0, basis: 0, inputs: [], claims: [], updates: [], edges: [] };
/** Times of sending are kept for a little longer than the client's patience. */
const REMEMBERED_BUNDLES = 128;
const RTT_SMOOTHING = 0.1;

export class AffectionClient implements NetClient {
  readonly stats: ClientStats = { rttMs: 0, rollbacks: 0, resimulatedFrames: 0, rejectedClaims: 0, syncs: 0 };

  private readonly initial: InitialStates;
  private replica?: Replica;
  private clock = new FrameClock();
  private acks: Acks = { highest: 0, earlier: 0 };
  private sync = 1;
  private sequence = 0;
  private readonly sentMs = new Map<number, number>();
  private lastSentMs = -Infinity;
  private lastAnswerMs?: number;
  private lastUpdateMs = Infinity;

  constructor(private readonly options: ClientOptions) {
    this.initial = saveAll(options.game);
  }

  get live(): boolean {
    return this.replica?.live ?? false;
  }

  get frame(): number {
    return this.replica?.timeline.frame ?? 0;
  }

  get seats(): SeatMask {
    return this.replica?.ownership.duties.seats ?? 0;
  }

  confirmedState(record: EntityId): Uint8Array {
    return this.replica?.timeline.ledger.confirmedState(record) ?? this.initial.get(record) ?? NO_BYTES;
  }

  update(nowMs: number): void {
    if (this.hasLostTouch(nowMs)) this.startOver(nowMs);
    this.lastUpdateMs = nowMs;
    const hasNews = this.receive(nowMs);
    const { replica } = this;

    if (replica?.ready && this.clock.isSet) {
      const dueFrame = this.clock.advance(nowMs);
      const isInStep = Math.abs(this.clock.error) <= MAX_CATCH_UP_FRAMES;
      if (!isInStep || dueFrame - replica.timeline.settledFrame > HISTORY_FRAMES) return this.startOver(nowMs);
      if (!replica.live) this.goLive(replica, dueFrame);
      else if (hasNews) this.correct(replica);
      this.playThrough(replica, dueFrame, nowMs);
    } else if (nowMs - this.lastSentMs >= SEND_PERIOD_FRAMES * FRAME_MS) {
      this.send(nowMs, () => WAITING);
    }
  }

  private hasLostTouch(nowMs: number): boolean {
    this.lastAnswerMs ??= nowMs;
    const wasFrozen = nowMs - this.lastUpdateMs > MAX_CATCH_UP_FRAMES * FRAME_MS;
    return wasFrozen || nowMs - this.lastAnswerMs > CLIENT_PATIENCE_MS;
  }

  private startOver(nowMs: number): void {
    this.sync++;
    this.replica = undefined;
    this.clock = new FrameClock();
    this.acks = { highest: 0, earlier: 0 };
    this.sentMs.clear();
    this.lastAnswerMs = nowMs;
  }

  private receive(nowMs: number): boolean {
    let hasNews = false;
    for (let bytes; (bytes = this.options.connection.receive());) {
      const packet = tryDecode(decodeRelayPacket, bytes);
      if (packet?.sync !== this.sync || !noteArrival(this.acks, packet.sequence)) continue;
      this.replica ??= new Replica(this.options, this.initial, this.stats, packet.frame);
      this.replica.learn(packet);
      this.readArrivals(packet, nowMs);
      hasNews = true;
    }
    return hasNews;
  }

  private readArrivals({ arrivals, frame }: RelayPacket, nowMs: number): void {
    for (const arrival of arrivals) {
      const sentMs = this.sentMs.get(arrival.sequence);
      if (sentMs === undefined) continue;
      const rttMs = Math.max(0, nowMs - sentMs - (frame - arrival.frame) * FRAME_MS);
      this.stats.rttMs += (rttMs - this.stats.rttMs) * (this.clock.isSet ? RTT_SMOOTHING : 1);
      this.clock.reportArrival(sentMs, arrival.frame);
      this.lastAnswerMs = nowMs;
    }
  }

  /** Simulates from the fetched state up to the present, which costs the same however old the match is. */
  private goLive(replica: Replica, dueFrame: number): void {
    replica.timeline.reconcile();
    while (replica.timeline.frame < dueFrame - 1) replica.timeline.advance();
    replica.live = true;
    this.stats.syncs++;
  }

  private correct(replica: Replica): void {
    this.options.beforeCorrection?.();
    replica.reconcile();
    this.options.afterCorrection?.();
  }

  private playThrough(replica: Replica, dueFrame: number, nowMs: number): void {
    const periodBefore = Math.floor(this.frame / SEND_PERIOD_FRAMES);
    while (this.frame < dueFrame) {
      replica.advance();
      this.options.onFrame?.(this.frame, this.clock.dueMs(this.frame));
    }
    // Every client sends on the same frames, and the relay right after those, so no news waits a second period.
    if (Math.floor(this.frame / SEND_PERIOD_FRAMES) > periodBefore) {
      this.send(nowMs, (sequence) => replica.outbox.fill(sequence, replica.basis));
    }
  }

  private send(nowMs: number, content: (sequence: number) => BundleContent): void {
    const { sync, acks } = this;
    const sequence = ++this.sequence;
    const noticesSeen = this.replica?.noticesSeen ?? 0;
    this.options.connection.send(encodeBundle({ sync, sequence, acks, noticesSeen, ...content(sequence) }));
    this.sentMs.set(sequence, (this.lastSentMs = nowMs));
    this.sentMs.delete(sequence - REMEMBERED_BUNDLES);
  }
}
