/** The ways out of the editor and into a game: a trial, which comes back, and a room, which does not. */
import { render } from 'preact';
import { hostRoom, playAlone } from '../arenas/play';
import { actionFor } from '../input/bindings';
import { Button } from '../ui/widgets/button';
import type { Editor } from './editor';
import { letterOf } from './keys/letters';

export const TRY_KEY = 'T';

export function tryOut(editor: Editor): Promise<void> {
  const { shell, bench } = editor;
  const feature = shell.feature.value;
  return editor.attempt(async () => {
    await playAlone(shell, bench.doc, { mode: editor.mode, bots: editor.bots.value });
    shell.setFeature(undefined);

    const trial = new AbortController();
    const { signal } = trial;
    const onKey = (event: KeyboardEvent): void => {
      const isTaken = actionFor(shell.preferences.value.bindings, event.code) || event.ctrlKey || event.metaKey;
      const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
      if (letterOf(event) === TRY_KEY && !isTaken && !isTyping && !event.repeat) shell.goHome();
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
    await hostRoom(editor.shell, editor.bench.doc, editor.mode);
    leave(editor);
  });
}

export function leave({ shell }: Editor): void {
  shell.setFeature(undefined);
  const url = new URL(location.href);
  for (const name of ['view', 'arena']) url.searchParams.delete(name);
  history.replaceState(history.state, '', url);
}
