/** All that can be added. */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useStore } from '../../ui/state/store';
import { Choice } from '../../ui/widgets/fields';
import type { Editor } from '../editor';
import { type ItemName, PALETTE, type Shelf } from '../model/palette';
import { ItemPicture } from './glyphs';

const NOTES: Record<Shelf, string> = {
  Ground: 'Pick one, and then a place for it.',
  Track: 'Each piece goes on from the yellow arrows.',
  Game: 'One start is enough. The last checkpoint is the finish.',
};

export function PalettePanel({ editor }: { editor: Editor }): VNode {
  const shelf = useStore(editor.shelf);
  const inHand = useStore(editor.tools.inHand);
  const pressed = useRef<Element>(undefined);
  return (
    <div class="stack">
      <Choice
        label="Kind of part"
        look="tabs"
        value={shelf}
        options={Object.keys(PALETTE) as Shelf[]}
        text={String}
        onChange={(next) => editor.shelf.set(next)}
      />
      <div class="palette" role="group" aria-label="Palette">
        {(Object.keys(PALETTE[shelf]) as ItemName[]).map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={shelf === 'Track' ? undefined : name === inHand}
            // A click that comes from a key has no count, and no pointer to put the part down with.
            onClick={({ detail }) => editor.take(name, detail === 0)}
            // A mouse may also drag it into the scene.
            onPointerLeave={({ buttons, pointerType, currentTarget }) => {
              const isDragged = pointerType === 'mouse' && buttons === 1 && currentTarget === pressed.current;
              if (isDragged && name !== inHand) editor.take(name, false);
              pressed.current = undefined;
            }}
            onPointerDown={({ currentTarget }) => (pressed.current = currentTarget)}
          >
            <ItemPicture name={name} />
            {name}
          </button>
        ))}
      </div>
      <p class="note">{NOTES[shelf]}</p>
    </div>
  );
}
