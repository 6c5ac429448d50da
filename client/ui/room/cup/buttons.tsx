/** The ways into a cup. One press plays the default. The other cups and the editor are loaded on first use. */
import type { VNode } from 'preact';
import { DEFAULT_CUP, type CupPlan } from '../../../../shared/room/cup/plan';
import { OnDemand } from '../../on-demand';
import { useShell, type Shell } from '../../state/shell';
import { Button } from '../../widgets/button';

const CHOOSER = new OnDemand('list of cups', ['cups'], () => import('./chooser'));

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
  const chooser = CHOOSER.use();
  return chooser ? <chooser.CupChooser onStart={(cup) => startCup(shell, cup)} /> : null;
}
