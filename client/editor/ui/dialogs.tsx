/** Whichever of the editor's dialogs is open. */
import type { VNode } from 'preact';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import type { Editor } from '../editor';
import { HelpDialog } from './help';
import { ImportDialog } from './import-dialog';
import { OpenDialog } from './open-dialog';

function Unsaved({ editor, answer }: { editor: Editor; answer(mayDiscard: boolean): void }): VNode {
  const download = (): void => {
    editor.filing.download();
    answer(true);
  };
  return (
    <Dialog title="Not saved" onClose={() => answer(false)}>
      <div class="message">
        <p role="alert">The browser could not store your changes to “{editor.bench.doc.name}”.</p>
        <div class="row">
          <Button tone="sunny" icon="download" onClick={download}>
            Download it first
          </Button>
          <Button tone="coral" onClick={() => answer(true)}>
            Discard them
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

export function Dialogs({ editor }: { editor: Editor }): VNode | null {
  const dialog = useStore(editor.dialog);
  const close = (): void => editor.dialog.set(undefined);
  switch (dialog?.is) {
    case undefined:
      return null;
    case 'open':
      return <OpenDialog editor={editor} onClose={close} />;
    case 'help':
      return <HelpDialog editor={editor} onClose={close} />;
    case 'import':
      return <ImportDialog key={dialog.files} editor={editor} files={dialog.files} onClose={close} />;
    case 'unsaved': {
      const answer = (mayDiscard: boolean): void => {
        close();
        dialog.answer(mayDiscard);
      };
      return <Unsaved editor={editor} answer={answer} />;
    }
    case 'trouble':
      return (
        <Dialog title="That did not work" onClose={close}>
          <div class="message">
            <p role="alert">{dialog.text}</p>
            <Button tone="sunny" onClick={close}>
              Back to the editor
            </Button>
          </div>
        </Dialog>
      );
  }
}
