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
import type { Ending } from '../../../shared/room/messages';
import type { Venue } from '../../../shared/room/venues';
import type { FromWorker } from '../worker-messages';
import type { OwnArenas, Surroundings } from './own-arenas';

/** A download that has hung never fails by itself. */
export const LOADING_LIMIT_MS = 60_000;

interface Wait {
  name: string;
  /** With no error, the time is up. It may then choose to wait on. */
  endingFor(error?: Error): Ending | undefined;
}

export const notLoaded = (what: string): Ending =>
  ending('unreachable', `The ${what} could not be loaded. Check your connection, and try again.`);

export class ArenaLoader implements Surroundings {
  baseUrl = '';
  isRecorded = false;
  playing?: Venue;
  toHost?: (frame: Uint8Array) => void;
  own?: OwnArenas;
  private readonly waits = new Set<Wait>();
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

  /** Calls `onReady` once all are there, unless the function returned is called first. That may be at once. */
  whenLoaded(venues: readonly Venue[], onReady: () => void): () => void {
    const missing = venues.filter((venue) => !this.isLoaded(venue));
    if (missing.length === 0) {
      onReady();
      return () => {};
    }
    const load = (venue: Venue): Promise<void> =>
      isBuiltIn(venue.arena) ? loadArena(venue.arena, venue.mode) : this.loadOwn().then((own) => own.load(venue));
    const [{ arena }] = missing;
    const name = isBuiltIn(arena) ? COURSE_TITLES[arena].name : 'the arena';
    const endingFor = (error?: Error): Ending | undefined => {
      if (isBuiltIn(arena)) return notLoaded(`${name} course`);
      // Once its code is here, a player's arena may take any time to come, and says for itself what went wrong.
      return this.own ? error && ending('no-arena', error.message) : notLoaded('arena');
    };
    return this.waitFor(Promise.all(missing.map(load)), { name, endingFor }, onReady);
  }

  /**
   * Shows the player what is loading. A failure ends the link: a browser may remember it for as long as this worker
   * lives, so only a new one can try again.
   */
  waitFor<Loaded>(loading: Promise<Loaded>, wait: Wait, onReady: (loaded: Loaded) => void): () => void {
    const stopWaiting = (): boolean => {
      clearTimeout(timer);
      if (!this.waits.delete(wait)) return false;
      this.tellPage({ type: 'loading', name: [...this.waits].at(-1)?.name });
      return true;
    };
    const fail = (error?: Error): void => {
      const why = wait.endingFor(error);
      if (why && stopWaiting()) this.tellPage({ type: 'ended', ...why });
    };
    const timer = setTimeout(() => fail(), LOADING_LIMIT_MS);
    this.waits.add(wait);
    this.tellPage({ type: 'loading', name: wait.name });
    loading
      .then((loaded) => stopWaiting() && onReady(loaded), fail)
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
