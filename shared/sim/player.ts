/** One simulated player: a real session on a conditioned link, steered by a bot, with instruments attached. */
import { Bot } from '../game/bots/bot';
import { NEUTRAL_INPUT, type MarbleInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import type { BotLevel } from '../game/setup';
import type { Vec3 } from '../game/view';
import { isAvatar, type Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import type { ConditionedLink } from '../netcode/core/link-conditioner';
import type { Model } from '../netcode/model-names';
import { PlaySession } from '../play/session';
import { Histogram } from './histogram';
import { KeyboardHands, type Steering } from './keyboard-hands';
import { distance, toVec3, Track } from './track';

export interface PlayerOptions {
  /** The default is `affection`. */
  model?: Model;
  seed: number;
  level?: BotLevel;
  steering?: Steering;
  /** In place of the plain marble game. */
  createGame?(seat: Seat): MarbleGame;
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
  readonly settledGame = new MarbleGame();
  settledFrame = 0;
  /** Marbles as they were drawn, and every body as it finally was. */
  readonly drawn = new Track();
  readonly settled = new Track();
  readonly ownCorrections = new Histogram();
  /** Decides the next frame's input. */
  steer: (frame: number) => MarbleInput;

  private beforeCorrection?: Vec3;

  constructor(
    readonly seat: Seat,
    readonly link: ConditionedLink,
    { model, level = 'normal', seed, steering, createGame }: PlayerOptions,
    watchers: readonly PlayerWatcher[],
  ) {
    const game = createGame?.(seat) ?? new MarbleGame();
    const bot = new Bot(seat, level, seed);
    const hands = steering === 'keys' ? new KeyboardHands(seed) : undefined;
    this.steer = (frame) => hands?.play(bot.think(game, frame)) ?? bot.think(game, frame);
    this.session = new PlaySession({
      game,
      model,
      seed,
      connection: link.client,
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

  letGo(): void {
    this.steer = () => NEUTRAL_INPUT;
  }

  private ownPosition(): Vec3 | undefined {
    const pose = this.session.game.pose(this.seat);
    return pose && toVec3(pose.position);
  }

  private onFrame(frame: number): void {
    const { session } = this;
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
