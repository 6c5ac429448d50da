/** One player of a trial: a real client on a conditioned link, with instruments attached. */
import { NO_BYTES } from '../core/bytes';
import type { Seat } from '../core/entities';
import type { Game, TimedEvent } from '../core/game';
import type { ConditionedLink } from '../core/link-conditioner';
import type { NetClient } from '../core/net-client';
import type { Random } from '../core/random';
import { createClient } from '../create';
import type { Model } from '../model-names';
import type { Observed } from './scene';
import type { Subject } from './subject';

export interface TesterOptions {
  subject: Subject;
  model: Model;
  random: Random;
  /** Runs work that is the observers' or the pilot's, and not the client's. */
  offTheClock<T>(work: () => T): T;
  onError(error: Error): void;
  onConfirmed(tester: Tester, event: TimedEvent): void;
  onSettled(tester: Tester, frame: number): void;
}

export const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((value, i) => value - (b[i] ?? value)));

export class Tester implements Observed {
  readonly game: Game;
  readonly settledGame: Game;
  readonly client: NetClient;
  settledFrame = 0;
  /** Until then its hands are on, and it measures. */
  isPlaying = true;
  /** How far each message moved the own avatar. */
  readonly corrections: number[] = [];
  /** By frame, the avatars' motion as it was shown, until their own players have settled that frame. */
  readonly shown = new Map<number, (number[] | undefined)[]>();
  /** Events that it showed, and those that its settled history has. */
  readonly events = { shown: 0, settled: 0 };

  constructor(
    readonly seat: Seat,
    readonly link: ConditionedLink,
    seats: readonly Seat[],
    { subject, model, random, offTheClock, onError, onConfirmed, onSettled }: TesterOptions,
  ) {
    const game = (this.game = subject.createGame());
    this.settledGame = subject.createGame();
    const hands = subject.hands(game, { model, random, client: () => this.client });
    const motionOf = (body: Seat): number[] | undefined =>
      game.entities.includes(body) ? game.motion?.read(body) : undefined;
    let before: number[] | undefined;
    this.client = createClient({
      model,
      game,
      onError,
      connection: link.client,
      input: (own, frame) => (this.isPlaying ? offTheClock(() => hands(own, frame)) : NO_BYTES),
      onEvent: () => this.events.shown++,
      onConfirmed: (event) => onConfirmed(this, event),
      beforeCorrection: () => offTheClock(() => (before = motionOf(seat))),
      afterCorrection: () =>
        offTheClock(() => this.isPlaying && before && this.corrections.push(distance(before, motionOf(seat)!))),
      onFrame: () => offTheClock(() => this.isPlaying && this.shown.set(this.client.inputFrame, seats.map(motionOf))),
      settled: {
        game: this.settledGame,
        onFrame: (frame, events) => {
          this.settledFrame = frame;
          this.events.settled += events.length;
          offTheClock(() => onSettled(this, frame));
        },
      },
    });
  }
}
