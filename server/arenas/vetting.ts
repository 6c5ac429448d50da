/** Arenas are vetted one at a time, each in a process of its own, so that all of its memory is freed afterwards. */
import type { ArenaHash } from '../../shared/game/setup';
import type { ArenaCard } from '../../shared/room/messages';
import { MAX_ARENA_WORK_SECONDS } from '../limits';
import { startApart, type Apart } from './apart';

/** How to begin each. The first is under way. */
const queue: (() => void)[] = [];

/**
 * Rejects with the cause, as a clause. One that is aborted leaves the queue at once: its room has given its memory back,
 * so nothing may hold on to it.
 */
export function vetArena(
  hash: ArenaHash,
  packed: Uint8Array,
  signal: AbortSignal,
  start = startApart,
): Promise<ArenaCard> {
  return new Promise((resolve, reject) => {
    let apart: Apart | undefined;
    let timer: NodeJS.Timeout | undefined;

    function begin(): void {
      timer = setTimeout(finish, MAX_ARENA_WORK_SECONDS * 1000, 'it takes too long to read');
      apart = start(
        (message) => {
          if (message.type === 'vetted') finish(message.card);
          if (message.type === 'refused') finish(message.reason);
        },
        () => finish('the process that was to read it crashed, or ran out of memory'),
      );
      apart.send({ type: 'vet', hash }, packed);
    }

    function finish(outcome: ArenaCard | string): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', giveUp);
      apart?.end();
      queue.splice(queue.indexOf(begin), 1);
      if (apart) queue.at(0)?.();
      if (typeof outcome === 'string') reject(new Error(outcome));
      else resolve(outcome);
    }

    const giveUp = (): void => finish('its room has closed');
    signal.addEventListener('abort', giveUp);
    if (queue.push(begin) === 1) begin();
  });
}
