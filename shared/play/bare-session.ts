/**
 * The marble game on one client: the rules, the netcode, this player's input, and any bots that this machine is asked
 * to play. The browser, the headless bots and the simulator all run this, each over its own kind of Connection.
 * It is bare in that it imports no model, and is told how to make a client. `PlaySession` comes with all eight.
 */
import { encodeInput, NEUTRAL_INPUT, type MarbleInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { offsetPit } from '../game/pit-view';
import type { BotLevel } from '../game/setup';
import type { ScoreView, WorldView } from '../game/view';
import type { Connection } from '../netcode/core/connection';
import { isBody, type Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import { restoreState } from '../netcode/core/states';
import type { ClientOptions, NetClient } from '../netcode/core/net-client';
import type { CreateClientOptions } from '../netcode/create';
import type { Model } from '../netcode/model-names';
import { BotDrivers } from './bot-drivers';
import { MarbleEasing } from './easing';
import { EventSpacing } from './event-spacing';
import { InputPacer } from './input-pacer';

export interface SessionOptions {
  connection: Connection;
  /** The host's. The default is `affection`. */
  model?: Model;
  /** A bot of this level plays in place of the person. */
  autopilot?: BotLevel;
  /** For the bots. */
  seed?: number;
  /** Each new frame, with corrections eased. `dueMs` is on the clock that `update` is given. */
  onFrame?(view: WorldView, dueMs: number): void;
  onEvent?(event: TimedEvent): void;
  /** For whoever measures or records the session. */
  watch?: Pick<ClientOptions, 'onFrame' | 'onConfirmed' | 'beforeCorrection' | 'afterCorrection' | 'settled'>;
  /** Hears each input that this machine gives the netcode. */
  onInput?(seat: Seat, frame: number, input: Uint8Array): void;
  /** In place of a new MarbleGame. */
  game?: MarbleGame;
}

export class BareSession {
  readonly game: MarbleGame;
  readonly client: NetClient;
  readonly easing: MarbleEasing;

  private readonly pacer = new InputPacer();
  private readonly bots: BotDrivers;
  private confirmed?: MarbleGame;

  constructor(
    createClient: (options: CreateClientOptions) => NetClient,
    private readonly options: SessionOptions,
  ) {
    const { connection, onEvent, onFrame, watch = {} } = options;
    this.game = options.game ?? new MarbleGame();
    this.bots = new BotDrivers(this.game, options.seed ?? 0);
    this.easing = new MarbleEasing(this.game);
    const spacing = new EventSpacing();
    this.client = createClient({
      ...watch,
      model: options.model ?? 'affection',
      game: this.game,
      connection,
      onEvent: onEvent && ((event) => spacing.allows(event) && onEvent(event)),
      input: (seat, frame) => {
        const input = encodeInput(this.inputFor(seat, frame));
        options.onInput?.(seat, frame, input);
        return input;
      },
      beforeCorrection: () => {
        this.easing.beforeCorrection();
        watch.beforeCorrection?.();
      },
      afterCorrection: () => {
        this.easing.afterCorrection();
        watch.afterCorrection?.();
      },
      onFrame: (frame, dueMs) => {
        this.easing.fade();
        watch.onFrame?.(frame, dueMs);
        onFrame?.(this.view(), dueMs);
      },
    });
  }

  get live(): boolean {
    return this.client.live;
  }

  get rttMs(): number {
    return this.client.stats.rttMs;
  }

  setInput(input: MarbleInput): void {
    this.pacer.offer(input);
  }

  update(nowMs: number): void {
    this.client.update(nowMs);
  }

  /** The present frame as it should be drawn. */
  view(): WorldView {
    const view = this.game.view(this.client.frame);
    for (const body of [...view.marbles, ...view.balls])
      body.position = this.easing.drawnPosition(body.id) ?? body.position;
    if (view.pit) offsetPit(view.pit, (id) => this.easing.offset(id));
    return view;
  }

  /** The scores with no prediction in them. */
  confirmedScores(): ScoreView[] {
    const game = (this.confirmed ??= new MarbleGame());
    for (const entity of game.entities)
      if (!isBody(entity)) restoreState(game, entity, this.client.confirmedState(entity));
    return game.scores();
  }

  private inputFor(seat: Seat, frame: number): MarbleInput {
    const { occupant, bot: level = this.options.autopilot } = this.game.seatInfo(seat);
    // The relay can hand over a seat a moment before the news of who sits in it.
    if (occupant === 0) return NEUTRAL_INPUT;
    return level ? this.bots.inputFor(seat, level, frame) : this.pacer.take(frame);
  }
}
