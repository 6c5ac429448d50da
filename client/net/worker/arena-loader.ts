/**
 * Fetches the arenas that do not come with the page, which are the race courses and players' own. A round's set-up
 * travels as packets, and could overtake any word of what to load. So a room begins a new epoch for such an arena and
 * names it, and the worker reads none of that epoch's packets until it has the arena.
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
import type { OwnArenas, Surroundings } from './own-arenas';

/** A download that has hung never fails by itself. */
export const LOADING_LIMIT_MS = 60_000;

export class ArenaLoader implements Surroundings {
  baseUrl = '';
  isRecorded = false;
  playing?: Venue;
  toHost?: (frame: Uint8Array) => void;
  own?: OwnArenas;
  private readonly waits = new Set<{ name: string }>();
  private handedOver?: Arena;
  private ownCode?: Promise<OwnArenas>;

  constructor(readonly tellPage: (message: FromWorker) => void) {}

  get isLoading(): boolean {
    return this.waits.size > 0;
  }

  isLoaded(venue: Venue): boolean {
    return isBuiltIn(venue.arena) ? isLoaded(venue.arena, venue.mode) : !!this.own?.has(venue);
  }

  /** Calls are made in the order given. None is if the code fails to load, which whoever waits for an arena hears of. */
  withOwn(call: (own: OwnArenas) => void): void {
    this.loadOwn().then(call, () => {});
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
    const missing = venues.filter((venue) => !this.isLoaded(venue));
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
    // A player's arena may take any time to come, and says for itself what went wrong.
    const speaksForItself = (): unknown => !isBuiltIn(arena) && this.own;
    const fail = (error?: Error): void => {
      const what = isBuiltIn(arena) ? `${wait.name} course` : 'arena';
      const message = speaksForItself()
        ? error!.message
        : `The ${what} could not be loaded. Check your connection, and try again.`;
      if (stopWaiting()) this.tellPage({ type: 'ended', ...ending('unreachable', message) });
    };
    const timer = setTimeout(() => speaksForItself() || fail(), LOADING_LIMIT_MS);
    this.waits.add(wait);
    this.tellPage({ type: 'loading', name: wait.name });
    const load = (venue: Venue): Promise<void> =>
      isBuiltIn(venue.arena) ? loadArena(venue.arena, venue.mode) : this.loadOwn().then((own) => own.load(venue));
    Promise.all([alongside, ...missing.map(load)])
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

  private loadOwn(): Promise<OwnArenas> {
    return (this.ownCode ??= import('./own-arenas').then(({ OwnArenas }) => (this.own = new OwnArenas(this))));
  }
}
