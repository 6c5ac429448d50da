/** One simulated player: a real session on a conditioned link, steered by a bot, with instruments attached. */
import type { arenaFor } from '../game/arenas/index';
import { Bot } from '../game/bots/bot';
import { NEUTRAL_INPUT, type MarbleInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import type { BotLevel } from '../game/setup';
import type { Vec3 } from '../game/view';
import { AuthorityClient } from '../netcode/authority/client';
import { isAvatar, type Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import type { ConditionedLink } from '../netcode/core/link-conditioner';
import type { NetClient } from '../netcode/core/net-client';
import type { Model } from '../netcode/model-names';
import { PlaySession } from '../play/session';
import { Histogram } from './histogram';
import { KeyboardHands, type Steering } from './keyboard-hands';
import { distance, toVec3, Track } from './track';

/** Long enough for a drawn frame to settle on the slowest link, and for all clients to settle the same frame. */
const DRAWN_FRAMES = 2048;
const SETTLED_FRAMES = 512;

export interface PlayerOptions {
  /** The default is `affection`. */
  model?: Model;
  seed: number;
  level?: BotLevel;
  steering?: Steering;
  /** In place of the plain marble game. It is called with no seat for a server, and for the observers. */
  createGame?(seat?: Seat): MarbleGame;
  /** In place of the game's own arenas. */
  layoutFor?: typeof arenaFor;
}

/** Whoever judges the match from outside. */
export interface PlayerWatcher {
  onPredicted?(player: SimPlayer, event: TimedEvent): void;
  onConfirmed?(player: SimPlayer, event: TimedEvent): void;
  /** A message has moved the player's own marble by this much, which may be nothing. */
  onCorrected?(player: SimPlayer, metres: number): void;
  /** `player.settledGame` is on this frame. */
  onSettled?(player: SimPlayer, frame: number, events: readonly TimedEvent[]): void;
}

export class SimPlayer {
  readonly session: PlaySession;
  /** The history that no rollback can change any more. */
  readonly settledGame: MarbleGame;
  settledFrame = 0;
  /** Marbles as they were drawn, and every body as it finally was. */
  readonly drawn = new Track(DRAWN_FRAMES);
  readonly settled = new Track(SETTLED_FRAMES);
  readonly ownCorrections = new Histogram();
  /** Decides the next frame's input. */
  steer: (frame: number) => MarbleInput;

  private readonly displayLags = new Float32Array(DRAWN_FRAMES);
  private beforeCorrection?: Vec3;
  private readonly pressed = new Map<number, Uint8Array>();

  constructor(
    readonly seat: Seat,
    readonly link: ConditionedLink,
    { model, level = 'normal', seed, steering, createGame, layoutFor }: PlayerOptions,
    watchers: readonly PlayerWatcher[],
  ) {
    this.settledGame = new MarbleGame(layoutFor);
    const game = createGame?.(seat) ?? new MarbleGame(layoutFor);
    const bot = new Bot(seat, level, seed);
    const hands = steering === 'keys' ? new KeyboardHands(seed) : undefined;
    this.steer = (frame) => hands?.play(bot.think(game, frame)) ?? bot.think(game, frame);
    this.session = new PlaySession({
      game,
      model,
      seed,
      connection: link.client,
      onInput: (inputSeat, frame, input) => {
        if (inputSeat === seat && !(this.client instanceof AuthorityClient)) this.pressed.set(frame, input);
        this.pressed.delete(frame - DRAWN_FRAMES);
      },
      onEvent: (event) => watchers.forEach((watcher) => watcher.onPredicted?.(this, event)),
      watch: {
        onFrame: () => this.onFrame(this.session.client.inputFrame),
        onConfirmed: (event) => watchers.forEach((watcher) => watcher.onConfirmed?.(this, event)),
        beforeCorrection: () => (this.beforeCorrection = this.ownPosition()),
        afterCorrection: () => {
          const after = this.ownPosition();
          if (!this.beforeCorrection || !after) return;
          const metres = distance(this.beforeCorrection, after);
          this.ownCorrections.add(metres);
          for (const watcher of watchers) watcher.onCorrected?.(this, metres);
        },
        settled: {
          game: this.settledGame,
          onFrame: (frame, events) => {
            this.onSettled(frame);
            for (const watcher of watchers) watcher.onSettled?.(this, frame, events);
          },
        },
      },
    });
  }

  get client(): NetClient {
    return this.session.client;
  }

  get game(): MarbleGame {
    return this.session.game;
  }

  letGo(): void {
    this.steer = () => NEUTRAL_INPUT;
  }

  /** On a relay: what it pressed on a recent frame, if it was playing then. */
  pressedOn(frame: number): Uint8Array | undefined {
    return this.pressed.get(frame);
  }

  /** How many frames behind a recent frame it showed the other marbles, on purpose. */
  displayLagOn(frame: number): number {
    return this.displayLags[frame % DRAWN_FRAMES];
  }

  /** Over the last seconds. */
  get displayLagFrames(): number {
    return this.displayLags.toSorted()[DRAWN_FRAMES / 2];
  }

  private ownPosition(): Vec3 | undefined {
    const pose = this.session.game.pose(this.seat);
    return pose && toVec3(pose.position);
  }

  private onFrame(frame: number): void {
    const { session } = this;
    if (session.client instanceof AuthorityClient)
      this.displayLags[frame % DRAWN_FRAMES] = session.client.displayLagFrames;
    for (const body of session.game.bodies) {
      const position = isAvatar(body) && session.easing.drawnPosition(body);
      if (position) this.drawn.set(body, frame, position);
    }
    session.setInput(this.steer(frame + 1));
  }

  private onSettled(frame: number): void {
    this.settledFrame = frame;
    for (const body of this.settledGame.bodies) {
      const pose = this.settledGame.pose(body);
      if (pose) this.settled.set(body, frame, toVec3(pose.position));
    }
  }
}
