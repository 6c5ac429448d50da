/** A defined game or a hand-written one, as the same thing to try out. */
import { NO_BYTES } from '../core/bytes';
import { MAX_SEATS, seatRecordId, type Seat } from '../core/entities';
import { FRAMES_PER_SECOND, type Game } from '../core/game';
import { restoreState } from '../core/states';
import type { NetClient } from '../core/net-client';
import type { NetServer } from '../core/net-server';
import type { Random } from '../core/random';
import { makeGame, partsOf, type GameDefinition } from '../define/define';
import { encodeOccupant, type DefinedGame } from '../define/defined-game';
import { inputSampler } from '../define/sampler';
import type { Input, Schema, View } from '../define/schema';
import type { Bag } from '../define/shape';
import { Views } from '../define/views';
import type { Model } from '../model-names';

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

export interface Subject {
  seats: number;
  /** Whether two machines with the same saved states and inputs come to the same bytes. */
  isExact: boolean;
  createGame(goesBack?: boolean): Game & { free?(): void };
  onJoin(server: Pick<NetServer, 'publish'>, seat: Seat): void;
  /** Returns a client's `input`. */
  hands(game: Game, hands: Hands): (seat: Seat, frame: number) => Uint8Array;
}

export function ofHandWritten(given: HandWrittenGame<Game>): Subject {
  if (typeof given?.createGame !== 'function' || typeof given.input !== 'function')
    throw new TypeError('checkGame takes what defineGame returned, or { createGame, input } for a hand-written game');
  return {
    seats: MAX_SEATS,
    isExact: true,
    createGame: () => given.createGame(),
    onJoin: (server, seat) => given.onJoin?.(server, seat),
    hands:
      (game, { random }) =>
      (seat, frame) =>
        given.input(seat, frame, game, random) ?? NO_BYTES,
  };
}

export function ofDefinition(definition: GameDefinition<Schema>, pilot?: Pilot<Schema>): Subject {
  const { plan, rules } = partsOf(definition);
  return {
    seats: plan.seats.length,
    isExact: !rules.hidden,
    createGame: (goesBack) => makeGame(definition, goesBack),
    onJoin: (server, seat) => server.publish(seatRecordId(seat), encodeOccupant(seat + 1)),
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

/** Seats players in a game that has no server. */
export function seatAlone(subject: Subject, game: Game, seat: Seat): void {
  subject.onJoin({ publish: (record, state) => restoreState(game, record, state) }, seat);
}
