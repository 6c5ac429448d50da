/** A dropped model shows in the scene, with what was guessed of it, until the player takes it or leaves it. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { Picker } from '../../ui/widgets/fields';
import type { Editor } from '../editor';
import { type Dropped, type Imported, importFiles, type ImportOptions, UP_AXES } from '../import';
import { add } from '../model/commands';
import { NumberField } from './fields';

export function ImportDialog({ editor, files, onClose }: { editor: Editor; files: Dropped[]; onClose(): void }): VNode {
  const { scene, bench } = editor;
  const [options, setOptions] = useState<ImportOptions>({});
  const [outcome, setOutcome] = useState<Imported | Error>();
  const imported = outcome instanceof Error ? undefined : outcome;
  const said = outcome instanceof Error ? [outcome.message] : (outcome?.notes ?? []);

  useEffect(() => {
    const reading = new AbortController();
    const show = (result: Imported): void => {
      setOutcome(result);
      scene.guest.set(result.doc);
      scene.showWhole(result.doc);
    };
    setOutcome(undefined);
    importFiles(files, options, reading.signal).then(
      show,
      (error: Error) => reading.signal.aborted || setOutcome(error),
    );
    return () => reading.abort();
  }, [files, options]);
  useEffect(
    () => () => {
      if (scene.guest.value) scene.showWhole(bench.doc);
      scene.guest.set(undefined);
    },
    [],
  );

  // This arena has its own starts and gem sites.
  const addGround = (doc: ArenaDoc): void => {
    if (bench.apply(add({ ...doc, parts: doc.parts.filter(({ kind }) => kind === 'model') }))) onClose();
  };
  return (
    <Dialog title="Import a model" onClose={onClose}>
      <div class="stack importing">
        {!outcome && (
          <p role="status">
            Reading it…
            <span class="loading-bar" />
          </p>
        )}
        {outcome instanceof Error && (
          <p class="error" role="alert">
            {outcome.message}
          </p>
        )}
        <ul class="stack notes" aria-label="Notes">
          {imported?.notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
        {said.some((text) => text.includes(' is missing: ')) && <p>Drop what is missing here, or the whole folder.</p>}
        <NumberField
          words={{ label: 'Metres to a unit' }}
          value={options.scale ?? imported?.scale}
          onChange={(scale) => setOptions({ ...options, scale })}
        />
        <Picker
          label="Up axis"
          value={options.up ?? imported?.up ?? UP_AXES[0]}
          options={UP_AXES}
          text={(axis) => axis.toUpperCase()}
          onChange={(up) => setOptions({ ...options, up })}
        />
        <Button
          tone="sunny"
          disabled={!imported}
          onClick={() => void editor.attempt(() => editor.filing.adopt(imported!.doc))}
        >
          Open as a new arena
        </Button>
        <Button disabled={!imported} onClick={() => addGround(imported!.doc)}>
          Add its ground to this one
        </Button>
      </div>
    </Dialog>
  );
}
