/** The first-time hint, and all the keys. */
import type { VNode } from 'preact';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import type { Editor } from '../editor';
import { note } from '../memo';
import { Glyph, type GlyphName } from './glyphs';

const CTRL = /Mac|iP/.test(navigator.platform) ? 'Cmd' : 'Ctrl';

const KEYS: Record<string, [keys: string[], does: string][]> = {
  Look: [
    [['Drag'], 'Circle'],
    [['Right drag'], 'Slide (or two fingers)'],
    [['Wheel', '+', '-'], 'Zoom (or pinch)'],
    [['I', 'J', 'K', 'L'], 'Circle'],
    [['Arrows'], 'Slide, with nothing selected'],
    [['F'], 'Show the selection, or all'],
  ],
  Select: [
    [['Click'], 'One part'],
    [['Shift click'], 'One more, or one less'],
    [['Shift drag', 'B'], 'All in a box'],
    [[',', '.'], 'The part before, or the next'],
    [[`${CTRL} A`], 'All'],
    [['Esc'], 'None'],
  ],
  Change: [
    [['A', 'Enter'], 'Go to the palette, or to the fields'],
    [['W', 'E', 'R'], 'Move, turn or resize'],
    [['Arrows', 'PgUp', 'PgDn'], 'One step; Shift for six'],
    [['G'], 'Snap to the grid, or not'],
    [['M', 'Shift M'], 'Mirror, or mirror a copy'],
    [[`${CTRL} D`, 'Delete'], 'Duplicate, or delete'],
    [[`${CTRL} C`, 'X', 'V'], 'Copy, cut and paste'],
  ],
  Keep: [
    [[`${CTRL} Z`, `${CTRL} Y`], 'Undo and redo'],
    [['T'], 'Try it, and come back'],
    [['H'], 'Try from the selection, or the view'],
    [['C'], 'Check it'],
    [[`${CTRL} S`], 'Download it'],
    [[`${CTRL} O`], 'New or open'],
    [['Drop a file'], 'Open an arena or a glTF model'],
  ],
};

/** A finger cannot hover over a button to learn what it does. */
const BUTTONS: [GlyphName, string][] = [
  ['move', 'Move the selection'],
  ['turn', 'Turn it'],
  ['resize', 'Resize it'],
  ['many', 'Select many, by taps or a box'],
  ['grid', 'Snap to the grid, or not'],
  ['focus', 'Show the selection, or all'],
  ['duplicate', 'Duplicate'],
  ['delete', 'Delete'],
];

export function HelpDialog({ editor, onClose }: { editor: Editor; onClose(): void }): VNode {
  return (
    <Dialog title="Editor help" width="wide" onClose={onClose}>
      <div class="columns">
        {editor.shell.device.value === 'touch' && (
          <section class="well stack">
            <h3>Buttons</h3>
            {BUTTONS.map(([glyph, does]) => (
              <p key={glyph} class="key-line">
                <span class="grow">{does}</span>
                <Glyph name={glyph} />
              </p>
            ))}
          </section>
        )}
        {Object.entries(KEYS).map(([title, lines]) => (
          <section key={title} class="well stack">
            <h3>{title}</h3>
            {lines.map(([keys, does]) => (
              <p key={String(keys)} class="key-line">
                <span class="grow">{does}</span>
                {keys.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}

export function Hint({ editor }: { editor: Editor }): VNode | null {
  const isFinger = useStore(editor.shell.device) === 'touch';
  const inHand = useStore(editor.tools.inHand);
  const showsHint = useStore(editor.showsHint);
  const hasParts = useStore(editor.bench.draft).doc.parts.length > 0;
  const click = isFinger ? 'Tap' : 'Click';
  if (inHand) {
    return (
      <p class="banner passing" role="status">
        {click} to put down the {inHand === 'Gems' ? 'gem site' : inHand.toLowerCase()}.
        {!isFinger && ' Hold Shift for more, or press Esc.'}
      </p>
    );
  }
  if (!showsHint) return hasParts ? null : <p class="banner passing">Begin with a floor, or a piece of track.</p>;
  const dismiss = (): void => {
    editor.showsHint.set(false);
    note({ hasSeenHint: true });
    editor.scene.canvas.focus();
  };
  return (
    <section class="card banner hint" aria-label="How to build">
      <ol>
        <li>
          <b>Add</b> parts from the palette. {click} one in the scene to change it.
        </li>
        <li>
          <b>Drag</b> to look around.{' '}
          {isFinger ? 'Two fingers slide and zoom.' : 'Right-drag slides, and the wheel zooms.'}
        </li>
        <li>
          <b>Try</b> it at any time, and <b>Host</b> it for friends. Your work is saved as you go.
        </li>
      </ol>
      <Button tone="sunny" size="small" onClick={dismiss}>
        Got it
      </Button>
    </section>
  );
}
