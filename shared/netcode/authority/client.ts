/**
 * The client of an authoritative server. It numbers the player's inputs and repeats them until they are acknowledged,
 * puts snapshots together from their pieces and deltas, and leaves it to the model what to show meanwhile.
 */
import { noteArrival, recentLoss, type Acks } from '../core/acks';
import { NO_BYTES } from '../core/bytes';
import { MAX_INPUT_CHANGES, tryDecode } from '../core/codecs';
import type { EntityId, Seat, SeatMask } from '../core/entities';
import { EventFilter } from '../core/event-filter';
import { nearlyAlwaysInTime } from '../core/frame-clock';
import { FRAME_MS, type TimedEvent } from '../core/game';
import { InputTrack } from '../core/input-track';
import { LinkTimer } from '../core/link-timer';
import { reporter } from '../core/mistakes';
import { askForInput, inputDelayOf, newStats, type ClientOptions, type NetClient } from '../core/net-client';
import { OtherModelWatch } from '../core/other-model';
import { SEND_PERIOD_FRAMES } from '../core/timing';
import { MODELS } from '../model-names';
import { shareUnchanged } from './deltas';
import { Reassembly } from './fragments';
import { Interpolator } from './interpolator';
import type { AuthorityModel, ClientContext, ClientRule } from './model';
import { KEPT_SNAPSHOTS, NEW_PEER_GAP } from './server-peer';
import { SettledMirror } from './settled-mirror';
import { Simulation, type States } from './simulation';
import type { ClientTuning } from './tuning';
import { decodeSnapshot, encodeInputPacket, HEARD_BYTES_WRAP, snapshotType, type SnapshotMessage } from './wire';

/** Own inputs are kept for as long as any model might replay them. */
const INPUT_MEMORY_FRAMES = 480;

export class AuthorityClient implements NetClient, ClientContext {
  readonly stats = newStats();
  readonly simulation: Simulation;
  interpolator: Interpolator;
  inputs = new InputTrack();
  inputNumber = 0;
  readonly delayFrames: number;
  filter = new EventFilter();

  /** Undefined until there is a snapshot and a clock. */
  private rule?: ClientRule;
  private timer?: LinkTimer;
  private clockFrame = 0;
  private newest?: SnapshotMessage;
  private readonly acks: Acks = { highest: 0, earlier: 0 };
  private readonly baselines = new Map<number, States>();
  private readonly reassembly: Reassembly;
  private readonly mirror?: SettledMirror;
  private readonly otherModel: OtherModelWatch;
  /** Snapshots that the model has not been given. */
  private news: SnapshotMessage[] = [];
  /** The server's events that the playhead has not reached. */
  private upcoming: TimedEvent[] = [];
  private sequence = 0;
  /** The server's frame less the number of the input that it applied on it, when last heard. */
  private offset?: number;

  constructor(
    private readonly model: AuthorityModel,
    readonly tuning: ClientOptions & ClientTuning,
  ) {
    this.delayFrames = model.predicts === 'nothing' ? 0 : inputDelayOf(tuning);
    this.otherModel = new OtherModelWatch(MODELS[model.id + 1], tuning.onError);
    this.simulation = new Simulation(tuning.game, reporter(tuning.onError));
    this.interpolator = new Interpolator(this.simulation, tuning);
    this.reassembly = new Reassembly(snapshotType(model.id));
    this.mirror = tuning.settled && new SettledMirror(tuning.settled);
  }

  get live(): boolean {
    return this.rule !== undefined;
  }

  get frame(): number {
    return this.rule?.frame ?? 0;
  }

  get inputFrame(): number {
    const { frame = 0, inputsApplied = 0 } = this.newest ?? {};
    return this.inputNumber + (inputsApplied > 0 ? frame - inputsApplied : 0);
  }

  /** How far behind `inputFrame` it shows the bodies that it does not predict. */
  get displayLagFrames(): number {
    return this.model.predicts === 'everything' ? 0 : Math.max(0, this.inputFrame - this.interpolator.playhead);
  }

  get seat(): Seat | undefined {
    return this.newest?.seat;
  }

  get seats(): SeatMask {
    return this.seat === undefined ? 0 : 1 << this.seat;
  }

  confirmedState(record: EntityId): Uint8Array {
    return (this.newest?.states ?? this.simulation.initial)[record] ?? NO_BYTES;
  }

  inspect(): ReturnType<NetClient['inspect']> {
    return { edges: [], owners: new Map() };
  }

  update(nowMs: number): void {
    if (!this.timer || this.timer.hasLostTouch(nowMs)) this.startOver(nowMs);
    this.receive(nowMs);
    const timer = this.timer!;
    const period = this.tuning.sendPeriodFrames ?? SEND_PERIOD_FRAMES;
    const dueFrame = timer.clock.isSet ? timer.clock.advance(nowMs) : undefined;
    const news = this.takeNews();
    if (dueFrame !== undefined && news.length > 0) this.learn(news, dueFrame);

    if (this.rule && dueFrame !== undefined) {
      const isTimeToSend = Math.floor(dueFrame / period) > Math.floor(this.clockFrame / period);
      while (this.clockFrame < dueFrame) this.advance(this.rule, timer);
      if (isTimeToSend) this.send(timer, nowMs);
    } else if (nowMs - timer.lastSentMs >= period * FRAME_MS) {
      this.send(timer, nowMs);
    }
  }

  takeInput(frame: number): void {
    this.inputNumber = frame;
    this.inputs.set(frame, this.seat === undefined ? NO_BYTES : askForInput(this.tuning, this.seat, frame));
    this.inputs.forgetBefore(frame - INPUT_MEMORY_FRAMES);
  }

  announce(event: TimedEvent): void {
    if (this.tuning.onEvent && this.filter.simulate(event)) this.tuning.onEvent(event);
  }

  private confirm(event: TimedEvent): void {
    if (this.tuning.onEvent && this.filter.confirm(event)) this.tuning.onEvent(event);
  }

  private startOver(nowMs: number): void {
    this.rule = undefined;
    this.interpolator = new Interpolator(this.simulation, this.tuning);
    this.inputs = new InputTrack();
    this.upcoming = [];
    this.news = [];
    this.filter = new EventFilter();
    this.timer = new LinkTimer(nowMs, nearlyAlwaysInTime, this.model.predicts !== 'everything');
  }

  private receive(nowMs: number): void {
    const baselineOf = (sequence: number): States | undefined =>
      sequence === 0 ? this.simulation.initial : this.baselines.get(sequence);
    for (let bytes; (bytes = this.tuning.connection.receive());) {
      const whole = tryDecode((packet) => this.reassembly.add(packet), bytes);
      const message = whole && tryDecode((each) => decodeSnapshot(each, baselineOf), whole.message);
      if (!this.live) this.otherModel.hear(bytes);
      if (!whole || !message) continue;
      // The server has taken us in anew, and may even be another one, with another clock.
      if (this.newest && whole.sequence - this.acks.highest > NEW_PEER_GAP) this.startOver(nowMs);
      if (!noteArrival(this.acks, whole.sequence)) continue;
      this.timer!.noteArrivals(message.arrivals, message.tick, nowMs);
      Object.assign(this.stats, { rttMs: this.timer!.rttMs, loss: recentLoss(this.acks) });
      if (whole.sequence < this.acks.highest) continue;

      if (this.newest) message.states = shareUnchanged(message.states, this.newest.states);
      this.simulation.notice(message.states);
      this.baselines.set(whole.sequence, message.states);
      for (const old of this.baselines.keys()) if (old <= whole.sequence - KEPT_SNAPSHOTS) this.baselines.delete(old);
      this.takeEvents(message);
      this.news.push((this.newest = message));
    }
  }

  /** With an input delay, a snapshot may answer an input that has not been predicted yet. Then it waits for that. */
  private takeNews(): SnapshotMessage[] {
    const isEarly = ({ inputsApplied }: SnapshotMessage): boolean =>
      this.live && inputsApplied > this.inputNumber - this.delayFrames && inputsApplied <= this.inputNumber;
    const firstEarly = this.news.findIndex(isEarly);
    return this.news.splice(0, firstEarly < 0 ? Infinity : firstEarly);
  }

  /** Leaves in the message only the events that no earlier one had. */
  private takeEvents(message: SnapshotMessage): void {
    const isNew = ({ frame }: TimedEvent): boolean => frame > (this.newest?.frame ?? message.frame);
    [message.claimed, message.events] = [message.claimed.filter(isNew), message.events.filter(isNew)];
    for (const event of message.claimed) this.tuning.onConfirmed?.(event);
    this.mirror?.add(message, this.simulation.bodies, [...message.events, ...message.claimed]);
  }

  /** What the client shows in the present is due at once, and the rest when the playhead gets there. */
  private scheduleEvents({ events, claimed, seat, frame, inputsApplied }: SnapshotMessage): void {
    const { predicts } = this.model;
    if (predicts === 'own avatar' && inputsApplied > 0) {
      // Inputs that the server had to wait for, or skipped, have moved their events by as much.
      this.filter.loosen(Math.abs(frame - inputsApplied - (this.offset ?? frame - inputsApplied)));
      this.offset = frame - inputsApplied;
    }
    const isOwn = (body: EntityId): boolean =>
      seat !== undefined && (body === seat || (this.simulation.game.propsOf?.(seat).includes(body) ?? false));
    for (const event of events) {
      if (predicts === 'everything' || (predicts === 'own avatar' && isOwn(event.subject))) this.confirm(event);
      else this.upcoming.push(event);
    }
    if (predicts === 'nothing') this.upcoming.push(...claimed);
    else for (const event of claimed) this.confirm(event);
  }

  private learn(news: readonly SnapshotMessage[], dueFrame: number): void {
    const newest = news[news.length - 1];
    if (!this.rule) {
      this.clockFrame = dueFrame - 1;
      this.inputNumber = Math.min(this.inputNumber, this.clockFrame);
      this.interpolator.add(newest, dueFrame);
      this.simulation.load(newest.states);
      this.rule = this.model.client(this);
      this.rule.learn(newest);
      this.stats.syncs++;
      return;
    }
    for (const message of news) {
      this.interpolator.add(message, dueFrame);
      this.scheduleEvents(message);
    }
    this.tuning.beforeCorrection?.();
    this.rule.learn(newest);
    this.tuning.afterCorrection?.();
  }

  private advance(rule: ClientRule, timer: LinkTimer): void {
    this.interpolator.advance(++this.clockFrame);
    rule.advance(this.clockFrame);
    const shown = this.interpolator.playhead;
    if (this.upcoming.length > 0) {
      for (const event of this.upcoming) if (event.frame <= shown) this.confirm(event);
      this.upcoming = this.upcoming.filter(({ frame }) => frame > shown);
    }
    this.tuning.onFrame?.(rule.frame, timer.clock.dueMs(this.clockFrame));
  }

  private send(timer: LinkTimer, nowMs: number): void {
    const { seat, inputNumber: through } = this;
    const changes = this.inputs.since(this.newest?.inputsReceived ?? 0, MAX_INPUT_CHANGES);
    const packet = encodeInputPacket(this.model.id, {
      sequence: ++this.sequence,
      baseline: this.acks.highest,
      heardSequence: this.reassembly.heardSequence,
      heardBytes: this.reassembly.heardBytes % HEARD_BYTES_WRAP,
      through,
      viewLagFrames: Math.max(0, Math.round(through - this.interpolator.playhead)),
      inputs: seat !== undefined && changes.length > 0 ? { seat, changes } : undefined,
    });
    this.tuning.connection.send(packet);
    timer.noteSent(this.sequence, nowMs);
    this.filter.settle((this.news[0] ?? this.newest)?.frame ?? 0);
  }
}
