/** The doors to replays. What is behind them is loaded on first use, so that it adds nothing to the first screen. */
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type * as Replays from '../replay';
import type { Session } from './state/session';
import { useShell, type Shell } from './state/shell';
import { Store, useStore } from './state/store';

const loaded = new Store<typeof Replays | undefined>(undefined);

async function load(shell: Shell): Promise<typeof Replays | undefined> {
  try {
    loaded.set(await import('../replay'));
  } catch {
    shell.notify('The replay viewer could not be loaded. Reload the page to try again.');
    if (shell.dialogs.value.at(-1) === 'replays') shell.closeDialog();
  }
  return loaded.value;
}

function useReplays(): typeof Replays | undefined {
  const shell = useShell();
  useEffect(() => void load(shell), []);
  return useStore(loaded);
}

export function ReplaysDialog(): VNode | null {
  const replays = useReplays();
  return replays ? <replays.Library /> : null;
}

/** A round's replay is ready a few seconds into its podium. */
export function RoundReplay({ session, round }: { session: Session; round: number }): VNode | null {
  const replays = useReplays();
  const replay = useStore(session.replay);
  return replays && replay?.round === round ? <replays.PodiumReplay file={replay.file} /> : null;
}

/** A file dropped anywhere on the page is opened as a replay. */
export function acceptDroppedReplays(shell: Shell): void {
  window.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  window.addEventListener('drop', async (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    const problem = await (await load(shell))?.openFile(shell, file);
    if (problem) shell.notify(problem);
  });
}
