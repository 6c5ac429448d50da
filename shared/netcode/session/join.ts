/** A player of a defined game: it gets a seat, runs the host's model, and finds its way back when the link breaks. */
import type { Connection } from '../core/connection';
import type { Seat } from '../core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../core/game';
import { MAX_INPUT_DELAY_FRAMES, newStats, type ClientStats, type NetClient } from '../core/net-client';
import { printError, secretBytes, secretNumber } from '../core/platform';
import { createClient } from '../create';
import { makeGame, type GameDefinition } from '../define/define';
import type { DefinedGame } from '../define/defined-game';
import { eventOf } from '../define/events';
import { checkTime, onlyKeys, wholeNumber } from '../define/options';
import { inputSampler } from '../define/sampler';
import type { Input, Schema, View, WorldEvent } from '../define/schema';
import { Views } from '../define/views';
import type { Model } from '../model-names';
import { ENDINGS, MAX_TOKEN_LENGTH, type Ending, type Greeting } from './greetings';
import { Line } from './line';
import { Mail, toText } from './mail';
import { Resuming } from './resuming';
import { signatureOf } from './signature';

const HELLO_EVERY_MS = 100;
const SILENCE_MS = 5000;
const REDIAL_MS = 1000;
const FIRST_PATIENCE_MS = 15_000;

const MIN_TOKEN_LENGTH = 16;
const OPTIONS = ['connection', 'input', 'inputDelay', 'token', 'onEvent', 'onConfirmed', 'onMessage', 'onError'];

export interface SessionError extends Error {
  readonly code: Exclude<Ending, 'left'>;
}

export interface JoinOptions<S extends Schema> {
  /** Given a function, it makes a new connection whenever it has lost one, and resumes. */
  connection: Connection | (() => Connection);
  /** Asked once for each tick. A field that is left out is as with hands off. */
  input(tick: number): Partial<Input<S>> | undefined;
  /** An input acts this many ticks late, up to a quarter of a second, and that much less is predicted. */
  inputDelay?: number;
  /** An earlier client's `token`, to take its seat after a reload. */
  token?: string;
  /** Something to show or play now. It may be a prediction. */
  onEvent?(event: WorldEvent<S>): void;
  /** An event from a claim has become final. */
  onConfirmed?(event: WorldEvent<S>): void;
  onMessage?(message: unknown): void;
  /** The session has ended, or never began. The default prints the error. */
  onError?(error: SessionError): void;
}

export interface GameClient<S extends Schema> {
  readonly status: 'joining' | 'playing' | 'resuming' | 'ended';
  /** Undefined until the host has given one. So is `model`. */
  readonly seat: Seat | undefined;
  readonly model: Model | undefined;
  /** A secret, by which the host knows this player. */
  readonly token: string;
  /** Why it ended, unless that was by `leave`. */
  readonly error: SessionError | undefined;
  readonly stats: Readonly<ClientStats>;
  /** Call every 4 to 8 ms. */
  update(nowMs: number): void;
  /** The world to draw at this moment, on the clock that `update` is given. Undefined until it first plays. */
  view(nowMs: number): View<S> | undefined;
  /** Anything that JSON can hold, for the host. It arrives once and in order, also if this client must resume first. */
  send(message: unknown): void;
  /** Gives the seat up at once. */
  leave(): void;
}

export function joinGame<S extends Schema>(game: GameDefinition<S>, options: JoinOptions<S>): GameClient<S> {
  return new Client(game, options as unknown as JoinOptions<Schema>) as unknown as GameClient<S>;
}

const secret = (bytes: number): string =>
  [...secretBytes(bytes)].map((byte) => (256 + byte).toString(16).slice(1)).join('');

class Client implements GameClient<Schema> {
  readonly token: string;
  seat: Seat | undefined;
  model: Model | undefined;
  error: SessionError | undefined;

  private readonly game: DefinedGame;
  private readonly views: Views;
  private readonly signature: number;
  private readonly delayFrames: number;
  /** Its top bit is set so that it always takes the same bytes. */
  private readonly run = (secretNumber() | (1 << 31)) >>> 0;
  private readonly mail = new Mail(this.run);
  private readonly resuming = new Resuming(SILENCE_MS, FIRST_PATIENCE_MS);
  private net?: NetClient;
  private line: Line;
  private isWelcome = false;
  private hasEnded = false;
  private hasPlayed = false;
  private isStepping = false;
  private greetedMs = -Infinity;

  constructor(
    definition: GameDefinition<Schema>,
    private readonly options: JoinOptions<Schema>,
  ) {
    if (typeof options?.input !== 'function') throw new TypeError('joinGame needs an input function among its options');
    onlyKeys("joinGame's options", options, OPTIONS);
    this.token = options.token || secret(16);
    if (typeof this.token !== 'string' || this.token.length < MIN_TOKEN_LENGTH || this.token.length > MAX_TOKEN_LENGTH)
      throw new RangeError(
        `a token is a secret of ${MIN_TOKEN_LENGTH} to ${MAX_TOKEN_LENGTH} characters, such as an earlier client.token`,
      );
    this.game = makeGame(definition);
    this.views = new Views(this.game);
    this.signature = signatureOf(this.game.plan);
    const framesPerTick = FRAMES_PER_SECOND / this.game.plan.tickRate;
    const ticks = wholeNumber(
      'inputDelay',
      options.inputDelay ?? 0,
      0,
      Math.floor(MAX_INPUT_DELAY_FRAMES / framesPerTick),
    );
    this.delayFrames = Math.round(ticks * framesPerTick);
    this.line = this.dial();
  }

  get status(): GameClient<Schema>['status'] {
    if (this.hasEnded) return 'ended';
    if (this.isWelcome && this.net?.live) return 'playing';
    return this.hasPlayed ? 'resuming' : 'joining';
  }

  get stats(): ClientStats {
    return this.net?.stats ?? newStats();
  }

  update(nowMs: number): void {
    checkTime('client.update', nowMs);
    if (this.hasEnded) return;
    const { resuming, line, options } = this;
    resuming.update(nowMs);
    const hasHeard = line.read(nowMs, {
      onGreeting: (greeting) => this.hear(greeting),
      onMail: (packet) => this.mail.read(packet, nowMs).forEach((message) => options.onMessage?.(message)),
    });
    if (hasHeard) resuming.noteHeard();
    this.keepInTouch();
    if (this.hasEnded || !this.isWelcome) return;
    this.mail.send(this.line.connection, nowMs);
    this.isStepping = true;
    this.net?.update(nowMs);
    this.isStepping = false;
    this.hasPlayed ||= this.status === 'playing';
    if (this.hasEnded) this.game.free();
  }

  view(nowMs: number): View<Schema> | undefined {
    checkTime('client.view', nowMs);
    return this.views.smoothed(nowMs, this.seat);
  }

  send(message: unknown): void {
    const text = toText(message);
    if (this.mail.isFull) throw new RangeError('too many messages are waiting for the host');
    if (!this.hasEnded) this.mail.post(text);
  }

  leave(): void {
    if (this.hasEnded) return;
    // Nothing answers it, so it goes three times. If all are lost, the seat is only kept a while longer.
    for (let i = 0; i < 3; i++) this.line.say({ type: 'farewell', ending: 'left' });
    this.end('left');
  }

  private dial(): Line {
    const { connection } = this.options;
    this.isWelcome = false;
    this.greetedMs = -Infinity;
    this.resuming.noteDialled();
    this.resuming.putOffRedial(REDIAL_MS);
    return new Line(typeof connection === 'function' ? connection() : connection);
  }

  private keepInTouch(): void {
    const { resuming, signature, run, token } = this;
    const { closed } = this.line.connection;
    const canRedial = typeof this.options.connection === 'function';
    if (this.hasEnded) return;
    if (resuming.isHopeless || (closed && !canRedial)) return this.end('lost');
    if (closed) this.isWelcome = false;
    if (canRedial && (closed || resuming.isConnectionDead) && resuming.mayRedial) {
      this.line.connection.close?.();
      this.line = this.dial();
    }
    if (this.isWelcome || resuming.ranMs - this.greetedMs < HELLO_EVERY_MS) return;
    this.greetedMs = resuming.ranMs;
    this.line.say({ type: 'hello', signature, run, token, isResuming: this.seat !== undefined });
  }

  private hear(greeting: Greeting): void {
    if (greeting.type === 'farewell') return this.end(greeting.ending);
    if (greeting.type !== 'welcome' || greeting.run !== this.run) return;
    [this.isWelcome, this.seat, this.model] = [true, greeting.seat, greeting.model];
    this.resuming.noteWelcome(1000 * greeting.holdSeconds);
    this.net ??= this.play(greeting.model);
  }

  private play(model: Model): NetClient {
    const { game, views, options } = this;
    const tell = (listener: 'onEvent' | 'onConfirmed') => (event: TimedEvent) => {
      if (game.isValidEvent(event)) options[listener]?.(eventOf(game.plan, event));
    };
    const net: NetClient = createClient({
      model,
      game,
      connection: { send: (packet) => this.line.forModel.send(packet), receive: () => this.line.forModel.receive() },
      input: inputSampler(
        game,
        model,
        () => net,
        (tick) => options.input(tick),
      ),
      inputDelayFrames: this.delayFrames,
      onEvent: options.onEvent && tell('onEvent'),
      onConfirmed: tell('onConfirmed'),
      beforeCorrection: () => views.easing.beforeCorrection(),
      afterCorrection: () => views.easing.afterCorrection(),
      onFrame: views.onFrameUnder(model),
    });
    return net;
  }

  private end(code: Ending): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.line.connection.close?.();
    // A callback may leave in the middle of a step.
    if (!this.isStepping) this.game.free();
    if (code === 'left') return;
    this.error = Object.assign(new Error(ENDINGS[code]), { code });
    (this.options.onError ?? printError)(this.error);
  }
}
