/** Rebinding: choose a slot, then press the key that should go in it. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { ACTIONS, DEFAULT_BINDINGS, isBindable, rebind, unbind, type Action } from '../../input/bindings';
import { keyLabel, learnKey } from '../../input/key-labels';
import { keyName } from '../../input/key-names';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { KeyFace } from '../widgets/key-cap';
import { ACTION_WORDS } from '../words';

const SLOT_NAMES = ['key', 'other key'];

export function KeyBindings(): VNode {
  const shell = useShell();
  const { preferences } = shell;
  const { bindings } = useStore(preferences);
  const layout = useStore(shell.layout);
  const [waiting, setWaiting] = useState<{ action: Action; slot: number }>();

  useLayoutEffect(() => {
    if (!waiting) return;
    const { action, slot } = waiting;
    const take = (event: KeyboardEvent): void => {
      const code = keyName(event);
      if (code === 'Tab') return setWaiting(undefined);
      event.preventDefault();
      event.stopPropagation();
      if (code === 'Backspace' || code === 'Delete') preferences.change({ bindings: unbind(bindings, action, slot) });
      else if (isBindable(code)) preferences.change({ bindings: rebind(bindings, action, slot, code) });
      else if (code !== 'Escape') return;
      shell.layout.set(learnKey(shell.layout.value, event));
      setWaiting(undefined);
    };
    window.addEventListener('keydown', take, true);
    return () => window.removeEventListener('keydown', take, true);
  }, [waiting]);

  const slotButton = (action: Action, slot: number): VNode => {
    const code = bindings[action].at(slot);
    const listening = waiting?.action === action && waiting.slot === slot;
    const label = code && keyLabel(code, layout);
    return (
      <button
        type="button"
        class={`key-slot ${listening ? 'listening' : code ? '' : 'vacant'}`}
        aria-label={`${ACTION_WORDS[action]}, ${SLOT_NAMES[slot]}: ${label ?? 'none'}`}
        onClick={() => setWaiting({ action, slot })}
        // Firefox would click the button again as a newly bound Space comes up.
        onKeyUp={(event) => code === 'Space' && event.preventDefault()}
      >
        {listening ? 'Press a key' : code ? <KeyFace code={code} /> : '+'}
      </button>
    );
  };

  return (
    <>
      <div class="key-table">
        {ACTIONS.map((action) => (
          <div key={action} class="field">
            <span class="grow">{ACTION_WORDS[action]}</span>
            {slotButton(action, 0)}
            {slotButton(action, 1)}
          </div>
        ))}
      </div>
      <div class="row">
        <p class="note grow" role="status">
          {waiting ? 'Esc cancels. Backspace clears.' : 'Choose a key to change it.'}
        </p>
        <Button size="small" icon="again" onClick={() => preferences.change({ bindings: DEFAULT_BINDINGS })}>
          Reset keys
        </Button>
      </div>
    </>
  );
}
