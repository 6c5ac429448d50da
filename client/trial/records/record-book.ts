/**
 * The player's records, whatever state the store is in. A best run that cannot be stored is held here for the rest of
 * the visit, counts as any other, and is offered to the store again at every turn. Nothing here rejects.
 */
import { isSameGround, RecordStore, timeOf, type Best, type Ground } from './record-store';

const FOR_NOW = 'New best times last until you close this page, but you can save a run as a file.';
export const PROBLEMS = {
  full: `The browser’s storage is full. ${FOR_NOW} Deleting some replays makes room.`,
  ghostFull: 'Your time is stored, but there is no room for its ghost. Deleting some replays makes room.',
  blocked: `This browser will not store times. ${FOR_NOW}`,
  newerStore: `Your times were stored by a newer version of the game, and are left as they are. ${FOR_NOW}`,
  newerRecord: 'Some times were stored by a newer version of the game. They are kept, but cannot be shown here.',
};

interface HeldRun {
  best: Best;
  file: Uint8Array;
  isTimeStored?: boolean;
}

export interface Records {
  /** One for each ground. */
  bests: Best[];
  /** A sentence for the player. */
  problem?: string;
}

export const bestOn = (ground: Ground, bests: readonly Best[]): Best | undefined =>
  bests
    .filter((best) => isSameGround(best, ground))
    .sort((a, b) => timeOf(a) - timeOf(b))
    .at(0);

/** The latest that was set on this course when it had another shape. */
export const outdatedOn = (ground: Ground, bests: readonly Best[]): Best | undefined =>
  bests
    .filter((best) => best.course === ground.course && !isSameGround(best, ground))
    .sort((a, b) => b.setAtMs - a.setAtMs)
    .at(0);

export class RecordBook {
  private held: HeldRun[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private hasAskedToPersist = false;

  async read(): Promise<Records> {
    const { answer, problem } = await this.inTurn(
      (store) => store.list(),
      (stored) => ({ bests: this.withHeld(stored?.bests), hasNewer: stored?.hasNewer }),
    );
    return { bests: answer.bests, problem: problem ?? (answer.hasNewer ? PROBLEMS.newerRecord : undefined) };
  }

  /** The replay of the best run that has one. */
  async ghostOn(ground: Ground): Promise<Uint8Array | undefined> {
    const { answer } = await this.inTurn(
      (store) => store.ghostOn(ground),
      (stored) => this.heldOn(ground)?.file ?? stored,
    );
    return answer;
  }

  /** Keeps a run if it is the best. Resolves to the best before it, which another tab may just have set. */
  async enter(best: Best, file: Uint8Array): Promise<{ before?: Best; problem?: string }> {
    this.askToPersist();
    const { answer, problem } = await this.inTurn(
      (store) => store.list(),
      (stored) => {
        const before = bestOn(best, this.withHeld(stored?.bests));
        if (!before || timeOf(best) < timeOf(before))
          this.held = [...this.held.filter((run) => !isSameGround(run.best, best)), { best, file }];
        return before;
      },
    );
    return { before: answer, problem };
  }

  private withHeld(stored: readonly Best[] = []): Best[] {
    const all = [...stored, ...this.held.map(({ best }) => best)];
    return all.filter((best) => best === bestOn(best, all));
  }

  private heldOn(ground: Ground): HeldRun | undefined {
    return this.held.find(({ best }) => isSameGround(best, ground));
  }

  /** Otherwise a browser that is short of room may clear the site's storage. Plain-http pages cannot ask. */
  private askToPersist(): void {
    if (!this.hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.hasAskedToPersist = true;
  }

  /**
   * Reads from the store, answers from what was read or from nothing, and then stores what is held. The database is
   * open only meanwhile, so that it never stands in the way of a later release in another tab.
   */
  private inTurn<Stored, Answer>(
    read: (store: RecordStore) => Promise<Stored>,
    answerFrom: (stored: Stored | undefined) => Answer,
  ): Promise<{ answer: Answer; problem?: string }> {
    const outcome = this.turn.then(async () => {
      let problem: string | undefined;
      const note = (error: unknown): undefined => void (problem ??= this.explain(error));
      const store = await RecordStore.open().catch(note);
      const answer = answerFrom(store && (await read(store).catch(note)));
      if (store) await this.storeHeld(store).catch(note);
      store?.close();
      return { answer, problem };
    });
    this.turn = outcome;
    return outcome;
  }

  /** All the times go first, as they are small and matter more. */
  private async storeHeld(store: RecordStore): Promise<void> {
    for (const run of this.held) {
      await store.offerTime(run.best);
      run.isTimeStored = true;
    }
    for (; this.held.length > 0; this.held.shift()) await store.offerGhost(this.held[0].best, this.held[0].file);
  }

  private explain(error: unknown): string {
    const name = (error as DOMException | undefined)?.name;
    if (name === 'VersionError') return PROBLEMS.newerStore;
    if (name !== 'QuotaExceededError') return PROBLEMS.blocked;
    return this.held.every(({ isTimeStored }) => isTimeStored) ? PROBLEMS.ghostFull : PROBLEMS.full;
  }
}

export const recordBook = new RecordBook();
