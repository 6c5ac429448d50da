/** A defined game or a hand-written one, as the same thing to try out. */
import { NO_BYTES } from '../core/bytes';
import { MAX_SEATS, type Seat } from '../core/entities';
import { FRAMES_PER_SECOND, type Game } from '../core/game';
import type { NetClient } from '../core/net-client';
import type { NetServer } from '../core/net-server';
import type { Random } from '../core/random';
import { makeGame, partsOf, type GameDefinition } from '../define/define';
import type { DefinedGame } from '../define/defined-game';
import { HostRecords, type HostsServer, type RecordsOfHost } from '../define/host-records';
import { inputSampler } from '../define/sampler';
import type { Input, Schema, View } from '../define/schema';
import type { Bag } from '../define/shape';
import { Views } from '../define/views';
import type { Model } from '../model-names';
import { inOwnWords } from './wording';

/** A player with no mind of its own changes what it presses this often in a second. */
const CHANGES_PER_SECOND = 4;

export interface HandWrittenGame<G extends Game> {
  createGame(): G;
  /** Asked once for each frame and player, with the game as that player has it. */
  input(seat: Seat, frame: number, game: G, random: Random): Uint8Array;
  /** What the host does when a player takes a seat, such as to publish its record. */
  onJoin?(server: Pick<NetServer, 'publish'>, seat: Seat): void;
}

/** Asked once for each tick, with the world as that player has it. */
export type Pilot<S extends Schema> = (view: View<S>, random: Random) => Partial<Input<S>> | undefined;

export interface Hands {
  model: Model;
  client(): Pick<NetClient, 'inputFrame'>;
  random: Random;
}

export interface DefinedOptions<S extends Schema> {
  input?: Pilot<S>;
  /** Called once a second, to do what your host would, such as to start a round. */
  host?(host: RecordsOfHost<S>, second: number): void;
}

/** What a host does for a game. */
export interface Hosting {
  seatPlayer(seat: Seat): void;
  /** Undefined if the game does not say what leaving means. */
  freeSeat?(seat: Seat): void;
  onSecond?(second: number): void;
  records?(): unknown;
}

export interface Subject {
  seats: number;
  /** Whether it says how many may play. Then it is also tried with nobody, and with all of them. */
  knowsSeats: boolean;
  /** Whether two machines with the same saved states and inputs come to the same bytes. */
  isExact: boolean;
  createGame(goesBack?: boolean): Game & { free?(): void };
  host(server: HostsServer, seed: number): Hosting;
  /** Returns a client's `input`. */
  hands(game: Game, hands: Hands): (seat: Seat, frame: number) => Uint8Array;
  reword(message: string): string;
}

export function ofHandWritten(given: HandWrittenGame<Game>): Subject {
  if (typeof given?.createGame !== 'function' || typeof given.input !== 'function')
    throw new TypeError('checkGame takes what defineGame returned, or { createGame, input } for a hand-written game');
  return {
    seats: MAX_SEATS,
    knowsSeats: false,
    isExact: true,
    reword: (message) => message,
    createGame: () => given.createGame(),
    host: (server) => ({ seatPlayer: (seat) => given.onJoin?.(server, seat) }),
    hands:
      (game, { random }) =>
      (seat, frame) =>
        given.input(seat, frame, game, random) ?? NO_BYTES,
  };
}

export function ofDefinition(
  definition: GameDefinition<Schema>,
  { input: pilot, host }: DefinedOptions<Schema>,
): Subject {
  const { plan, rules } = partsOf(definition);
  return {
    seats: plan.seats.length,
    knowsSeats: true,
    isExact: !rules.hidden,
    reword: (message) => inOwnWords(plan, message),
    createGame: (goesBack) => makeGame(definition, goesBack),
    host(server, seed) {
      const game = makeGame(definition, false);
      const book = new HostRecords(game, server, seed);
      game.free();
      return {
        seatPlayer: () => book.seatPlayer(),
        freeSeat: (seat) => book.seats.free(seat),
        onSecond: (second) => host?.(book as unknown as RecordsOfHost<Schema>, second),
        records: () => book.records,
      };
    },
    hands(game, { model, client, random }) {
      const views = new Views(game as DefinedGame);
      let held: Bag = {};
      return inputSampler(game as DefinedGame, model, client, (tick, seat) => {
        if (pilot) return pilot(views.present((tick * FRAMES_PER_SECOND) / plan.tickRate, seat), random);
        return random() < CHANGES_PER_SECOND / plan.tickRate ? (held = plan.input.pick(random)) : held;
      });
    },
  };
}
