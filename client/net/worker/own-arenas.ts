/**
 * Players' arenas in the worker. It finds or fetches the one that is wanted, makes it playable, and sends the room any
 * that this player has picked. It loads on demand.
 *
 * Opening and building an arena stops the worker for a while, so that is done only when no game runs: those that the
 * room may play later are only fetched. At most two are ever open, the one in play and the one that is wanted next.
 */
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { readArena } from '../../../shared/game/arenas/file/read';
import type { ArenaHash, Mode } from '../../../shared/game/setup';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { storeArena } from '../../../shared/replay/format/stored-arena';
import { cardOf } from '../../../shared/room/arenas/card';
import { ArenaFetcher } from '../../../shared/room/arenas/fetcher';
import { packArena } from '../../../shared/room/arenas/packing';
import { buildAhead, registerDoc } from '../../../shared/room/arenas/register';
import { unpackArena } from '../../../shared/room/arenas/unpacking';
import { ending } from '../../../shared/room/endings';
import type { ArenaCard } from '../../../shared/room/messages';
import { isSameVenue, type Venue } from '../../../shared/room/venues';
import { findArena, fromLibrary } from '../../arenas/find';
import { library } from '../../arenas/library';
import type { OwnArenaRequest } from '../game-link';
import type { FromWorker } from '../worker-messages';

const NOT_FOUND = ending('no-arena').message;
const LOOK_EVERY_MS = 50;

/** What it needs to know of the game. These change as it goes. */
export interface Surroundings {
  tellPage(message: FromWorker): void;
  /** Where the page came from. */
  baseUrl: string;
  isRecorded: boolean;
  /** The arena of the present epoch, if it is loaded on demand. */
  playing?: Venue;
  /** Sends a frame to the room's host, on the present socket. Undefined in a game with no host. */
  toHost?: (frame: Uint8Array) => void;
  readonly isLoading: boolean;
}

interface Opened {
  file: Uint8Array;
  doc: ArenaDoc;
}

const pause = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class OwnArenas {
  private readonly open = new Map<ArenaHash, Opened & { built: Set<Mode>; release(): void }>();
  private readonly fetcher = new ArenaFetcher((hash) => this.packedFor(hash));
  private connectedTo?: Surroundings['toHost'];
  /** Of those that the room may play. */
  private cards: ArenaCard[] = [];
  /** From the page, which may have it nowhere else. */
  private given?: { hash: ArenaHash; file: Uint8Array };
  private outgoing?: { hash: ArenaHash; packed: Uint8Array | 'later' | undefined };
  private wanted?: { venue: Venue; loading: Promise<void> };
  /** Numbers the changes of what to fetch, so that a slow look in the library does not undo a later one. */
  private plans = 0;

  constructor(private readonly game: Surroundings) {
    setInterval(() => this.update(), FRAME_MS);
  }

  has({ arena, mode }: Venue): boolean {
    return this.open.get(arena)?.built.has(mode) ?? false;
  }

  cardOf(hash: ArenaHash): ArenaCard | undefined {
    const arena = this.open.get(hash);
    return arena && cardOf(arena.file, arena.doc, hash);
  }

  /** Rejects with a sentence. It comes to nothing if another is wanted before it is done. */
  load(venue: Venue): Promise<void> {
    if (this.wanted && isSameVenue(this.wanted.venue, venue)) return this.wanted.loading;
    const isLatest = (): boolean => this.wanted?.venue === venue;
    const loading = Promise.resolve()
      .then(() => this.build(venue, isLatest))
      .finally(() => isLatest() && (this.wanted = undefined));
    this.wanted = { venue, loading };
    return loading;
  }

  expect(cards: ArenaCard[]): void {
    this.cards = cards;
    void this.planFetching();
  }

  hear(frame: Uint8Array): void {
    this.followSocket();
    this.fetcher.hear(frame, performance.now());
    this.update();
  }

  obey({ hash, file }: OwnArenaRequest): void {
    if (file) this.given = { hash, file };
    else void this.keep(hash).then((message) => this.game.tellPage({ type: 'refusal', message }));
  }

  private update(): void {
    this.followSocket();
    this.fetcher.update(performance.now());
  }

  private followSocket(): void {
    const { toHost } = this.game;
    if (toHost && toHost !== this.connectedTo) this.fetcher.connect((this.connectedTo = toHost));
  }

  private async planFetching(): Promise<void> {
    const plan = ++this.plans;
    const inLibrary = (await library.list().catch(() => [])).map(({ hash }) => hash);
    if (plan !== this.plans) return;
    const isLacking = (hash: ArenaHash): boolean => !inLibrary.includes(hash) && hash !== this.given?.hash;
    // One that has been begun is finished, since the library may have had it a moment ago and not now.
    const hashes = this.cards
      .map(({ hash }) => hash)
      .filter((hash) => isLacking(hash) || this.fetcher.downloadOf(hash));
    this.fetcher.want(hashes);
  }

  private async build(venue: Venue, isLatest: () => boolean): Promise<void> {
    const { game, open } = this;
    const { arena: hash, mode } = venue;
    const isWanted = (): boolean => isLatest() && (!game.toHost || game.playing?.arena === hash);
    try {
      const arena = open.get(hash) ?? (await this.obtain(hash, isWanted));
      if (!arena || !isWanted()) return;
      for (const [other, { release }] of open) {
        if (other === hash || other === game.playing?.arena) continue;
        release();
        open.delete(other);
      }
      if (!open.has(hash)) open.set(hash, { ...arena, built: new Set(), release: registerDoc(hash, arena.doc) });
      if (!game.toHost) game.tellPage({ type: 'arenas', cards: [this.cardOf(hash)!] });
      this.showProgress(arena.doc.name);
      const layout = buildAhead(venue);
      // The recorder would otherwise stop to pack the meshes in the countdown.
      if (game.isRecorded) storeArena(layout);
      open.get(hash)!.built.add(mode);
    } catch (error) {
      const { message } = error as Error;
      throw new Error(message === NOT_FOUND ? message : `The arena cannot be played: ${message}.`, { cause: error });
    }
  }

  private async obtain(hash: ArenaHash, isWanted: () => boolean): Promise<Opened | undefined> {
    const { game, fetcher } = this;
    const file = this.givenFile(hash) ?? (await (game.toHost ? fromLibrary(hash) : findArena(hash, game.baseUrl)));
    if (!isWanted()) return undefined;
    if (file) return { file, doc: readArena(file) };
    if (!game.toHost) throw new Error(NOT_FOUND);
    for (; isWanted(); await pause(LOOK_EVERY_MS)) {
      const { bytes, isComplete, failure, share } = fetcher.hurry(hash);
      if (failure) throw new Error('the host did not send it');
      this.showProgress(this.cards.find((card) => card.hash === hash)?.name, share);
      if (isComplete) return unpackArena(hash, bytes!);
    }
  }

  private showProgress(name = 'the arena', share?: number): void {
    if (this.game.isLoading) this.game.tellPage({ type: 'loading', name, share });
  }

  private givenFile(hash: ArenaHash): Uint8Array | undefined {
    return this.given?.hash === hash ? this.given.file : undefined;
  }

  private packedFor(hash: ArenaHash): Uint8Array | 'later' | undefined {
    if (this.outgoing?.hash !== hash) {
      const outgoing: OwnArenas['outgoing'] = (this.outgoing = { hash, packed: 'later' });
      const pack = async (): Promise<Uint8Array | undefined> => {
        const file = this.givenFile(hash) ?? this.open.get(hash)?.file ?? (await findArena(hash, this.game.baseUrl));
        return file && packArena(file, pause);
      };
      void pack().then((packed) => (outgoing.packed = packed));
    }
    const { packed } = this.outgoing;
    // It may be back in the library by the time that it is picked again.
    if (!packed) this.outgoing = undefined;
    return packed;
  }

  /** Resolves to a sentence for the player. */
  private async keep(hash: ArenaHash): Promise<string> {
    try {
      const download = this.fetcher.downloadOf(hash);
      const arena = this.open.get(hash) ?? (download?.isComplete ? unpackArena(hash, download.bytes!) : undefined);
      if (!arena) return 'That arena has not arrived yet. Try again in a moment.';
      const { entry } = await library.keep(arena.file, arena.doc, hash);
      return `“${entry.name}” is now one of your arenas.`;
    } catch (error) {
      return (error as Error).message;
    }
  }
}
