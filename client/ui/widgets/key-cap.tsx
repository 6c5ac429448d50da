/** The key or button for an action, on whatever the player is holding. */
import type { VNode } from 'preact';
import type { Action } from '../../input/bindings';
import { keyLabel } from '../../input/key-labels';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';

type Shortcut = 'start' | 'menu';

const PAD_LABELS: Partial<Record<Action | Shortcut, string>> = {
  jump: 'A',
  use: 'X',
  start: 'Y',
  menu: 'Start',
  left: '←',
  right: '→',
};

export function KeyCap({ action }: { action: Action | Shortcut }): VNode | null {
  const shell = useShell();
  const device = useStore(shell.device);
  const layout = useStore(shell.layout);
  const { bindings } = useStore(shell.preferences);
  if (device === 'touch') return null;
  if (device === 'gamepad') return <kbd class="pad">{PAD_LABELS[action]}</kbd>;
  if (action === 'start' || action === 'menu') return <kbd>{action === 'start' ? 'Enter' : 'Esc'}</kbd>;
  const code = bindings[action].at(0);
  return <kbd>{code ? keyLabel(code, layout) : 'No key'}</kbd>;
}

/** Inside a button, whose spoken name it stays out of. */
export function ShortcutHint({ action }: { action: Action | Shortcut }): VNode {
  return (
    <span class="shortcut" aria-hidden="true">
      <KeyCap action={action} />
    </span>
  );
}
