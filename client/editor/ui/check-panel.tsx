/** The check's progress, and then what it found. Each finding has the number of its pin in the scene. */
import type { VNode } from 'preact';
import { Vector3 } from 'three';
import type { CheckResult } from '../../../shared/game/arenas/file/check';
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { MODES } from '../../../shared/game/setup';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Icon } from '../../ui/widgets/icon';
import { MODE_WORDS } from '../../ui/words';
import { verdictOn } from '../check/checker';
import type { Editor } from '../editor';
import { Medals } from './arena-panel';

export type Warning = CheckResult['warnings'][number];

/** Selects the part that it is about, if that is still as it was, and brings it into view. */
export function showWarning({ bench, scene, panel }: Editor, { part, position }: Warning, of: ArenaDoc): void {
  const index = part === undefined ? -1 : bench.doc.parts.indexOf(of.parts[part]);
  if (index >= 0) bench.select([index]);
  if (position) scene.viewpoint.reveal(new Vector3(...position));
  panel.set('Check');
}

function Findings({ editor, result, of }: { editor: Editor; result: CheckResult; of: ArenaDoc }): VNode {
  const { doc } = useStore(editor.bench.draft);
  const { warnings, modes, medals } = result;
  return (
    <>
      <p role="status">
        <b>{verdictOn(result)}</b>
        {warnings.length > 0 && ' You can play it all the same.'}
        {doc.parts !== of.parts && <small>It has changed since. Check it again.</small>}
      </p>
      <ol class="findings" aria-label="Warnings">
        {warnings.map((warning, index) => (
          <li key={index}>
            <button type="button" onClick={() => showWarning(editor, warning, of)}>
              <b class="pin">{index + 1}</b>
              {warning.message}
            </button>
          </li>
        ))}
      </ol>
      {medals && <Medals medals={medals} />}
      <ul class="stack" aria-label="Modes">
        {MODES.map((mode) => (
          <li key={mode} class={`row mode-line ${modes.lacks[mode] ? 'lacking' : mode}`}>
            <Icon name={mode} />
            <span>
              {MODE_WORDS[mode].name}{' '}
              <small>{modes.lacks[mode] ? `needs ${modes.lacks[mode]}` : 'has its parts'}</small>
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}

export function CheckPanel({ editor }: { editor: Editor }): VNode {
  const state = useStore(editor.checker.state);
  const isRunning = state.is === 'running';
  return (
    <div class="stack">
      {state.is === 'idle' && (
        <p>Bots play your arena, and mark whatever goes wrong. On a course, they also set the medal times.</p>
      )}
      {state.is === 'failed' && (
        <p class="error" role="alert">
          The check could not be run. Check the connection, and try again.
        </p>
      )}
      {isRunning && (
        <label class="stack">
          {state.progress.doing}
          <progress value={state.progress.share} />
        </label>
      )}
      {state.is === 'done' && <Findings editor={editor} {...state} />}
      <Button
        size="small"
        icon={isRunning ? 'stop' : 'bot'}
        onClick={() => (isRunning ? editor.checker.stop() : editor.check())}
      >
        {isRunning ? 'Stop' : state.is === 'done' ? 'Check again' : 'Let the bots play'}
      </Button>
    </div>
  );
}
