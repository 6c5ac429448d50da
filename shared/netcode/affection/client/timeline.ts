/**
 * A client's own simulation, with its recent past. News from the relay is filed under the frame it concerns; then
 * `reconcile` goes back to the first frame that the news changes, and simulates forward to where it was.
 *
 * Each frame is computed the same way, the first time and every later time: step the rules, lay the ledger's writes
 * on top, then the pins.
 */
import { sameBytes } from '../../core/bytes';
import { isBody, nameOf, type EntityId } from '../../core/entities';
import { EventFilter, timedEvent } from '../../core/event-filter';
import type { Game, GameEvent, TimedEvent } from '../../core/game';
import { History } from '../../core/history';
import { restoreState, type InitialStates } from '../../core/states';
import type { InnerStep } from '../../core/inner';
import type { Report } from '../../core/mistakes';
import type { ClientOptions } from '../../core/net-client';
import { Umpire } from '../../core/umpire';
import { selectiveFor, type Selective } from '../../selective/selective';
import type { Digest } from '../messages';
import { DIGEST_PERIOD_FRAMES } from '../tuning';
import { AffectionGraph } from './graph';
import { Inputs } from './inputs';
import { Ledger } from './ledger';
import { Pins, type Pin } from './pins';

/** Edges are kept this long after their frame has settled, which is time for a digest to show that they matter. */
const GRAPH_MEMORY_FRAMES = 90;

export interface Origin {
  frame: number;
  /** Sound ones, of the entities that are not as at the beginning. */
  states: ReadonlyMap<EntityId, Uint8Array>;
}

export class Timeline {
  readonly graph = new AffectionGraph();
  readonly inputs: Inputs;
  readonly history: History;
  readonly ledger: Ledger;
  /** The frame that the game is on. */
  frame: number;
  /** Nothing up to this frame will change again. */
  settledFrame: number;
  /** Whether a state has ever differed from what was simulated with every input in. */
  isInexact = false;
  /** That of the newest settled frame that has one, and the last such frame on which anything moved. */
  digest?: Digest;
  lastMovingFrame = 0;
  readonly selective?: Selective;

  private readonly pins = new Pins();
  private readonly filter = new EventFilter();
  private readonly game: Game;
  private readonly umpire: Umpire;
  private readonly step: InnerStep & { frame: number };
  /** Those of the frame under way are the first `movedCount`. Emptying the array would make garbage of it. */
  private readonly moved: EntityId[] = [];
  private movedCount = 0;
  /** Those from `emit`, of the frames that have not settled, in order. */
  private readonly events: TimedEvent[] = [];
  private changedFrom = Infinity;
  /** Whether a state that had changed the simulation has been taken back, which no step would show. */
  private hasLostPin = false;

  constructor(
    private readonly options: Pick<ClientOptions, 'game' | 'onEvent' | 'settled'> & { report: Report },
    initial: InitialStates,
    origin: Origin,
  ) {
    this.game = options.game;
    this.history = new History(this.game, initial);
    this.ledger = new Ledger(this.game, initial, this.history, this.graph, origin.frame);
    const stateBefore = (body: EntityId): Uint8Array => this.history.stateAt(body, this.frame - 1);
    this.umpire = new Umpire(this.game, { report: options.report, stateBefore, hasVoices: true });
    this.selective = selectiveFor(this.game, this.umpire, this.history);
    this.inputs = new Inputs(origin.frame);
    this.frame = this.settledFrame = origin.frame;
    for (const [entity, state] of new Map([...initial, ...origin.states])) {
      restoreState(this.game, entity, state);
      if (options.settled) restoreState(options.settled.game, entity, state);
    }
    for (const [entity, state] of origin.states) {
      if (isBody(entity)) this.history.record(entity, origin.frame);
      else this.ledger.write([{ record: entity, state }], origin.frame);
    }
    this.step = {
      frame: origin.frame,
      input: (seat) => this.inputs.at(seat, this.frame),
      moved: (body) => void (this.moved[this.movedCount++] = body),
      affect: (from, to) => {
        if (!isBody(to)) throw new RangeError(`${nameOf(to)} is a record, and only a claim can affect it`);
        this.graph.add(this.frame, from, to);
      },
      claim: (by, records, event, change, modifiers) => {
        const { frame } = this;
        if (this.ledger.predict(frame, by, records, event, change, modifiers) && event)
          this.announce(timedEvent(event, frame));
      },
      asSeenBy: (_seat, look) => look(),
      emit: (event) => this.emit(event),
    };
  }

  advance(): void {
    const frame = (this.step.frame = ++this.frame);
    this.movedCount = 0;
    (this.selective ?? this.umpire).step(this.step);
    for (let i = 0; i < this.movedCount; i++) this.history.record(this.moved[i], frame);
    this.ledger.apply(frame);
    for (const pin of this.pins.at(frame)) this.applyPin(pin);
    this.selective?.endFrame(this.ledger.writesOn(frame));
  }

  /** Passes over decided frames that nobody simulated, and takes only the host's writes of them. */
  skipTo(frame: number): void {
    if (frame <= this.frame) return;
    this.settle(this.frame);
    this.history.forgetBefore(frame - 1);
    this.ledger.applyHostWrites(this.frame, frame);
    this.frame = frame;
    this.settledFrame = frame - 1;
    this.settle(frame);
  }

  /** Notes that `frame` would now come out differently. */
  invalidate(frame: number): void {
    this.changedFrom = Math.min(this.changedFrom, Math.max(frame, this.settledFrame + 1));
  }

  /** A state of a frame that has settled comes too late. Put on a later frame, it would be further out than we are. */
  learnState(pin: Pin): void {
    if (pin.frame <= this.settledFrame) return;
    const replacedFrom = this.pins.add(pin);
    this.hasLostPin ||= replacedFrom < Infinity;
    this.invalidate(replacedFrom);
    if (pin.frame <= this.frame && pin.frame < this.changedFrom && this.corrects(pin)) this.invalidate(pin.frame);
  }

  /** Rolls back and resimulates as far as the news requires. Returns the number of frames resimulated. */
  reconcile(): number {
    const present = this.frame;
    const lastGood = this.changedFrom - 1;
    this.changedFrom = Infinity;
    if (lastGood >= present) return 0;

    if (!this.hasLostPin && this.selective?.rollBack(lastGood, present)) this.history.rewindRecords(lastGood);
    else this.history.rewind(lastGood);
    this.hasLostPin = false;
    this.ledger.rewind(lastGood);
    this.graph.rewind(lastGood);
    this.filter.rewind(lastGood);
    this.events.length = this.events.findLastIndex(({ frame }) => frame <= lastGood) + 1;
    this.frame = lastGood;
    while (this.frame < present) this.advance();
    return present - lastGood;
  }

  /** Declares decided frames final, and shows them to `options.settled`. */
  settle(frame: number): void {
    const through = Math.min(frame, this.frame);
    if (through <= this.settledFrame) return;
    const { settled } = this.options;
    const digestFrame = through - (through % DIGEST_PERIOD_FRAMES);
    if (digestFrame > this.settledFrame) this.digest = { frame: digestFrame, ...this.history.digest(digestFrame) };
    if (this.digest?.movingBodies) this.lastMovingFrame = this.digest.frame + DIGEST_PERIOD_FRAMES;
    while (this.settledFrame < through) {
      const next = ++this.settledFrame;
      const events: TimedEvent[] = [];
      while (this.events[0]?.frame === next) events.push(this.events.shift()!);
      if (!settled) continue;
      this.history.replayFrame(next, settled.game);
      settled.onFrame(next, events.concat(this.ledger.eventsOf(next)));
    }
    this.history.forgetBefore(through);
    this.inputs.forgetBefore(through);
    this.ledger.forgetThrough(through);
    this.pins.settle(through);
    this.selective?.forgetThrough(through);
    this.filter.settle(through);
    this.graph.forgetThrough(through - GRAPH_MEMORY_FRAMES);
  }

  /** Shows a commit's event to the player, unless it was predicted. */
  confirm(event: TimedEvent): void {
    if (this.options.onEvent && this.filter.confirm(event)) this.options.onEvent(event);
  }

  /** Shows an event to the player, unless an earlier pass over these frames did. */
  private announce(event: TimedEvent): void {
    if (this.options.onEvent && this.filter.simulate(event)) this.options.onEvent(event);
  }

  private emit(event: GameEvent): void {
    const timed = timedEvent(event, this.frame);
    this.events.push(timed);
    this.announce(timed);
  }

  private corrects({ body, frame, state }: Pin): boolean {
    return !sameBytes(state, this.history.stateAt(body, frame));
  }

  private applyPin(pin: Pin): void {
    // A body that a selective rollback has left in the history has its pin in it still.
    const corrects = this.corrects(pin);
    pin.hasCorrected = corrects || (pin.hasCorrected && this.selective?.isPartial);
    if (!corrects) return;
    this.selective?.markStale(pin.body, pin.frame - 1);
    this.isInexact ||= pin.frame <= this.inputs.closed;
    restoreState(this.game, pin.body, pin.state);
    this.history.record(pin.body, pin.frame);
  }
}
