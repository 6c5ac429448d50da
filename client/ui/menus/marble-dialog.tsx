/** Name, pattern and colour. Changes are remembered, and the room sees them at once. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { MARBLE_PATTERNS } from '../../../shared/room/messages';
import { fitName } from '../../../shared/room/names';
import { MARBLE_COLOURS } from '../../render/marble-art';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Dialog } from '../widgets/dialog';
import { Choice } from '../widgets/fields';
import { Marble } from '../widgets/player';
import { capitalise } from '../words';

/** The name is taken when typing ends, so that the room is not told of every letter. Emptied, it returns. */
export function NameField(): VNode {
  const shell = useShell();
  const { name } = useStore(shell.preferences);
  const [draft, setDraft] = useState<string>();
  const commit = useRef(() => {});
  commit.current = () => {
    const typed = fitName(draft ?? name);
    if (typed.trim() && typed !== name) shell.changeProfile({ name: typed });
    setDraft(undefined);
  };
  useEffect(() => () => commit.current(), []);
  const fit = (field: HTMLInputElement): void => {
    const fitted = fitName(field.value);
    if (fitted !== field.value) {
      const caret = field.selectionEnd;
      field.value = fitted;
      field.setSelectionRange(caret, caret);
    }
    setDraft(fitted);
  };
  return (
    <label class="text-field">
      <span>Your name</span>
      <input
        type="text"
        dir="auto"
        autocomplete="nickname"
        spellcheck={false}
        value={draft ?? name}
        // An input method may need more letters than it leaves, and loses its place if they are changed under it.
        onInput={({ currentTarget, isComposing }) => (isComposing ? setDraft(currentTarget.value) : fit(currentTarget))}
        onCompositionEnd={({ currentTarget }) => fit(currentTarget)}
        onBlur={() => commit.current()}
        onKeyDown={({ key, isComposing }) => key === 'Enter' && !isComposing && commit.current()}
      />
    </label>
  );
}

export function MarbleDialog(): VNode {
  const shell = useShell();
  const { design } = useStore(shell.preferences);
  return (
    <Dialog title="Your marble" width="wide">
      <div class="marble-editor">
        <div class="marble-preview">
          <Marble design={design} pixels={288} />
          <p>
            {MARBLE_COLOURS[design.colour].name} {capitalise(design.pattern)}
          </p>
        </div>
        <div class="stack">
          <h3>Pattern</h3>
          <Choice
            label="Pattern"
            look="swatches"
            options={MARBLE_PATTERNS}
            value={design.pattern}
            text={capitalise}
            picture={(pattern) => <Marble design={{ ...design, pattern }} pixels={96} />}
            onChange={(pattern) => shell.changeProfile({ design: { ...design, pattern } })}
          />
          <h3>Colour</h3>
          <Choice
            label="Colour"
            look="swatches"
            options={[...MARBLE_COLOURS.keys()]}
            value={design.colour}
            text={(colour) => MARBLE_COLOURS[colour].name}
            picture={(colour) => <span class="paint" style={{ background: MARBLE_COLOURS[colour].css }} />}
            onChange={(colour) => shell.changeProfile({ design: { ...design, colour } })}
          />
          <div class="row">
            <NameField />
            <Button tone="sunny" icon="check" onClick={() => shell.closeDialog()}>
              Done
            </Button>
          </div>
        </div>
      </div>
    </Dialog>
  );
}
