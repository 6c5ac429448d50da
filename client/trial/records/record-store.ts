/**
 * Best times and their ghosts, in an IndexedDB database of their own from which nothing is ever deleted.
 *
 * A record is filed under its course, the fingerprint of that course's geometry, and the version of the record's own
 * form. So it can be replaced only by a quicker run on the very same ground, and never by a release that cannot read it.
 * A later release that changes the form must write a higher version, and go on reading this one.
 */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import * as v from 'valibot';

export const DATABASE_NAME = 'marble-arena.trials';
const VERSION = 1;

const frames = v.pipe(v.number(), v.integer(), v.minValue(0));
const bestSchema = v.object({
  course: v.string(),
  fingerprint: v.string(),
  /** The frames from the start at each gate. The last is the time. */
  splits: v.pipe(v.array(frames), v.nonEmpty()),
  /** Milliseconds since 1970. */
  setAtMs: v.number(),
});
const storedSchema = v.object({ ...bestSchema.entries, version: v.literal(VERSION) });
const newerSchema = v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) });

export type Best = v.InferOutput<typeof bestSchema>;
/** What times must have in common to be compared. */
export type Ground = Pick<Best, 'course' | 'fingerprint'>;

export const timeOf = ({ splits }: { splits: readonly number[] }): number => splits.at(-1)!;
export const isSameGround = (a: Ground, b: Ground): boolean => a.course === b.course && a.fingerprint === b.fingerprint;

type Key = [course: string, fingerprint: string, version: number];

interface Schema extends DBSchema {
  times: { key: Key; value: unknown };
  /** The same, with the run's replay as `file`. They are apart so that a time can be kept where its replay will not fit. */
  ghosts: { key: Key; value: unknown };
}

const keyOf = ({ course, fingerprint }: Ground): Key => [course, fingerprint, VERSION];
/** Storage can be damaged. */
const readBest = (stored: unknown): Best | undefined =>
  v.is(storedSchema, stored) ? v.parse(bestSchema, stored) : undefined;

export class RecordStore {
  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** Rejects where storage is switched off, and with a `VersionError` where a later release has rebuilt the database. */
  static async open(): Promise<RecordStore> {
    const database = await openDB<Schema>(DATABASE_NAME, 1, {
      upgrade(created) {
        for (const name of ['times', 'ghosts'] as const)
          created.createObjectStore(name, { keyPath: ['course', 'fingerprint', 'version'] });
      },
    });
    return new RecordStore(database);
  }

  async list(): Promise<{ bests: Best[]; hasNewer: boolean }> {
    const stored = await this.database.getAll('times');
    return {
      bests: stored.flatMap((record) => readBest(record) ?? []),
      hasNewer: stored.some((record) => v.is(newerSchema, record)),
    };
  }

  async ghostOn(ground: Ground): Promise<Uint8Array | undefined> {
    const stored = await this.database.get('ghosts', keyOf(ground));
    return v.is(v.object({ file: v.instance(Uint8Array) }), stored) ? stored.file : undefined;
  }

  offerTime(best: Best): Promise<void> {
    return this.keepQuicker('times', best);
  }

  offerGhost(best: Best, file: Uint8Array): Promise<void> {
    return this.keepQuicker('ghosts', { ...best, file });
  }

  close(): void {
    this.database.close();
  }

  /** One transaction reads, compares and writes, so another tab cannot slip a quicker time in between. */
  private async keepQuicker(name: 'times' | 'ghosts', record: Best & { file?: Uint8Array }): Promise<void> {
    const { store, done } = this.database.transaction(name, 'readwrite', { durability: 'strict' });
    const work = async (): Promise<void> => {
      const before = readBest(await store.get(keyOf(record)));
      if (!before || timeOf(record) < timeOf(before)) await store.put({ ...record, version: VERSION });
    };
    await Promise.all([work(), done]);
  }
}
