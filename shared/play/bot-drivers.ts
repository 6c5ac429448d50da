import { Bot } from '../game/bots/bot';
import type { MarbleInput } from '../game/input';
import type { MarbleGame } from '../game/marble-game';
import type { BotLevel } from '../game/setup';
import type { Seat } from '../netcode/core/entities';
import { hash } from '../netcode/core/random';

/** The bots that one machine plays: a new one whenever a seat's occupant or level changes. */
export class BotDrivers {
  private readonly bots = new Map<Seat, { bot: Bot; occupant: number }>();

  constructor(
    private readonly game: MarbleGame,
    private readonly seed: number,
  ) {}

  inputFor(seat: Seat, level: BotLevel, frame: number): MarbleInput {
    const { occupant } = this.game.seatInfo(seat);
    let known = this.bots.get(seat);
    if (known?.occupant !== occupant || known.bot.level !== level) {
      this.bots.set(seat, (known = { bot: new Bot(seat, level, hash(this.seed, occupant)), occupant }));
    }
    return known.bot.think(this.game, frame);
  }
}
