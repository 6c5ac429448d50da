/** The editor's page: the scene behind, the palette on one side and a panel on the other. A small screen has one panel. */
import type { FunctionComponent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { PictureLost } from '../../ui/menus/trouble';
import { showViewInAddressBar } from '../../ui/state/address';
import { usePictureLost } from '../../ui/state/picture';
import { useStore } from '../../ui/state/store';
import type { Editor, Panel } from '../editor';
import { listen } from '../keys/listen';
import { ArenaPanel } from './arena-panel';
import { SaveWarning, ToolBar, TopBar } from './bars';
import { CheckPanel } from './check-panel';
import { Dialogs } from './dialogs';
import { Hint } from './help';
import { Overlay } from './overlay';
import { PalettePanel } from './palette-panel';
import { PartPanel } from './part-panel';

const PANELS: Record<Panel, FunctionComponent<{ editor: Editor }>> = {
  Add: PalettePanel,
  Part: PartPanel,
  Arena: ArenaPanel,
  Check: CheckPanel,
};
const TAB_WORDS: Record<Panel, string> = { Add: 'Add', Part: 'Part', Arena: 'Arena', Check: 'Results' };

const small = matchMedia('(max-width: 900px), (max-height: 480px)');

function useSmallScreen(): boolean {
  const [isSmall, setSmall] = useState(small.matches);
  useLayoutEffect(() => {
    small.onchange = () => setSmall(small.matches);
    return () => (small.onchange = null);
  }, []);
  return isSmall;
}

/** A reload then returns to the same arena. */
function showInAddressBar(id: string | undefined): void {
  showViewInAddressBar('editor', true);
  const url = new URL(location.href);
  if (id) url.searchParams.set('arena', id);
  else url.searchParams.delete('arena');
  history.replaceState(history.state, '', url);
}

function Panels({ editor, isSmall }: { editor: Editor; isSmall: boolean }): VNode {
  const { bench, panel } = editor;
  const asked = useStore(panel);
  const open = isSmall || (asked && asked !== 'Add') ? asked : 'Arena';
  // With room for both, the panel turns to whatever has just been selected.
  useLayoutEffect(() => {
    let seen = bench.draft.value.selection;
    return bench.draft.watch(({ selection }) => {
      if (!isSmall && selection !== seen && selection.length > 0) panel.set('Part');
      seen = selection;
    });
  }, [isSmall]);
  const Open = open && PANELS[open];
  return (
    <aside class={`card editor-panel side ${open ? 'open' : ''}`} aria-label="Panels">
      <nav class="panel-tabs">
        {(Object.keys(PANELS) as Panel[]).slice(isSmall ? 0 : 1).map((name) => (
          <button
            key={name}
            type="button"
            aria-expanded={name === open}
            onClick={() => panel.set(isSmall && name === open ? undefined : name)}
          >
            {TAB_WORDS[name]}
          </button>
        ))}
      </nav>
      {Open && (
        <div key={open} class="panel-body">
          <Open editor={editor} />
        </div>
      )}
    </aside>
  );
}

export function EditorScreen({ editor }: { editor: Editor }): VNode {
  const { scene, filing } = editor;
  const [holder, clearing] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const isSmall = useSmallScreen();
  useLayoutEffect(() => {
    const { title } = document;
    document.title = `Editor · ${title}`;
    holder.current!.append(scene.canvas);
    const stops = [listen(editor), filing.id.watch(showInAddressBar), scene.appear(clearing.current!)];
    return () => {
      for (const stop of stops) stop();
      document.title = title;
    };
  }, []);
  return (
    <main class={`editor ${isSmall ? 'one-panel' : ''}`}>
      <h1 class="unseen">Arena editor</h1>
      <div ref={holder} class="editor-canvas" />
      <Overlay editor={editor} />
      <TopBar editor={editor} />
      {!isSmall && (
        <aside class="card editor-panel shelves" aria-label="Add">
          <div class="panel-body">
            <PalettePanel editor={editor} />
          </div>
        </aside>
      )}
      <div ref={clearing} class="clearing">
        <SaveWarning editor={editor} />
        <Hint editor={editor} />
      </div>
      <ToolBar editor={editor} />
      <Panels editor={editor} isSmall={isSmall} />
      {usePictureLost(scene.canvas) ? <PictureLost /> : <Dialogs editor={editor} />}
    </main>
  );
}
