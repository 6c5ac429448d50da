/** The selection: what it is, where it is, and all that can be set of it. */
import type { VNode } from 'preact';
import { canTilt } from '../../../shared/game/arenas/file/fields';
import type { Vec3 } from '../../../shared/game/view';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Picker } from '../../ui/widgets/fields';
import type { Editor } from '../editor';
import { type Axis, mirror, move, type Path, setField } from '../model/commands';
import { selectedIn } from '../model/draft';
import { pivotOf } from '../model/frames';
import { join } from '../model/track';
import { HERE_KEY, tryFromHere } from '../playing';
import { NumberField, NumbersField } from './fields';
import { PartFields } from './part-fields';
import { namesOf, wordsFor } from './words';

const NONE = -1;

function MirrorRow({ label, run }: { label: string; run(axis: Axis): void }): VNode {
  return (
    <div class="field" role="group" aria-label={label}>
      <span class="grow">{label}</span>
      {(['x', 'z'] as const).map((axis) => (
        <Button key={axis} size="small" label={`${label} along ${axis.toUpperCase()}`} onClick={() => run(axis)}>
          <i class={`axis-${axis}`} />
          {axis.toUpperCase()}
        </Button>
      ))}
    </div>
  );
}

export function PartPanel({ editor }: { editor: Editor }): VNode {
  const { bench, scene } = editor;
  const draft = useStore(bench.draft);
  const { doc, selection } = draft;
  const parts = selectedIn(draft);
  const [first] = parts;
  const pivot = pivotOf(parts);
  const set = (path: Path, value: unknown, run?: string): void => void bench.apply(setField(path, value), run);
  const moveTo = (axis: number, metres: number): void =>
    editor.run(
      parts.length === 1
        ? setField(['position', axis], metres)
        : move([0, 0, 0].with(axis, metres - pivot[axis]) as Vec3),
    );
  const names = namesOf(doc.parts);
  const turn = wordsFor('', 'turn');
  return (
    <div class="stack">
      <Picker
        label="Selected"
        value={parts.length === 1 ? selection[0] : NONE}
        options={[NONE, ...doc.parts.keys()]}
        text={(index) => (index !== NONE ? names[index] : parts.length > 1 ? `${parts.length} parts` : 'Nothing')}
        onChange={(index) => {
          bench.select(index === NONE ? [] : [index]);
          scene.revealSelection();
        }}
      />
      <Button size="small" icon="play" onClick={() => void tryFromHere(editor)}>
        Try from here <kbd aria-hidden="true">{HERE_KEY}</kbd>
      </Button>
      {!first && <p class="empty">Pick a part in the scene, to change it here.</p>}
      {first && (
        <>
          {join(draft) !== draft && (
            <Button tone="teal" size="small" onClick={() => editor.run(join)}>
              Join their ends
            </Button>
          )}
          <NumbersField words={wordsFor('', 'position')} values={pivot} onChange={moveTo} />
          {parts.length === 1 &&
            (canTilt(first.kind) ? (
              <NumbersField
                words={turn}
                values={first.turn}
                onChange={(axis, degrees) => set(['turn', axis], degrees)}
              />
            ) : (
              <NumberField
                words={turn}
                value={first.turn[1]}
                onChange={(degrees) => degrees !== undefined && set(['turn', 1], degrees)}
              />
            ))}
          <PartFields parts={parts} set={set} />
          <MirrorRow label="Mirror" run={(axis) => editor.run(mirror(axis))} />
          <MirrorRow label="Mirror a copy" run={(axis) => editor.mirrorCopy(axis)} />
        </>
      )}
    </div>
  );
}
