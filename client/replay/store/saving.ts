/**
 * Takes what the recorder writes to the store, and at a round's end hands its whole replay to the podium.
 * A replay is stored under its round's name, so after a reload, or from a second tab, it is the same one that grows.
 */
import type { Setup } from '../../../shared/game/setup';
import { joinBytes } from '../../../shared/replay/format/blocks';
import { roundName, type ReplaySink } from '../../../shared/replay/recorder';
import { splice, takeApart, type Reel } from '../../../shared/replay/splice';
import type { Summary } from '../../../shared/replay/summary';
import { ReplayStore } from './replay-store';

export type RecordingNews =
  /** A round's whole file. The podium plays it from memory, so it works even where nothing can be stored. */
  { type: 'replay'; round: number; file: Uint8Array } | { type: 'replay-not-saved'; message: string };

const FULL = 'Replay storage is full, so this round is not being saved. Delete or stop keeping some replays.';
const BLOCKED = 'This browser will not store replays. You can still watch and download one when its round ends.';
/** If storage takes longer than this to answer, the podium starts with what is in memory. */
const PATIENCE_MS = 3000;

type Tell = (news: RecordingNews) => void;
/** Changes reach the store one at a time and in order. Resolves to undefined if the store failed. */
type InTurn = <Result>(work: (store: ReplayStore) => Promise<Result>) => Promise<Result | undefined>;

export function startSaving(
  tell: Tell,
  openStore = (): Promise<ReplayStore> => ReplayStore.open(),
): (setup: Setup) => ReplaySink {
  let store: Promise<ReplayStore> | undefined;
  let saving: Promise<unknown> = Promise.resolve();
  let toldBlocked = false;

  const inTurn: InTurn = (work) =>
    (saving = saving
      .then(async () => work(await (store ??= openStore())))
      .catch(() => {
        store = undefined;
        if (!toldBlocked) tell({ type: 'replay-not-saved', message: BLOCKED });
        toldBlocked = true;
        return undefined;
      }));

  return (setup) => new RoundRecording(setup, inTurn, tell);
}

/** What this worker sees of one round. */
class RoundRecording implements ReplaySink {
  private readonly id: string;
  private own?: { reel: Reel; summary: Summary };
  private savedStrips = 0;
  private stopped = false;

  constructor(
    private readonly setup: Setup,
    private readonly inTurn: InTurn,
    private readonly tell: Tell,
  ) {
    this.id = roundName(setup);
  }

  write(piece: Uint8Array, summary: Summary): void {
    const before = this.own?.reel;
    const { opening, strips } = takeApart(before ? joinBytes([before.opening, piece]) : piece);
    this.own = { reel: { opening, strips: [...(before?.strips ?? []), ...strips] }, summary };
    // A countdown that is called off is no replay, and nor is a podium alone.
    if (summary.playedSeconds > 0) void this.inTurn((store) => this.save(store));
  }

  close(): void {
    if (!this.own) return;
    const { reel, summary } = this.own;
    const sawPlay = summary.playedSeconds > 0;
    if (!sawPlay && !summary.finished) return;
    const offer = (stored: Reel | undefined): void => {
      const reels = [stored ?? [], sawPlay ? reel : []].flat();
      if (reels.length > 0) this.tell({ type: 'replay', round: this.setup.round, file: splice(reels) });
    };
    const impatience = setTimeout(() => offer(undefined), PATIENCE_MS);
    void this.inTurn((store) => this.finish(store, sawPlay)).then((stored) => {
      clearTimeout(impatience);
      offer(stored);
    });
  }

  private async save(store: ReplayStore): Promise<void> {
    const { own, setup, savedStrips } = this;
    if (this.stopped || !own || own.reel.strips.length === savedStrips) return;
    const reel = { ...own.reel, strips: own.reel.strips.slice(savedStrips) };
    // It stays stopped if the store throws.
    this.stopped = true;
    const saved = await store.add(
      this.id,
      { reel, summary: own.summary, setup, isFirst: savedStrips === 0 },
      Date.now(),
    );
    this.stopped = saved !== 'saved';
    this.savedStrips += reel.strips.length;
    if (saved === 'full') this.tell({ type: 'replay-not-saved', message: FULL });
  }

  /** Resolves to all that is stored of the round. */
  private async finish(store: ReplayStore, sawPlay: boolean): Promise<Reel | undefined> {
    // A player who was away when time ran out still gets the result.
    if (!sawPlay && (await store.find(this.id))?.summary.finished === false) await this.save(store);
    await store.markClosed(this.id);
    const file = await store.read(this.id);
    return file.length > 0 ? takeApart(file) : undefined;
  }
}
