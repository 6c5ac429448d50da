/** The ways out of the editor and into a game: a trial, which comes back, and a room, which does not. */
import { render } from 'preact';
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { modesOf } from '../../shared/game/arenas/file/modes';
import { openRoom, playableOf, playAlone } from '../arenas/play';
import { actionFor } from '../input/bindings';
import { Button } from '../ui/widgets/button';
import { MODE_WORDS } from '../ui/words';
import type { Editor } from './editor';
import { letterOf } from './keys/letters';
import { droppedIn } from './model/drop-in';
import { finished } from './model/finish';

export const TRY_KEY = 'T';
export const HERE_KEY = 'H';

const wholeOf = ({ bench, mode }: Editor): ArenaDoc => (mode === 'race' ? finished(bench.doc) : bench.doc);

/** The game makes up whatever a mode lacks, which would otherwise be a riddle. */
function tellOfLacks({ shell, mode }: Editor, doc: ArenaDoc): void {
  const lacks = modesOf(doc).lacks[mode];
  if (lacks) shell.notify(`${MODE_WORDS[mode].name} still needs ${lacks}.`);
}

export async function tryFromHere(editor: Editor): Promise<void> {
  const doc = droppedIn(editor.bench.draft.value, editor.mode, editor.scene.middle);
  if (doc) await tryOut(editor, doc);
  else editor.shell.notify('There is no floor yet for a marble to stand on.');
}

export function tryOut(editor: Editor, doc = wholeOf(editor)): Promise<void> {
  const { shell } = editor;
  const feature = shell.feature.value;
  return editor.attempt(async () => {
    await playAlone(shell, doc, { mode: editor.mode, bots: editor.bots.value });
    tellOfLacks(editor, doc);
    shell.setFeature(undefined);

    const trial = new AbortController();
    const { signal } = trial;
    const onKey = (event: KeyboardEvent): void => {
      const isTaken = actionFor(shell.preferences.value.bindings, event.code) || event.ctrlKey || event.metaKey;
      const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
      if ([TRY_KEY, HERE_KEY].includes(letterOf(event)) && !isTaken && !isTyping && !event.repeat) shell.goHome();
    };
    window.addEventListener('keydown', onKey, { signal });

    const corner = document.body.appendChild(document.createElement('div'));
    corner.className = 'back-to-editor';
    render(
      <Button tone="sunny" icon="brush" onClick={() => shell.goHome()}>
        Back to editor <kbd aria-hidden="true">{TRY_KEY}</kbd>
      </Button>,
      corner,
    );

    // Every way of leaving the game leads back, the menu's too.
    const stop = shell.session.watch((session) => {
      if (session.solo && !session.backdrop) return;
      stop();
      trial.abort();
      render(null, corner);
      corner.remove();
      if (session.backdrop) shell.setFeature(feature);
    });
  });
}

export function host(editor: Editor): Promise<void> {
  return editor.attempt(async () => {
    const doc = wholeOf(editor);
    const stored = doc === editor.bench.doc ? await editor.filing.stored() : undefined;
    await openRoom(editor.shell, stored ?? playableOf(doc), editor.mode);
    tellOfLacks(editor, doc);
    leave(editor);
  });
}

export function leave({ shell, checker }: Editor): void {
  checker.stop();
  shell.setFeature(undefined);
  const url = new URL(location.href);
  for (const name of ['view', 'arena']) url.searchParams.delete(name);
  history.replaceState(history.state, '', url);
}
