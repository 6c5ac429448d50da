/**
 * Saves one document to the library as it is edited. A change is written at once, or as soon as the last has been.
 *
 * Nobody's work is ever written over. If another tab changes the arena while this one is idle, this one takes that up.
 * If both have changed it, this one's goes on as a copy.
 */
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { readArena } from '../../../shared/game/arenas/file/read';
import { writeArena } from '../../../shared/game/arenas/file/write';
import { type library, type LibraryEntry, StaleError } from '../../arenas/library';
import { Store } from '../../ui/state/store';

export type SaveState = { is: 'untouched' | 'saving' | 'saved' } | { is: 'failed'; reason: string };

interface Surroundings {
  library: Pick<typeof library, 'get' | 'put'>;
  /** Waits between two writes of a file of this size. */
  rest(bytes: number): Promise<void>;
  onCopy(): void;
}

export class Saver {
  readonly state: Store<SaveState>;
  private latest: ArenaDoc;
  private writing?: Promise<void>;
  private isHurried = false;
  private wake?: () => void;

  /** Without an `entry`, the library gets one only when the document is first changed. */
  constructor(
    private saved: ArenaDoc,
    public entry: LibraryEntry | undefined,
    private readonly surroundings: Surroundings,
  ) {
    this.latest = saved;
    this.state = new Store<SaveState>({ is: entry ? 'saved' : 'untouched' });
  }

  get isBehind(): boolean {
    return this.latest !== this.saved;
  }

  /** Resolves when nothing more is being written, whether or not that worked. */
  save(doc = this.latest): Promise<void> {
    this.latest = doc;
    // An undo may have led back to what is in the library.
    if (!this.isBehind && !this.writing) this.state.set({ is: this.entry ? 'saved' : 'untouched' });
    if (this.isBehind && this.state.value.is !== 'failed') this.state.set({ is: 'saving' });
    if (this.isBehind) this.writing ??= this.catchUp().finally(() => (this.writing = undefined));
    return this.writing ?? Promise.resolve();
  }

  /** As `save`, but with no rest between writes: the page may be about to go, or the player is waiting. */
  async flush(): Promise<void> {
    this.isHurried = true;
    this.wake?.();
    await this.save();
    this.isHurried = false;
  }

  /** What another tab has made of the arena, if that can be taken up with nothing lost. */
  async news(isBusy: () => boolean): Promise<ArenaDoc | undefined> {
    const { entry } = this;
    const found = entry && (await this.surroundings.library.get(entry.id));
    if (!entry || entry !== this.entry || this.isBehind || isBusy()) return undefined;
    if (!found) {
      // It was deleted, and is still open here. The next change brings it back.
      this.entry = undefined;
      this.state.set({ is: 'untouched' });
    }
    if (!found || found.entry.revision === entry.revision) return undefined;
    this.latest = this.saved = readArena(found.file);
    this.entry = found.entry;
    return this.latest;
  }

  private async catchUp(): Promise<void> {
    try {
      while (this.isBehind) {
        const doc = this.latest;
        const file = writeArena(doc);
        this.entry = await this.put(file, doc);
        this.saved = doc;
        this.state.set({ is: this.isBehind ? 'saving' : 'saved' });
        if (this.isHurried) continue;
        await new Promise<void>((resolve) => void this.surroundings.rest(file.length).then((this.wake = resolve)));
      }
      this.state.set({ is: this.entry ? 'saved' : 'untouched' });
    } catch (error) {
      this.state.set({ is: 'failed', reason: (error as Error).message });
    }
  }

  private async put(file: Uint8Array, doc: ArenaDoc): Promise<LibraryEntry> {
    const { library, onCopy } = this.surroundings;
    try {
      return await library.put({ file, doc, id: this.entry?.id, revision: this.entry?.revision });
    } catch (error) {
      if (!(error instanceof StaleError)) throw error;
      const copy = await library.put({ file, doc });
      onCopy();
      return copy;
    }
  }
}
