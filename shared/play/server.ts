/** The host's end of the marble game, in any model. Under `affection` that is a bare relay, and no game is made. */
import { encodeInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { NO_BYTES } from '../netcode/core/bytes';
import type { NetServer } from '../netcode/core/net-server';
import { createServer, type CreateServerOptions } from '../netcode/create';
import { BotDrivers } from './bot-drivers';

export interface MarbleServerOptions extends Omit<CreateServerOptions, 'createGame' | 'botInput'> {
  /** For the bots. */
  seed?: number;
  /** In place of a new MarbleGame. */
  game?: MarbleGame;
}

export function createMarbleServer(options: MarbleServerOptions): NetServer {
  if (options.model === 'affection') return createServer(options);
  const game = options.game ?? new MarbleGame();
  const bots = new BotDrivers(game, options.seed ?? 0);
  return createServer({
    ...options,
    createGame: () => game,
    botInput: (seat, frame) => {
      const level = game.seatInfo(seat).bot;
      return level ? encodeInput(bots.inputFor(seat, level, frame)) : NO_BYTES;
    },
  });
}
