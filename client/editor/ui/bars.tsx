/** The bar along the top, for the document, and the tools along the bottom, for the selection. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Icon } from '../../ui/widgets/icon';
import { capitalise } from '../../ui/words';
import type { Editor } from '../editor';
import { duplicate, remove } from '../model/commands';
import { host, leave, TRY_KEY, tryOut } from '../playing';
import { TOOLS } from '../tools';
import { Glyph, type GlyphName } from './glyphs';

const TOOL_KEYS = { move: 'W', turn: 'E', resize: 'R' };
const SAVE_WORDS = { untouched: 'No changes yet', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

interface ToolProps {
  glyph: GlyphName;
  label: string;
  keys?: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}

function ToolButton({ glyph, label, keys, pressed, disabled, onClick }: ToolProps): VNode {
  return (
    <button
      type="button"
      class={`button icon-only ${pressed ? 'sunny' : 'dark'}`}
      aria-label={label}
      aria-pressed={pressed}
      title={keys ? `${label} (${keys})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Glyph name={glyph} />
    </button>
  );
}

export function TopBar({ editor }: { editor: Editor }): VNode {
  const { bench, filing, dialog } = editor;
  const { doc } = useStore(bench.draft);
  const state = useStore(filing.state);
  const [isHosting, setHosting] = useState(false);
  const hostOnce = (): void => {
    setHosting(true);
    void host(editor).then(() => setHosting(false));
  };
  return (
    <header class="editor-top">
      <div class="row filing">
        <ToolButton glyph="home" label="Main menu" onClick={() => leave(editor)} />
        <Button tone="dark" icon="folder" label="New or open" onClick={() => dialog.set({ is: 'open' })} />
        <Button tone="dark" icon="download" label="Download" onClick={() => filing.download()} />
        <button
          type="button"
          class={`nameplate ${state.is}`}
          title="Name and theme"
          onClick={() => editor.panel.set('Arena')}
        >
          <b class="name">{doc.name}</b>
          <small>{SAVE_WORDS[state.is]}</small>
        </button>
        <Button tone="dark" icon="help" label="Help and keys" onClick={() => dialog.set({ is: 'help' })} />
      </div>
      <div class="row going">
        <ToolButton glyph="undo" label="Undo" keys="Ctrl+Z" disabled={!bench.canUndo} onClick={() => bench.undo()} />
        <ToolButton glyph="redo" label="Redo" keys="Ctrl+Y" disabled={!bench.canRedo} onClick={() => bench.redo()} />
        <Button icon="bot" onClick={() => editor.check()}>
          Check
        </Button>
        <Button tone="sunny" icon="play" onClick={() => void tryOut(editor)}>
          Try <kbd aria-hidden="true">{TRY_KEY}</kbd>
        </Button>
        <Button tone="teal" icon="friends" disabled={isHosting} onClick={hostOnce}>
          Host
        </Button>
      </div>
    </header>
  );
}

export function ToolBar({ editor }: { editor: Editor }): VNode {
  const { bench, tools, scene } = editor;
  const isEmpty = useStore(bench.draft).selection.length === 0;
  const [tool, hasGrid, picksMany] = [useStore(tools.tool), useStore(tools.hasGrid), useStore(tools.picksMany)];
  return (
    <div class="editor-tools" role="group" aria-label="Tools">
      {TOOLS.map((each) => (
        <ToolButton
          key={each}
          glyph={each}
          label={capitalise(each)}
          keys={TOOL_KEYS[each]}
          pressed={each === tool}
          onClick={() => tools.tool.set(each)}
        />
      ))}
      <hr />
      <ToolButton
        glyph="many"
        label="Select many"
        keys="B"
        pressed={picksMany}
        onClick={() => tools.picksMany.set(!picksMany)}
      />
      <ToolButton
        glyph="grid"
        label="Snap to grid"
        keys="G"
        pressed={hasGrid}
        onClick={() => tools.hasGrid.set(!hasGrid)}
      />
      <ToolButton
        glyph="focus"
        label={isEmpty ? 'Show all' : 'Show selection'}
        keys="F"
        onClick={() => scene.showSelection()}
      />
      <hr />
      <ToolButton
        glyph="duplicate"
        label="Duplicate"
        keys="Ctrl+D"
        disabled={isEmpty}
        onClick={() => editor.run(duplicate)}
      />
      <ToolButton glyph="delete" label="Delete" keys="Delete" disabled={isEmpty} onClick={() => bench.apply(remove)} />
    </div>
  );
}

export function SaveWarning({ editor: { filing } }: { editor: Editor }): VNode | null {
  const state = useStore(filing.state);
  // On a phone it covers the scene. The name at the top goes on saying so.
  const [isHidden, setHidden] = useState(false);
  useEffect(() => setHidden(false), [state.is]);
  if (state.is !== 'failed' || isHidden) return null;
  return (
    <div class="card banner unsaved">
      <Icon name="unplugged" />
      <p role="alert">
        <b>Your changes are not being saved.</b> {state.reason}
      </p>
      <Button tone="sunny" size="small" onClick={() => filing.download()}>
        Download it
      </Button>
      <Button size="small" onClick={() => filing.retry()}>
        Save again
      </Button>
      <Button size="small" icon="close" label="Hide this" onClick={() => setHidden(true)} />
    </div>
  );
}
