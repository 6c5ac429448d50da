/**
 * The player's own arenas, in an IndexedDB database from which only the player deletes. It works in a page and in a
 * worker. An entry has an id of its own, since its hash changes with every edit.
 *
 * The files are the arenas, and carry their own version. The entries only spare a menu from reading them. A later
 * release may add to an entry, and must keep what is here.
 */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import * as v from 'valibot';
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { hashOf } from '../../shared/game/arenas/file/hash';
import { ARENA_IDS, MODES, type ArenaHash } from '../../shared/game/setup';
import { cardOf } from '../../shared/room/arenas/card';
import type { ArenaCard } from '../../shared/room/messages';

export const DATABASE_NAME = 'marble-arena.arenas';
const VERSION = 1;

export interface LibraryEntry extends ArenaCard {
  id: string;
  /** Counts the times that it has been written. */
  revision: number;
  /** Milliseconds since 1970. */
  savedAtMs: number;
}

export interface Saving {
  /** Without one, it is a new entry. */
  id?: string;
  file: Uint8Array;
  /** What the file holds. */
  doc: ArenaDoc;
  /** The file's, if it is known. That of a large one takes a while to work out. */
  hash?: ArenaHash;
  /** That of the entry as it was last seen. If another tab has written since, nothing is saved. */
  revision?: number;
}

/** Its message is a sentence for the player. */
export class LibraryError extends Error {
  override name = 'LibraryError';
}

export class StaleError extends LibraryError {
  override name = 'StaleError';
}

/** A damaged entry still shows, so that its file can be got at. */
const entrySchema: v.GenericSchema<unknown, LibraryEntry> = v.object({
  id: v.string(),
  revision: v.fallback(v.number(), 0),
  savedAtMs: v.fallback(v.number(), 0),
  hash: v.fallback(v.string(), ''),
  name: v.fallback(v.string(), 'Unnamed'),
  blurb: v.fallback(v.string(), ''),
  theme: v.fallback(v.picklist(ARENA_IDS), ARENA_IDS[0]),
  modes: v.fallback(v.array(v.picklist(MODES)), []),
  medals: v.fallback(v.optional(v.object({ gold: v.number(), silver: v.number(), bronze: v.number() })), undefined),
  bytes: v.fallback(v.number(), 0),
});

function readEntry(stored: unknown): LibraryEntry | undefined {
  const result = v.safeParse(entrySchema, stored);
  return result.success ? result.output : undefined;
}

interface Schema extends DBSchema {
  entries: { key: string; value: unknown };
  files: { key: string; value: unknown };
}
type Database = IDBPDatabase<Schema>;

function explain(error: unknown): LibraryError {
  if (error instanceof LibraryError) return error;
  const { name } = Object(error) as { name?: string };
  if (name === 'QuotaExceededError') return new LibraryError('The browser’s storage is full. Delete some replays.');
  if (name === 'VersionError') return new LibraryError('Your arenas were stored by a newer version of the game.');
  return new LibraryError('This browser will not store arenas. They can still be kept as files.');
}

/** The database is open only while it is used, so that no tab ever stands in the way of a later release's upgrade. */
async function use<T>(work: (database: Database) => Promise<T>): Promise<T> {
  let database: Database | undefined;
  try {
    database = await openDB<Schema>(DATABASE_NAME, VERSION, {
      upgrade(created) {
        created.createObjectStore('entries', { keyPath: 'id' });
        created.createObjectStore('files');
      },
    });
    return await work(database);
  } catch (error) {
    throw explain(error);
  } finally {
    database?.close();
  }
}

/** A channel is heard by every other of its name, in this tab too. */
function announce(): void {
  const channel = new BroadcastChannel(DATABASE_NAME);
  channel.postMessage('changed');
  channel.close();
}

const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).reduce((id, n) => id + n.toString(36), '');

/** Each promise rejects with a `LibraryError`. */
export const library = {
  /** The last saved first. */
  list: (): Promise<LibraryEntry[]> =>
    use(async (database) => {
      const entries = (await database.getAll('entries')).flatMap((stored) => readEntry(stored) ?? []);
      return entries.sort((a, b) => b.savedAtMs - a.savedAtMs);
    }),

  get: (id: string): Promise<{ entry: LibraryEntry; file: Uint8Array } | undefined> =>
    use(async (database) => {
      const transaction = database.transaction(['entries', 'files']);
      const [stored, file] = await Promise.all([
        transaction.objectStore('entries').get(id),
        transaction.objectStore('files').get(id),
      ]);
      const entry = readEntry(stored);
      return entry && ArrayBuffer.isView(file) ? { entry, file: file as Uint8Array } : undefined;
    }),

  async put({ id = newId(), file, doc, hash, revision }: Saving): Promise<LibraryEntry> {
    const card = cardOf(file, doc, hash);
    const entry = await use(async (database) => {
      const transaction = database.transaction(['entries', 'files'], 'readwrite', { durability: 'strict' });
      const [entries, files] = [transaction.objectStore('entries'), transaction.objectStore('files')];
      const work = async (): Promise<LibraryEntry> => {
        const before = readEntry(await entries.get(id));
        if (before && revision !== undefined && before.revision !== revision) {
          throw new StaleError(`“${before.name}” has been changed in another tab.`);
        }
        const entry = { ...card, id, revision: (before?.revision ?? 0) + 1, savedAtMs: Date.now() };
        await Promise.all([files.put(file, id), entries.put(entry)]);
        return entry;
      };
      return (await Promise.all([work(), transaction.done]))[0];
    });
    announce();
    return entry;
  },

  /** Stores somebody else's arena, unless the very same is there already. */
  async keep(file: Uint8Array, doc: ArenaDoc, hash = hashOf(file)): Promise<{ entry: LibraryEntry; isNew: boolean }> {
    const known = await library.withHash(hash);
    return { entry: known ?? (await library.put({ file, doc, hash })), isNew: !known };
  },

  withHash: async (hash: ArenaHash): Promise<LibraryEntry | undefined> =>
    (await library.list()).find((entry) => entry.hash === hash),

  async delete(id: string): Promise<void> {
    await use(async (database) => {
      const transaction = database.transaction(['entries', 'files'], 'readwrite');
      const deletions = (['entries', 'files'] as const).map((name) => transaction.objectStore(name).delete(id));
      await Promise.all([...deletions, transaction.done]);
    });
    announce();
  },

  /** Calls `onChange` after each change, by this tab or another, until the function returned is called. */
  watch(onChange: () => void): () => void {
    const channel = new BroadcastChannel(DATABASE_NAME);
    channel.onmessage = () => onChange();
    return () => channel.close();
  },
};
