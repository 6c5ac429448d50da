/** All that the editor hears from the window: keys, the clipboard and dropped files. */
import type { Editor } from '../editor';
import { filesOf } from '../import';
import { onClipboard } from './clipboard';
import { mindFocus } from './focus';
import { onKey } from './keys';

function onDrop(editor: Editor, event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  // The rest of the page would take it for a replay.
  event.stopPropagation();
  void editor.openFiles(filesOf(event.dataTransfer));
}

/** Until the function returned is called. */
export function listen(editor: Editor): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', (event) => onKey(editor, event), { signal });
  for (const type of ['copy', 'cut', 'paste'] as const)
    document.addEventListener(type, (event) => onClipboard(editor, event), { signal });
  window.addEventListener('drop', (event) => onDrop(editor, event), { signal, capture: true });
  mindFocus(editor.scene.canvas, signal);
  return () => listening.abort();
}
