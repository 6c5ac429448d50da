/**
 * The replays that this browser holds, in IndexedDB. A recording arrives in pieces, and each piece is saved in one
 * transaction with its entry in the list, so whenever a tab is closed, what is listed is what can be played.
 * Chunks are filed by their first frame, so any tab can add the frames that a replay still lacks, in any order.
 */
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { Setup } from '../../../shared/game/setup';
import { joinBytes } from '../../../shared/replay/format/blocks';
import { endFile, extentOf, joinSpans, stripsOutside, type Reel } from '../../../shared/replay/splice';
import { lengthsOf, type Summary } from '../../../shared/replay/summary';
import { isEntry, type Entry } from './entry';

/** Some twenty hours of play. A plain-http page cannot ask how much room it has, so the budget is fixed. */
export const BUDGET_BYTES = 200_000_000;
/** An entry that grew this recently is still being recorded, perhaps by another tab. */
const RECORDING_MS = 10_000;

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  /** Piece 0 opens the file, and a chunk's index is 1 + its first frame. */
  pieces: { key: [id: string, index: number]; value: Uint8Array };
  /** `full` is there while the last recording found no room. */
  notes: { key: 'full'; value: true };
}

const STORES = ['entries', 'pieces', 'notes'] as const;
type Change = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export interface Addition {
  reel: Reel;
  /** As of the reel's last frame. */
  summary: Summary;
  setup: Setup;
  /** Its recorder has saved nothing of this round yet. */
  isFirst: boolean;
}

/** `deleted`: the player has deleted the replay while it was being recorded. */
export type Saved = 'saved' | 'full' | 'deleted';

const piecesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);
export const totalBytes = (entries: readonly Entry[]): number => entries.reduce((sum, { bytes }) => sum + bytes, 0);

export class ReplayStore {
  private constructor(
    private readonly database: IDBPDatabase<Schema>,
    readonly budgetBytes: number,
  ) {}

  /** Rejects where the browser has storage switched off. */
  static async open(budgetBytes = BUDGET_BYTES): Promise<ReplayStore> {
    const database = await openDB<Schema>('marble-arena.replays', 1, {
      upgrade(created) {
        created.createObjectStore('entries', { keyPath: 'id' });
        created.createObjectStore('pieces');
        created.createObjectStore('notes');
      },
      // A later release in another tab wants to upgrade the database.
      blocking: () => database.close(),
    });
    return new ReplayStore(database, budgetBytes);
  }

  /** Newest first. */
  async list(): Promise<Entry[]> {
    return (await this.database.getAll('entries')).filter(isEntry).sort((a, b) => b.savedAtMs - a.savedAtMs);
  }

  async isFull(): Promise<boolean> {
    return (await this.database.get('notes', 'full')) === true;
  }

  async find(id: string): Promise<Entry | undefined> {
    return [await this.database.get('entries', id)].find(isEntry);
  }

  async read(id: string): Promise<Uint8Array<ArrayBuffer>> {
    const reading = this.database.transaction(STORES);
    const [entry, pieces] = await Promise.all([
      reading.objectStore('entries').get(id),
      reading.objectStore('pieces').getAll(piecesOf(id)),
    ]);
    // The ending is not stored, because a replay that was closed can grow again.
    const spans = entry?.closed && pieces.length > 0 && entry.spans;
    return spans ? endFile(pieces[0], pieces.slice(1), spans) : joinBytes(pieces);
  }

  /** Makes room by deleting the oldest replays that are not kept. */
  async add(id: string, addition: Addition, nowMs: number): Promise<Saved> {
    for (;;) {
      try {
        return await this.change((change) => this.put(change, id, addition, nowMs));
      } catch (error) {
        if ((error as DOMException | undefined)?.name !== 'QuotaExceededError') throw error;
      }
      // The browser has less room than the budget.
      const oldest = evictable(await this.list(), id, nowMs).at(0);
      if (oldest) {
        await this.delete(oldest.id);
        continue;
      }
      // There may not be room even for the note.
      await this.database.put('notes', true, 'full').catch(() => {});
      return 'full';
    }
  }

  markClosed(id: string): Promise<void> {
    return this.change((change) => update(change, id, { closed: true }));
  }

  keep(id: string, kept: boolean): Promise<void> {
    return this.change(async (change) => {
      await update(change, id, { kept });
      if (!kept) await change.objectStore('notes').delete('full');
    });
  }

  delete(id: string): Promise<void> {
    return this.change(async (change) => {
      await remove(change, id);
      await change.objectStore('notes').delete('full');
    });
  }

  close(): void {
    this.database.close();
  }

  private async put(change: Change, id: string, addition: Addition, nowMs: number): Promise<Saved> {
    const entries = (await change.objectStore('entries').getAll()).filter(isEntry);
    const before = entries.find((entry) => entry.id === id);
    if (!before && !addition.isFirst) return 'deleted';
    const strips = stripsOutside(addition.reel, before?.spans ?? []);
    if (strips.length === 0) return 'saved';
    const pieces = new Map(strips.map(({ firstFrame, block }) => [1 + firstFrame, block]));
    if (!before) pieces.set(0, addition.reel.opening);
    const addedBytes = [...pieces.values()].reduce((sum, piece) => sum + piece.length, 0);

    const spare = evictable(entries, id, nowMs);
    let excessBytes = totalBytes(entries) + addedBytes - this.budgetBytes;
    if (excessBytes > totalBytes(spare)) {
      await change.objectStore('notes').put(true, 'full');
      return 'full';
    }
    for (const oldest of spare) {
      if (excessBytes <= 0) break;
      excessBytes -= oldest.bytes;
      await remove(change, oldest.id);
    }
    const { bytes = 0, kept = false } = before ?? {};
    const entry = { id, ...grown(before, addition), bytes: bytes + addedBytes, kept, savedAtMs: nowMs, closed: false };
    for (const [index, piece] of pieces) await change.objectStore('pieces').put(piece, [id, index]);
    await change.objectStore('entries').put(entry);
    await change.objectStore('notes').delete('full');
    return 'saved';
  }

  /** All of it happens, or none of it. */
  private async change<Result>(work: (change: Change) => Promise<Result>): Promise<Result> {
    const change = this.database.transaction(STORES, 'readwrite');
    const [result] = await Promise.all([work(change), change.done]);
    return result;
  }
}

/** The date is that of the first recording, and the scores are those of the one that reaches furthest. */
function grown(before: Entry | undefined, { reel, summary, setup }: Addition): Pick<Entry, 'spans' | 'summary'> {
  const spans = joinSpans([...(before?.spans ?? []), ...reel.strips]);
  const extent = extentOf(spans);
  const furthest = before && extentOf(reel.strips).lastFrame < extent.lastFrame ? before.summary : summary;
  const { recordedAtMs } = before?.summary ?? summary;
  const lengths = lengthsOf({ ...setup, endFrame: furthest.endFrame ?? setup.endFrame }, extent);
  return { spans, summary: { ...furthest, recordedAtMs, ...lengths } };
}

/** Oldest first. */
function evictable(entries: readonly Entry[], ownId: string, nowMs: number): Entry[] {
  return entries
    .filter(({ id, kept, closed, savedAtMs }) => id !== ownId && !kept && (closed || nowMs - savedAtMs > RECORDING_MS))
    .sort((a, b) => a.savedAtMs - b.savedAtMs);
}

async function update(change: Change, id: string, changes: Partial<Entry>): Promise<void> {
  const entry = await change.objectStore('entries').get(id);
  if (entry) await change.objectStore('entries').put({ ...entry, ...changes });
}

async function remove(change: Change, id: string): Promise<void> {
  await change.objectStore('pieces').delete(piecesOf(id));
  await change.objectStore('entries').delete(id);
}
