/**
 * A client's own simulation, with its recent past. News from the relay is filed under the frame it concerns; then
 * `reconcile` goes back to the first frame that the news changes, and simulates forward to where it was.
 *
 * Each frame is computed the same way, the first time and every later time: step the rules, lay the ledger's writes
 * on top, then the pins.
 */
import type { SeatInputs } from '../core/codecs';
import { isBody, MAX_SEATS, type EntityId, type Seat } from '../core/entities';
import { EventFilter } from '../core/event-filter';
import type { Game, GameEvent, Step, TimedEvent } from '../core/game';
import { History, restoreState, type InitialStates } from '../core/history';
import { InputTrack } from '../core/input-track';
import type { ClientOptions } from '../core/net-client';
import { AffectionGraph } from './graph';
import { Ledger } from './ledger';
import type { TrueUpdate } from './messages';
import { Pins, type Pin } from './pins';

/** A slow player's basis lies further back than any frame that can still change, so edges are kept for longer. */
const GRAPH_MEMORY_FRAMES = 120;

export class Timeline {
  readonly inputs = Array.from({ length: MAX_SEATS }, () => new InputTrack());
  readonly graph = new AffectionGraph();
  readonly history: History;
  readonly ledger: Ledger;
  /** The frame that the game is on. */
  frame: number;
  /** Nothing up to this frame will change again. */
  settledFrame: number;

  private readonly pins = new Pins(this.graph);
  private readonly filter = new EventFilter();
  private readonly game: Game;
  private readonly step: Step & { frame: number };
  private readonly moved: EntityId[] = [];
  private events: TimedEvent[] = [];
  /** Claims' events that have settled, and that `options.settled` has not been shown. */
  private readonly unshown: TimedEvent[] = [];
  private changedFrom = Infinity;

  /** Begins after frame `first` with everything in its initial state. By frame `whole` every body has had its pin. */
  constructor(
    private readonly options: Pick<ClientOptions, 'game' | 'onEvent' | 'settled'>,
    private readonly initial: InitialStates,
    private readonly start: { first: number; whole: number },
    claim: Step['claim'],
  ) {
    this.game = options.game;
    for (const [entity, state] of initial) {
      restoreState(this.game, entity, state);
      if (options.settled) restoreState(options.settled.game, entity, state);
    }
    this.history = new History(this.game, initial);
    this.ledger = new Ledger(this.game, initial);
    this.frame = this.settledFrame = start.first;
    this.step = {
      frame: start.first,
      input: (seat: Seat) => this.inputs[seat].at(this.frame),
      moved: (body) => void this.moved.push(body),
      affect: (from, to) => {
        if (!isBody(to)) throw new RangeError(`entity ${to} is a record, and only a claim can affect it`);
        this.graph.add(this.frame, from, to);
      },
      claim,
      asSeenBy: (_seat, look) => look(),
      emit: (event) => this.emit(event),
    };
  }

  advance(): void {
    const frame = (this.step.frame = ++this.frame);
    this.moved.length = 0;
    this.game.step(this.step);
    for (const body of this.moved) this.history.record(body, frame);
    this.ledger.apply(frame);
    for (const pin of this.pins.at(frame)) this.applyPin(pin);
  }

  /** Notes that `frame` would now come out differently. */
  invalidate(frame: number): void {
    this.changedFrom = Math.min(this.changedFrom, Math.max(frame, this.settledFrame + 1));
  }

  /** `notBefore` is the rewind cap: older news takes effect there. */
  learnInputs({ seat, changes }: SeatInputs, notBefore: number): void {
    this.invalidate(Math.max(this.inputs[seat].overwrite(changes), notBefore));
  }

  learnState(update: TrueUpdate, notBefore: number): void {
    if (!this.initial.has(update.body) || !this.game.isValid(update.body, update.state)) return;
    // A state from before the rewind cap would be out of date at the cap, so it is better left out if it is no news.
    if (update.frame < notBefore && this.history.hadState(update.body, update.frame, update.state)) return;
    const pin: Pin = { update, frame: Math.max(update.frame, notBefore) };
    this.invalidate(this.pins.add(pin));
    if (pin.frame > this.frame || pin.frame >= this.changedFrom) return;
    // Most pins say what was simulated anyway, and cost no rollback.
    pin.verdict = this.pins.judge(pin, this.history.stateAt(update.body, pin.frame));
    if (pin.verdict === 'applied') this.invalidate(pin.frame);
  }

  /** Rolls back and resimulates as far as the news requires. Returns the number of frames resimulated. */
  reconcile(): number {
    const present = this.frame;
    const lastGood = this.changedFrom - 1;
    this.changedFrom = Infinity;
    if (lastGood >= present) return 0;

    this.history.rewind(lastGood);
    this.ledger.rewind(lastGood);
    this.graph.rewind(lastGood);
    this.events = this.events.filter(({ frame }) => frame <= lastGood);
    this.frame = lastGood;
    while (this.frame < present) this.advance();
    return present - lastGood;
  }

  /** Declares the frames up to `frame` final, as far as no unanswered claim could still undo them. */
  settle(frame: number): void {
    const through = Math.min(frame, this.frame, this.ledger.oldestPendingFrame - 1);
    if (through <= this.settledFrame) return;
    const { settled } = this.options;
    while (settled && this.settledFrame < through) {
      const next = ++this.settledFrame;
      this.history.replayFrame(next, settled.game);
      this.unshown.push(...this.ledger.settle(next, settled.game));
      if (next < this.start.whole) continue;
      settled.onFrame(next, [...this.events.filter((event) => event.frame === next), ...this.unshown.splice(0)]);
    }
    this.settledFrame = through;
    this.ledger.settle(through);
    this.pins.settle(through);
    this.filter.settle(through);
    this.events = this.events.filter((event) => event.frame > through);
    this.graph.forgetThrough(through - GRAPH_MEMORY_FRAMES);
    for (const track of this.inputs) track.forgetBefore(through);
  }

  /** Shows an event to the player, unless an earlier pass over these frames did. */
  announce(event: TimedEvent): void {
    if (this.options.onEvent && this.filter.isNew(event)) this.options.onEvent(event);
  }

  private emit(event: GameEvent): void {
    const timed = { ...event, frame: this.frame };
    this.events.push(timed);
    this.announce(timed);
  }

  private applyPin(pin: Pin): void {
    const { body, state } = pin.update;
    pin.verdict = this.pins.judge(pin, this.history.stateAt(body, this.frame));
    if (pin.verdict !== 'applied') return;
    restoreState(this.game, body, state);
    this.history.record(body, this.frame);
  }
}
