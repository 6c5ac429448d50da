/** Which document is open, and that it is never lost: it is in the library, or in a file, or the player is asked. */
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { aimed } from '../../shared/game/arenas/file/layout';
import { readArena } from '../../shared/game/arenas/file/read';
import { checkArenaSize } from '../../shared/game/arenas/file/text';
import { writeArena } from '../../shared/game/arenas/file/write';
import { library, type LibraryEntry } from '../arenas/library';
import { download, stemOf } from '../replay/download';
import { Store } from '../ui/state/store';
import { note } from './memo';
import { Saver, type SaveState } from './model/saver';
import type { Workbench } from './model/workbench';

/** A small arena is saved again almost at once, and the largest every few seconds. */
const REST = { leastMs: 100, bytesPerMs: 2000 };

export interface Listener {
  notify(text: string): void;
  onOpen(doc: ArenaDoc): void;
  /** Asks whether work that could not be saved may go. */
  mayDiscard(): Promise<boolean>;
}

export class Filing {
  readonly state = new Store<SaveState>({ is: 'untouched' });
  /** Of the open document in the library. */
  readonly id = new Store<string | undefined>(undefined);
  private saver!: Saver;
  private stopWatching?: () => void;
  private downloaded?: ArenaDoc;

  constructor(
    private readonly bench: Workbench,
    private readonly listener: Listener,
  ) {
    this.track(bench.doc);
    let seen = bench.doc;
    bench.draft.watch(({ doc }) => doc !== seen && void this.saver.save((seen = doc)));
    library.watch(() => void this.takeUpNews());
    // A phone closes a hidden tab without a question.
    document.addEventListener('visibilitychange', () => document.hidden && void this.saver.flush());
    window.addEventListener('beforeunload', (event) => this.isAtRisk && event.preventDefault());
  }

  private get isAtRisk(): boolean {
    return this.saver.isBehind && this.downloaded !== this.bench.doc;
  }

  retry(): void {
    void this.saver.save();
  }

  /**
   * The open document as the library has it, if it does. A file that was imported or written by hand has other bytes
   * than the editor would write, and so another hash.
   */
  async stored(): Promise<{ card: LibraryEntry; file: Uint8Array } | undefined> {
    const { entry, isBehind } = this.saver;
    const found = entry && !isBehind ? await library.get(entry.id).catch(() => undefined) : undefined;
    return found && found.entry.hash === entry?.hash ? { card: found.entry, file: found.file } : undefined;
  }

  download(): void {
    const doc = (this.downloaded = this.bench.doc);
    const file = new Blob([writeArena(doc).slice()], { type: 'application/octet-stream' });
    this.listener.notify(download(file, `${stemOf(doc.name).toLowerCase()}.arena`));
  }

  /** It joins the library when it is first changed. Resolves to whether it was opened. */
  async begin(given: ArenaDoc, entry?: LibraryEntry): Promise<boolean> {
    await this.saver.flush();
    if (this.isAtRisk && !(await this.listener.mayDiscard())) return false;
    const doc = aimed(given);
    this.track(doc, entry);
    this.bench.open(doc);
    this.listener.onOpen(doc);
    return true;
  }

  /** It joins the library at once, if that has room. */
  async adopt(doc: ArenaDoc, file = writeArena(doc)): Promise<boolean> {
    const kept = await library.keep(file, doc).catch((error: Error) => this.listener.notify(error.message));
    return this.begin(doc, kept?.entry);
  }

  /** Like `openFile`, it rejects with a sentence for the player. */
  async openEntry(id: string): Promise<boolean> {
    if (id === this.id.value) return true;
    const found = await library.get(id);
    if (!found) throw new Error('That arena is not among those of this browser.');
    return this.begin(await read(found.entry.name, () => found.file), found.entry);
  }

  async openFile(file: File): Promise<boolean> {
    let bytes!: Uint8Array;
    const doc = await read(file.name, async () => {
      checkArenaSize(file.size);
      return (bytes = new Uint8Array(await file.arrayBuffer()));
    });
    return this.adopt(doc, bytes);
  }

  private track(doc: ArenaDoc, entry?: LibraryEntry): void {
    const saver = new Saver(doc, entry, {
      library,
      rest: (bytes) => new Promise((resolve) => setTimeout(resolve, REST.leastMs + bytes / REST.bytesPerMs)),
      onCopy: () => this.listener.notify('Another tab has changed this arena too, so yours goes on as a copy.'),
    });
    this.saver = saver;
    this.stopWatching?.();
    this.stopWatching = saver.state.watch((state) => {
      this.state.set(state);
      this.id.set(saver.entry?.id);
      if (saver.entry) note({ last: saver.entry.id });
    });
  }

  private async takeUpNews(): Promise<void> {
    const { saver, bench } = this;
    // What cannot be read now is met at the next save.
    const doc = await saver
      .news(() => saver !== this.saver || bench.preview.value !== undefined)
      .catch(() => undefined);
    if (doc) bench.replace(doc);
  }
}

async function read(name: string, bytes: () => Uint8Array | Promise<Uint8Array>): Promise<ArenaDoc> {
  try {
    return readArena(await bytes());
  } catch (cause) {
    throw new Error(`“${name}” cannot be opened: ${(cause as Error).message}`, { cause });
  }
}
