/** The editor's keys. A field keeps those that work it, and a dialog keeps them all. */
import type { Vec3 } from '../../../shared/game/view';
import type { Editor, Panel } from '../editor';
import { type Axis, duplicate, mirror, remove } from '../model/commands';
import { HERE_KEY, TRY_KEY, tryFromHere, tryOut } from '../playing';
import { focusSoon, isField, isInDialog, isKeptBy } from './focus';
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
  const goTo = (panel: Panel, selector: string) => () => {
    editor.panel.set(panel);
    focusSoon(selector);
  };
  return {
    A: goTo('Add', '.palette button'),
    Enter: goTo('Part', '.editor-panel.side input.number'),
    W: () => tools.tool.set('move'),
    E: () => tools.tool.set('turn'),
    R: () => tools.tool.set('resize'),
    G: flip(tools.hasGrid),
    B: flip(tools.picksMany),
    F: () => scene.showSelection(),
    M: () => editor.run(mirror(axisAcross(editor))),
    'Shift+M': () => editor.mirrorCopy(axisAcross(editor)),
    C: () => editor.check(),
    [TRY_KEY]: () => tryOut(editor),
    [HERE_KEY]: () => tryFromHere(editor),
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

export function onKey(editor: Editor, event: KeyboardEvent): void {
  const { target, shiftKey, ctrlKey, metaKey, altKey } = event;
  const { scene } = editor;
  if (altKey || event.isComposing || isInDialog()) return;
  const letter = letterOf(event);
  const name = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey && /^[A-Z]$/.test(letter) ? 'Shift+' : ''}${letter}`;
  if (scene.pointer.isDragging) return name === 'Escape' ? scene.pointer.cancel() : undefined;
  if (isField(target) && name === 'Escape') return scene.canvas.focus();
  if (isKeptBy(target, name)) return;
  const way = WAYS[name];
  const shortcut = way ? () => onArrow(editor, way, shiftKey) : shortcutsOf(editor)[name];
  if (!shortcut) return;
  event.preventDefault();
  // What is half typed must be in the file.
  if (name === 'Ctrl+S') scene.canvas.focus();
  if (!event.repeat || REPEATS.test(name)) shortcut();
}
