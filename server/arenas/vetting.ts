/** Arenas are vetted one at a time, each in a process of its own, so that all of its memory is freed afterwards. */
import type { ArenaHash } from '../../shared/game/setup';
import type { ArenaCard } from '../../shared/room/messages';
import { MAX_ARENA_WORK_SECONDS } from '../limits';
import { startApart } from './apart';

let lastTurn: Promise<unknown> = Promise.resolve();

/** Rejects with the cause, as a clause. */
export function vetArena(hash: ArenaHash, packed: Uint8Array, isWanted = () => true): Promise<ArenaCard> {
  const result = lastTurn.then(() =>
    isWanted() ? vetNow(hash, packed) : Promise.reject(new Error('it is not wanted')),
  );
  lastTurn = result.catch(() => {});
  return result;
}

function vetNow(hash: ArenaHash, packed: Uint8Array): Promise<ArenaCard> {
  return new Promise((resolve, reject) => {
    const finish = (outcome: ArenaCard | string): void => {
      clearTimeout(timer);
      apart.end();
      if (typeof outcome === 'string') reject(new Error(outcome));
      else resolve(outcome);
    };
    const timer = setTimeout(finish, MAX_ARENA_WORK_SECONDS * 1000, 'it takes too long to read');
    const apart = startApart(
      (message) => {
        if (message.type === 'vetted') finish(message.card);
        if (message.type === 'refused') finish(message.reason);
      },
      () => finish('the host ran out of memory as it read it'),
    );
    apart.send({ type: 'vet', hash, packed });
  });
}
