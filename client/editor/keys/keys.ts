/** The editor's keys, its clipboard and its drop. A field keeps the keys that work it, and a dialog keeps them all. */
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { readArena } from '../../../shared/game/arenas/file/read';
import { writeArena } from '../../../shared/game/arenas/file/write';
import type { Vec3 } from '../../../shared/game/view';
import type { Editor } from '../editor';
import { filesOf } from '../import';
import { type Axis, duplicate, excerpt, mirror, mirrorCopy, paste, remove } from '../model/commands';
import { TRY_KEY, tryOut } from '../playing';
import { letterOf } from './letters';
import { nudge } from './nudge';

const WAYS: Partial<Record<string, Vec3>> = {
  ArrowUp: [1, 0, 0],
  ArrowDown: [-1, 0, 0],
  ArrowLeft: [0, 0, -1],
  ArrowRight: [0, 0, 1],
  PageUp: [0, 1, 0],
  PageDown: [0, -1, 0],
};
const VIEW = { slide: 0.06, radians: Math.PI / 24, zoom: 1.2 };
/** With Shift, and without the grid. */
const NUDGE = { large: 6, fine: 0.2 };
/** Held down, these go on. */
const REPEATS = /^(Arrow|Page|[IJKL,.+=-]$|Ctrl\+(Shift\+)?[ZY]$)/;

const isField = (target: EventTarget | null): boolean =>
  target instanceof HTMLElement && target.matches('input:is([type=text], [type=number]), select, textarea');

/** The axis that runs across the screen. */
const axisAcross = ({ scene }: Editor): Axis => (scene.viewpoint.heading % 180 === 0 ? 'z' : 'x');

function shortcutsOf(editor: Editor): Partial<Record<string, () => unknown>> {
  const { bench, tools, scene, dialog } = editor;
  const { viewpoint } = scene;
  const flip = (store: typeof tools.hasGrid) => () => store.set(!store.value);
  const step = (by: number) => () => {
    const { length } = bench.doc.parts;
    const from = bench.draft.value.selection.at(-1) ?? (by > 0 ? -1 : 0);
    if (length > 0) bench.select([(from + by + length) % length]);
    scene.revealSelection();
  };
  return {
    W: () => tools.tool.set('move'),
    E: () => tools.tool.set('turn'),
    R: () => tools.tool.set('resize'),
    G: flip(tools.hasGrid),
    B: flip(tools.picksMany),
    F: () => scene.showSelection(),
    M: () => editor.run(mirror(axisAcross(editor))),
    'Shift+M': () => editor.run(mirrorCopy(axisAcross(editor))),
    C: () => editor.check(),
    [TRY_KEY]: () => tryOut(editor),
    Delete: () => bench.apply(remove),
    Backspace: () => bench.apply(remove),
    Escape: () => (tools.inHand.value ? tools.inHand.set(undefined) : bench.select([])),
    ',': step(-1),
    '.': step(1),
    J: () => viewpoint.circle(-VIEW.radians, 0),
    L: () => viewpoint.circle(VIEW.radians, 0),
    I: () => viewpoint.circle(0, VIEW.radians),
    K: () => viewpoint.circle(0, -VIEW.radians),
    '+': () => viewpoint.zoom(VIEW.zoom),
    '=': () => viewpoint.zoom(VIEW.zoom),
    '-': () => viewpoint.zoom(1 / VIEW.zoom),
    '?': () => dialog.set({ is: 'help' }),
    'Ctrl+Z': () => bench.undo(),
    'Ctrl+Shift+Z': () => bench.redo(),
    'Ctrl+Y': () => bench.redo(),
    'Ctrl+A': () => bench.select([...bench.doc.parts.keys()]),
    'Ctrl+D': () => editor.run(duplicate),
    'Ctrl+S': () => editor.filing.download(),
    'Ctrl+O': () => dialog.set({ is: 'open' }),
  };
}

function onArrow(editor: Editor, way: Vec3, isLarge: boolean): void {
  const { bench, tools, scene } = editor;
  if (bench.draft.value.selection.length === 0) return scene.viewpoint.slide(VIEW.slide * way[0], VIEW.slide * way[2]);
  const scale = isLarge ? NUDGE.large : tools.hasGrid.value ? 1 : NUDGE.fine;
  editor.run(nudge(tools.tool.value, way, scene.viewpoint.heading, scale), `${tools.tool.value} ${way}`);
}

function onKey(editor: Editor, event: KeyboardEvent): void {
  const { target, shiftKey, ctrlKey, metaKey, altKey } = event;
  const { scene } = editor;
  if (altKey || event.isComposing || document.querySelector('dialog[open]')) return;
  const letter = letterOf(event);
  const name = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey && /^[A-Z]$/.test(letter) ? 'Shift+' : ''}${letter}`;
  if (scene.pointer.isDragging) return name === 'Escape' ? scene.pointer.cancel() : undefined;
  if (isField(target) && name === 'Escape') return scene.canvas.focus();
  if (isField(target) && name !== 'Ctrl+S') return;
  const way = WAYS[name];
  if (way && target instanceof HTMLInputElement && target.matches('[type=radio]:focus-visible')) return;
  const shortcut = way ? () => onArrow(editor, way, shiftKey) : shortcutsOf(editor)[name];
  if (!shortcut) return;
  event.preventDefault();
  if (!event.repeat || REPEATS.test(name)) shortcut();
}

/** The text on the clipboard is an arena file, so it pastes into another tab. Here, its meshes need not be read again. */
let copied: { text: string; doc: ArenaDoc } | undefined;

function onClipboard(editor: Editor, event: ClipboardEvent): void {
  const { bench } = editor;
  const { type, target, clipboardData } = event;
  if (!clipboardData || isField(target) || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  if (type === 'paste') {
    const text = clipboardData.getData('text/plain').replaceAll('\r\n', '\n');
    try {
      editor.run(paste(text === copied?.text ? copied.doc : readArena(new TextEncoder().encode(text))));
    } catch (error) {
      editor.shell.notify(`What is on the clipboard cannot be pasted: ${(error as Error).message}`);
    }
  } else if (bench.draft.value.selection.length > 0) {
    const doc = excerpt(bench.draft.value);
    copied = { doc, text: new TextDecoder().decode(writeArena(doc)) };
    clipboardData.setData('text/plain', copied.text);
    if (type === 'cut') bench.apply(remove);
  }
}

/** Until the function returned is called. */
export function listen(editor: Editor): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', (event) => onKey(editor, event), { signal });
  for (const type of ['copy', 'cut', 'paste'] as const)
    document.addEventListener(type, (event) => onClipboard(editor, event), { signal });
  const onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    // The rest of the page would take it for a replay.
    event.stopPropagation();
    void editor.openFiles(filesOf(event.dataTransfer));
  };
  window.addEventListener('drop', onDrop, { signal, capture: true });
  return () => listening.abort();
}
