/** The door to the editor. It takes the stage from the game as a replay does, so it can hand over to a game at once. */
import type { Shell } from '../ui/state/shell';
import { Editor } from './editor';
import { filesOf, type Held } from './import';
import { recall } from './memo';
import { EditorScreen } from './ui/screen';
import './ui/editor.css';
import './ui/panels.css';

let editor: Editor | undefined;

/** The entry that the address names, or else the one that was open last. With neither, the player is asked. */
async function resume({ filing, dialog, shell }: Editor): Promise<void> {
  const asked = new URLSearchParams(location.search).get('arena');
  const id = asked ?? recall().last;
  try {
    if (id && (await filing.openEntry(id))) return;
  } catch (error) {
    if (asked) shell.notify((error as Error).message);
  }
  dialog.set({ is: 'open' });
}

/** It opens on `files` if any are given. Throws `NoWebGlError` when the browser cannot draw. */
export async function openEditor(shell: Shell, files?: Held): Promise<void> {
  const isFirst = !editor;
  const opened = (editor ??= new Editor(shell));
  if (isFirst && !files) await resume(opened);
  if (!shell.session.value.backdrop) shell.goHome();
  shell.dialogs.set([]);
  shell.setFeature({
    Screen: () => <EditorScreen editor={opened} />,
    draw: ({ stage, labels }) => {
      labels.clear();
      opened.scene.draw(stage.quality);
      return undefined;
    },
  });
  if (files) await opened.openFiles(filesOf(files));
}
