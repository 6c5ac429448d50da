/**
 * The client of the affection protocol. On each update it reads the relay's packets, resimulates what they change,
 * simulates the frames that its clock says are due, and sends a bundle on every fourth frame or for a new input.
 *
 * Whenever it cannot go on exactly (on joining, after an outage, after being frozen) it does one and the same
 * thing: it drops its copy of the game and fetches the whole state.
 */
import { recentLoss } from '../../core/acks';
import { NO_BYTES } from '../../core/bytes';
import { tryDecode } from '../../core/codecs';
import type { EntityId, SeatMask } from '../../core/entities';
import { usuallyInTime } from '../../core/frame-clock';
import { FRAME_MS } from '../../core/game';
import { saveAll, type InitialStates } from '../../core/states';
import { LinkTimer } from '../../core/link-timer';
import { checkEntities, reporter, type Report } from '../../core/mistakes';
import { inputDelayOf, newStats, type ClientOptions, type NetClient } from '../../core/net-client';
import { OtherModelWatch } from '../../core/other-model';
import { SEND_PERIOD_FRAMES } from '../../core/timing';
import { Flow } from '../../link/flow';
import { Throttle } from '../../core/throttle';
import { MAX_PACKETS_PER_SEND, SEND_RATE } from '../tuning';
import { decodeRelayPacket, encodeBundle } from '../wire';
import type { Cargo } from './outbox';
import { Reader } from './reader';
import { Replica, type Told } from './replica';

const WAITING: Cargo = {
  progress: { count: 0, frame: 0, spokenThrough: 0, voices: 0 },
  statements: [],
  checkpoint: [],
  updates: [],
  edges: [],
};
const INSPECTED_FRAMES = 60;

/** One fetch of the state, and all that follows from it. */
interface Sync {
  number: number;
  timer: LinkTimer;
  reader: Reader;
  flow: Flow<Cargo>;
  /** The relay has said that it does not have it. */
  isUnknown?: boolean;
}

export class AffectionClient implements NetClient {
  readonly stats = newStats();

  private readonly initial: InitialStates;
  private readonly throttle = new Throttle(SEND_RATE);
  private readonly told: Told = { settled: Infinity, confirmed: Infinity };
  private readonly delayFrames: number;
  private readonly report: Report;
  private readonly otherModel: OtherModelWatch;
  private sync?: Sync;

  constructor(private readonly options: ClientOptions) {
    checkEntities(options.game);
    this.delayFrames = inputDelayOf(options);
    this.report = reporter(options.onError);
    this.otherModel = new OtherModelWatch('affection', options.onError);
    this.initial = saveAll(options.game);
  }

  get live(): boolean {
    return this.replica?.live ?? false;
  }

  get frame(): number {
    return this.replica?.timeline.frame ?? 0;
  }

  get inputFrame(): number {
    return this.replica?.inputFrame ?? 0;
  }

  get seats(): SeatMask {
    return this.replica?.ownership.duties.seats ?? 0;
  }

  private get replica(): Replica | undefined {
    return this.sync?.reader.replica;
  }

  confirmedState(record: EntityId): Uint8Array {
    return this.replica?.confirmed.stateOf(record) ?? this.initial.get(record) ?? NO_BYTES;
  }

  inspect(): ReturnType<NetClient['inspect']> {
    const { replica, frame } = this;
    return {
      edges: replica?.timeline.graph.between(frame - INSPECTED_FRAMES, frame) ?? [],
      owners: replica?.owners() ?? new Map(),
      agreement: replica?.ownership.duties.agreement,
    };
  }

  update(nowMs: number): void {
    const last = this.sync;
    const sync = !last || last.isUnknown || last.timer.hasLostTouch(nowMs) ? this.startOver(nowMs) : last;
    this.throttle.advance(nowMs);
    const hasNews = this.receive(sync, nowMs);
    const { replica } = this;

    if (replica?.ready && sync.timer.clock.isSet) {
      const dueFrame = sync.timer.clock.advance(nowMs) - this.delayFrames;
      if (!replica.canReach(dueFrame)) return void this.startOver(nowMs);
      if (!replica.live) replica.goLive(dueFrame - 1);
      else if (hasNews) this.correct(replica);
      this.playThrough(replica, sync, dueFrame, nowMs);
    } else if (nowMs - sync.timer.lastSentMs >= SEND_PERIOD_FRAMES * FRAME_MS) {
      this.send(WAITING, sync, nowMs);
    }
  }

  private startOver(nowMs: number): Sync {
    const { options, initial, stats, told, report } = this;
    return (this.sync = {
      number: (this.sync?.number ?? 0) + 1,
      timer: new LinkTimer(nowMs, usuallyInTime),
      reader: new Reader((checkpoint) => new Replica(options, { initial, stats, told, report }, checkpoint)),
      flow: new Flow(this.throttle, (cargo, hasArrived) => this.replica?.outbox.noteFate(cargo, hasArrived)),
    });
  }

  private receive(sync: Sync, nowMs: number): boolean {
    const { number, timer, reader, flow } = sync;
    let hasNews = false;
    for (let bytes; (bytes = this.options.connection.receive());) {
      const packet = tryDecode(decodeRelayPacket, bytes);
      if (!packet && !this.live) this.otherModel.hear(bytes);
      if (packet?.sync !== number) continue;
      sync.isUnknown ||= packet.sequence === 0;
      if (sync.isUnknown) continue;
      // The program is told of the frames from when it first joined. After an outage, of those since the checkpoint.
      if (reader.acks.highest === 0 && this.told.confirmed > packet.frame) {
        this.told.settled = this.told.confirmed = packet.frame - 1;
      }
      if (!reader.read(packet)) continue;
      flow.acknowledge(packet.acks, nowMs);
      timer.noteArrivals(packet.arrivals, packet.frame, nowMs);
      this.stats.rttMs = timer.rttMs;
      this.stats.loss = recentLoss(reader.acks);
      hasNews = true;
    }
    return hasNews;
  }

  private correct(replica: Replica): void {
    this.options.beforeCorrection?.();
    replica.reconcile();
    this.options.afterCorrection?.();
  }

  private playThrough(replica: Replica, sync: Sync, dueFrame: number, nowMs: number): void {
    if (this.frame >= dueFrame) return;
    let hasNewInput = false;
    while (this.frame < dueFrame) {
      hasNewInput = replica.advance() || hasNewInput;
      this.options.onFrame?.(this.frame, sync.timer.clock.dueMs(this.inputFrame));
    }
    if (!sync.flow.takeTurn(this.inputFrame, hasNewInput)) return;
    for (let count = 0; count < MAX_PACKETS_PER_SEND; count++) {
      this.send(replica.outbox.fill(this.inputFrame, this.throttle.credit, sync.flow.copies), sync, nowMs);
      if (replica.outbox.hasMore) this.throttle.hurry();
      if (!replica.outbox.hasMore || this.throttle.credit < 0) return;
    }
  }

  private send(cargo: Cargo, { number, timer, reader, flow }: Sync, nowMs: number): void {
    const bytes = encodeBundle({ sync: number, sequence: flow.sequence, acks: reader.acks, ...cargo });
    this.options.connection.send(bytes);
    timer.noteSent(flow.sequence, nowMs);
    flow.noteSent(cargo, bytes.length, nowMs);
  }
}
