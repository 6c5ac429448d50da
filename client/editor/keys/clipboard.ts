/** Copy, cut and paste. The text on the clipboard is an arena file, so it pastes into another tab. */
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { readArena } from '../../../shared/game/arenas/file/read';
import { writeArena } from '../../../shared/game/arenas/file/write';
import type { Editor } from '../editor';
import { cut, excerpt, paste } from '../model/commands';
import { isInDialog, isTextField } from './focus';

/** In this tab, its meshes need not be read again. */
let copied: { text: string; doc: ArenaDoc } | undefined;

export function onClipboard(editor: Editor, event: ClipboardEvent): void {
  const { bench } = editor;
  const { type, clipboardData } = event;
  if (!clipboardData || isTextField(document.activeElement) || isInDialog()) return;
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
    if (type === 'cut') bench.apply(cut);
  }
}
