/** The list of this browser's replays, with the room that they take and a way to open a file from elsewhere. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Replay } from '../../../shared/replay/replay';
import { useShell } from '../../ui/state/shell';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { Icon } from '../../ui/widgets/icon';
import { downloadReplay } from '../download';
import { explain } from '../explain';
import { openFile, watchReplay } from '../open-replay';
import type { Entry } from '../store/entry';
import { ReplayStore, totalBytes } from '../store/replay-store';
import { sizeText } from '../words';
import { ReplayCard } from './replay-card';

/** The round that was just left, or one in another tab, may still be growing. */
const REFRESH_MS = 1500;
const PAGE_ENTRIES = 30;

interface Shelf {
  store: ReplayStore;
  entries: Entry[];
  full: boolean;
}

const readShelf = async (store: ReplayStore): Promise<Shelf> => ({
  store,
  entries: await store.list(),
  full: await store.isFull(),
});

export function Library(): VNode {
  const shell = useShell();
  const [shelf, setShelf] = useState<Shelf | 'blocked'>();
  const [problem, setProblem] = useState<string>();
  const [shown, setShown] = useState(PAGE_ENTRIES);
  const picker = useRef<HTMLInputElement>(null);

  useEffect(() => {
    const opening = ReplayStore.open();
    const refresh = (): void => void opening.then(readShelf).then(setShelf, () => setShelf('blocked'));
    const timer = setInterval(refresh, REFRESH_MS);
    refresh();
    return () => {
      clearInterval(timer);
      opening.then((store) => store.close()).catch(() => {});
    };
  }, []);

  async function pick(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    // Or picking the same file again would be no change.
    input.value = '';
    if (file) setProblem(await openFile(shell, file));
  }

  function cards({ store, entries }: Shelf): VNode[] {
    const attempt = (work: () => Promise<void>) => async () => {
      try {
        setProblem(undefined);
        await work();
        setShelf(await readShelf(store));
      } catch (error) {
        setProblem(error instanceof DOMException ? 'The browser’s storage failed.' : explain(error, 'That replay'));
      }
    };
    return entries.slice(0, shown).map((entry) => {
      const { id, kept, summary } = entry;
      const actions = {
        watch: attempt(async () => watchReplay(shell, new Replay(await store.read(id)))),
        race: attempt(async () => shell.raceGhostOf(new Replay(await store.read(id)))),
        download: attempt(async () => shell.notify(downloadReplay(await store.read(id), summary))),
        keep: attempt(() => store.keep(id, !kept)),
        delete: attempt(() => store.delete(id)),
      };
      return <ReplayCard key={id} entry={entry} actions={actions} />;
    });
  }

  return (
    <Dialog title="Replays" width="wide">
      <div class="library-top">
        {typeof shelf === 'object' && <Budget {...shelf} />}
        <Button tone="teal" icon="folder" onClick={() => picker.current?.click()}>
          Open a file
        </Button>
        <input ref={picker} type="file" hidden aria-label="Replay file" onChange={(e) => pick(e.currentTarget)} />
      </div>
      {problem && <Problem>{problem}</Problem>}
      {shelf === 'blocked' && <Problem>This browser will not store replays, but it can open a replay file.</Problem>}
      {typeof shelf === 'object' && (
        <>
          {shelf.full && (
            <Problem>Storage is full, so new rounds are not saved. Delete or stop keeping some replays.</Problem>
          )}
          {shelf.entries.length === 0 ? (
            <div class="empty message">
              <Icon name="film" />
              Every round that you play or watch is saved here.
            </div>
          ) : (
            <ul class="replay-cards" aria-label="Saved replays">
              {cards(shelf)}
            </ul>
          )}
          {shelf.entries.length > shown && <Button onClick={() => setShown(shown + PAGE_ENTRIES)}>Show older</Button>}
        </>
      )}
      <p class="note drop-hint">Got a .marble file from a friend? Drop it anywhere on this page.</p>
    </Dialog>
  );
}

function Problem({ children }: { children: string }): VNode {
  return (
    <p class="library-problem" role="alert">
      {children}
    </p>
  );
}

function Budget({ store: { budgetBytes }, entries }: Shelf): VNode {
  const usedBytes = totalBytes(entries);
  return (
    <div class="budget grow">
      <b>
        {sizeText(usedBytes)} of {sizeText(budgetBytes)} used
      </b>
      <div aria-hidden="true" style={{ '--used': usedBytes / budgetBytes }} />
      <small>The oldest make way for new ones, unless you keep them.</small>
    </div>
  );
}
