import { avatarId, createClient, createServer, privateRecordId, sharedRecordId } from 'marble-netcode';
import type { Connection, Game, Model, NetClient, NetServer } from 'marble-netcode';
import { collect, move, newCoin, newPlayer, touches, type Player, type Point } from './coins';

export const MODEL: Model = 'affection';

export function createGame(): Game & { players: Player[]; coin: Point } {
  const players = [newPlayer(30, 30), newPlayer(270, 270), newPlayer(270, 30), newPlayer(30, 270)];
  const coin = newCoin();
  const parts: Record<number, Record<string, number>> = { [sharedRecordId(0)]: coin };
  players.forEach(({ place, purse }, seat) => {
    parts[avatarId(seat)] = place;
    parts[privateRecordId(seat, 0)] = purse;
  });
  return {
    players,
    coin,
    entities: Object.keys(parts).map(Number),
    save: (id, out) => Object.values(parts[id]).forEach((value) => out.u16(value)),
    restore: (id, from) => Object.keys(parts[id]).forEach((key) => (parts[id][key] = from.u16())),
    isValid: (id, state) => state.length === 2 * Object.keys(parts[id]).length,
    step: (step) =>
      players.forEach((player, seat) => {
        if (move(player, step.input(seat)[0] ?? 0)) step.moved(avatarId(seat));
        const records = [sharedRecordId(0), privateRecordId(seat, 0)];
        if (touches(player, coin)) step.claim(avatarId(seat), records, undefined, () => collect(player, coin));
      }),
  };
}

export const host = (model = MODEL): NetServer => createServer({ model, createGame });

export const join = (game: Game, connection: Connection, keys: () => number, model = MODEL): NetClient =>
  createClient({ model, game, connection, input: () => Uint8Array.of(keys()) });
