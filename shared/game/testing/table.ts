/** A game on one machine, with just enough around it to set a scene and watch what happens. */
import { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { type EntityId, MAX_STATE_BYTES, type Seat, seatRecordId, SETUP_RECORD } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../netcode/core/game';
import { stepAlone } from '../../netcode/core/step-alone';
import type { arenaFor } from '../arenas/index';
import { Bot } from '../bots/bot';
import { encodeInput, type MarbleInput, NEUTRAL_INPUT } from '../input';
import { MarbleGame } from '../marble-game';
import { ARENA_MODES, arenasFor, type BotLevel, encodeSeat, encodeSetup, type SeatInfo, type Setup } from '../setup';
import type { MarbleView, WorldView } from '../view';

/** Every layout but the race courses. */
export const LAYOUTS = ARENA_MODES.flatMap((mode) => arenasFor(mode).map((arena) => ({ mode, arena })));

const out = new ByteWriter(MAX_STATE_BYTES);

export function bytesOf(game: MarbleGame, entity: EntityId): Uint8Array {
  game.save(entity, out);
  return out.take();
}

export class Table {
  readonly game: MarbleGame;
  readonly events: TimedEvent[] = [];
  readonly inputs: (Uint8Array | undefined)[] = [];
  private readonly bots: Bot[] = [];
  frame = 0;

  /** `players` is a number of people, or a level for each bot. Teams alternate. */
  constructor(setup: Partial<Setup> = {}, players: number | BotLevel[] = 1, layoutFor?: typeof arenaFor) {
    this.game = new MarbleGame(layoutFor);
    const endFrame = 60 * FRAMES_PER_SECOND;
    this.setUp({ round: 1, mode: 'hunt', arena: 'meadow', warmUp: false, startFrame: 0, endFrame, seed: 1, ...setup });
    const levels = typeof players === 'number' ? Array<undefined>(players).fill(undefined) : players;
    levels.forEach((bot, seat) => {
      this.seat(seat, { occupant: seat + 1, team: seat % 2 ? 1 : 0, bot });
      if (bot) this.bots.push(new Bot(seat, bot, this.game.setup.seed));
    });
  }

  setUp(changes: Partial<Setup>): void {
    this.game.restore(SETUP_RECORD, new ByteReader(encodeSetup({ ...this.game.setup, ...changes })));
  }

  seat(seat: Seat, info: SeatInfo): void {
    this.game.restore(seatRecordId(seat), new ByteReader(encodeSeat(info)));
  }

  hold(seat: Seat, input: Partial<MarbleInput>): void {
    this.inputs[seat] = encodeInput({ ...NEUTRAL_INPUT, ...input });
  }

  /** Moves on to the next frame, and asks the bots for their inputs to it. */
  beginFrame(): void {
    this.frame++;
    for (const bot of this.bots) this.inputs[bot.seat] = encodeInput(bot.think(this.game, this.frame));
  }

  play(seconds: number, afterFrame?: () => void): void {
    for (let left = Math.ceil(seconds * FRAMES_PER_SECOND); left > 0; left--) {
      this.beginFrame();
      this.events.push(...stepAlone(this.game, this.frame, (seat) => this.inputs[seat]));
      afterFrame?.();
    }
  }

  get view(): WorldView {
    return this.game.view(this.frame);
  }

  marble(seat: Seat = 0): MarbleView {
    return this.view.marbles.find((marble) => marble.seat === seat)!;
  }

  get points(): number[] {
    return this.game.scores().map((score) => score.points);
  }

  eventsOf(kind: number): TimedEvent[] {
    return this.events.filter((event) => event.kind === kind);
  }
}
