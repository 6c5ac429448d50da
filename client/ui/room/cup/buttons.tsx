/** The ways into a cup. One press plays the default. The other cups and the editor are loaded on first use. */
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { DEFAULT_CUP, type CupPlan } from '../../../../shared/room/cup/plan';
import { useShell, type Shell } from '../../state/shell';
import { Store, useStore } from '../../state/store';
import { Button } from '../../widgets/button';
import type * as Chooser from './chooser';

const loaded = new Store<typeof Chooser | undefined>(undefined);

/** From the first screen it is played alone, and anywhere else in the room. */
function startCup(shell: Shell, cup: CupPlan): void {
  const { backdrop, link } = shell.session.value;
  if (backdrop) return shell.playSolo(cup);
  link.command({ type: 'cup', cup });
  shell.dialogs.set([]);
}

export function CupButtons({ size }: { size?: 'small' | 'large' }): VNode {
  const shell = useShell();
  return (
    <div class="cup-buttons">
      <Button size={size} icon="cup" onClick={() => startCup(shell, DEFAULT_CUP)}>
        Play a cup
      </Button>
      <Button size={size} icon="menu" label="Choose or make a cup" onClick={() => shell.openDialog('cups')} />
    </div>
  );
}

export function CupsDialog(): VNode | null {
  const shell = useShell();
  useEffect(() => {
    import('./chooser').then(
      (chooser) => loaded.set(chooser),
      () => {
        shell.notify('The list of cups could not be loaded. Reload the page to try again.');
        if (shell.dialogs.value.at(-1) === 'cups') shell.closeDialog();
      },
    );
  }, []);
  const chooser = useStore(loaded);
  return chooser ? <chooser.CupChooser onStart={(cup) => startCup(shell, cup)} /> : null;
}
