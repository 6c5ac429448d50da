/**
 * Fetches the arenas that do not come with the page, such as the race courses. A round's set-up travels as packets, and
 * could overtake any word of what to load. So a room begins a new epoch for such an arena and names it, and the worker
 * reads none of that epoch's packets until it has the arena.
 *
 * The page loads and builds no arena itself. It is sent each on the same port as the frames, ahead of the first on it.
 */
import { arenaFor, isLoaded, loadArena } from '../../../shared/game/arenas';
import type { Arena } from '../../../shared/game/arenas/arena';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import { isBuiltIn } from '../../../shared/game/setup';
import { ending } from '../../../shared/room/endings';
import type { Venue } from '../../../shared/room/venues';
import type { FromWorker } from '../worker-messages';

/** A download that has hung never fails by itself. */
export const LOADING_LIMIT_MS = 60_000;

export class ArenaLoader {
  private readonly waits = new Set<{ name: string }>();
  private handedOver?: Arena;

  constructor(private readonly tellPage: (message: FromWorker) => void) {}

  get isLoading(): boolean {
    return this.waits.size > 0;
  }

  /** Says nothing, whatever comes of it: the room may never play these. */
  loadAhead(venues: readonly Venue[]): void {
    for (const { arena, mode } of venues) loadArena(arena, mode).catch(() => {});
  }

  /**
   * Calls `onReady` once all are there, with whatever loads `alongside`, unless the function returned is called first.
   * That may be at once. A failure ends the link: a browser may remember it for as long as this worker lives, so only
   * a new one can try again.
   */
  whenLoaded(venues: readonly Venue[], onReady: () => void, alongside?: Promise<unknown>): () => void {
    const missing = venues.filter(({ arena, mode }) => !isLoaded(arena, mode));
    if (missing.length === 0 && !alongside) {
      onReady();
      return () => {};
    }
    const { arena } = missing[0] ?? venues[0];
    const wait = { name: isBuiltIn(arena) ? COURSE_TITLES[arena].name : 'the arena' };
    const stopWaiting = (): boolean => {
      clearTimeout(timer);
      if (!this.waits.delete(wait)) return false;
      this.tellPage({ type: 'loading', name: [...this.waits].at(-1)?.name });
      return true;
    };
    const fail = (): void => {
      const message = `The ${wait.name} course could not be loaded. Check your connection, and try again.`;
      if (stopWaiting()) this.tellPage({ type: 'ended', ...ending('unreachable', message) });
    };
    const timer = setTimeout(fail, LOADING_LIMIT_MS);
    this.waits.add(wait);
    this.tellPage({ type: 'loading', name: wait.name });
    Promise.all([alongside, ...missing.map(({ arena, mode }) => loadArena(arena, mode))])
      .then(() => stopWaiting() && onReady(), fail)
      // The page hears of a worker's errors, but not of its rejected promises.
      .catch((error) => reportError(error));
    return stopWaiting;
  }

  /** Call before each frame goes to the page. */
  handOver({ arena: id, mode }: Venue): void {
    const arena = arenaFor(id, mode);
    if (arena !== this.handedOver) this.tellPage({ type: 'arena', venue: { arena: id, mode }, arena });
    this.handedOver = arena;
  }
}
