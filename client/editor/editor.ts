/** The editor's state, which lasts as long as the page does. So a trial comes back to just what it left. */
import { type ArenaDoc, isPiece } from '../../shared/game/arenas/file/doc';
import type { Mode } from '../../shared/game/setup';
import type { Shell } from '../ui/state/shell';
import { Store } from '../ui/state/store';
import { Checker, verdictOn } from './check/checker';
import { Filing } from './filing';
import { type Dropped, isModel } from './import';
import { recall } from './memo';
import { likelyMode, newArena } from './model/beginnings';
import { type Axis, mirrorCopy } from './model/commands';
import { type Command, selectedIn } from './model/draft';
import { frameOn, stands } from './model/joints';
import { extend, type ItemName, ITEMS, place, type Shelf } from './model/palette';
import { tipOf } from './model/track';
import { Workbench } from './model/workbench';
import { Scene } from './scene/scene';
import { Tools } from './tools';

export type Panel = 'Add' | 'Part' | 'Arena' | 'Check';

export type EditorDialog =
  | { is: 'open' | 'help' }
  | { is: 'trouble'; text: string }
  | { is: 'import'; files: Dropped[] }
  | { is: 'unsaved'; answer(mayDiscard: boolean): void };

/** How far along the selected piece the keyboard puts a thing. */
const ON_PIECE = 0.5;

export class Editor {
  readonly bench: Workbench;
  readonly tools = new Tools();
  readonly scene: Scene;
  readonly checker: Checker;
  readonly filing: Filing;
  readonly dialog = new Store<EditorDialog | undefined>(undefined);
  /** On a small screen, none may be open. A large one always shows the palette, and one other. */
  readonly panel = new Store<Panel | undefined>('Add');
  readonly shelf = new Store<Shelf>('Ground');
  readonly showsHint = new Store(!recall().hasSeenHint);
  /** Until the player picks one, the mode follows what they build. */
  readonly pickedMode = new Store<Mode | undefined>(undefined);
  readonly bots = new Store(3);

  /** Throws `NoWebGlError` when the browser cannot draw. */
  constructor(readonly shell: Shell) {
    const notify = (text: string): void => shell.notify(text);
    this.bench = new Workbench(newArena(), notify);
    this.scene = new Scene(this.bench, this.tools);
    this.checker = new Checker(this.bench);
    this.filing = new Filing(this.bench, {
      notify,
      onOpen: (doc) => this.onOpen(doc),
      mayDiscard: () => new Promise((answer) => this.dialog.set({ is: 'unsaved', answer })),
    });
    this.tools.inHand.watch(() => this.bench.rehearse(undefined));
    this.checker.state.watch((state) => {
      if (state.is === 'done' && this.panel.value !== 'Check') notify(`Checked. ${verdictOn(state.result)}`);
    });
    this.scene.showWhole(this.bench.doc);
  }

  get mode(): Mode {
    return this.pickedMode.value ?? likelyMode(this.bench.doc);
  }

  /** For a command whose result may lie out of sight. */
  run(command: Command, run?: string): void {
    if (this.bench.apply(command, run)) this.scene.revealSelection();
  }

  mirrorCopy(axis: Axis): void {
    const command = mirrorCopy(axis);
    const draft = this.bench.draft.value;
    if (draft.selection.length === 0 || command(draft) !== draft) return this.run(command);
    this.shell.notify(`A mirrored copy goes across the ${axis === 'x' ? 'blue' : 'red'} line, and is there already.`);
  }

  /** Track is laid at once. Anything else goes into the hand, or with `atOnce` straight to the middle of the view. */
  take(name: ItemName, atOnce: boolean): void {
    const { tools, scene, bench } = this;
    const item = ITEMS[name];
    if (!atOnce && !isPiece(item)) return tools.inHand.set(tools.inHand.value === name ? undefined : name);
    tools.inHand.set(undefined);
    const { middle } = scene;
    if (isPiece(item)) return this.run(extend(item, middle));
    const piece = stands(item) && selectedIn(bench.draft.value).some(isPiece) && tipOf(bench.draft.value);
    this.run(place(item, piece ? { ...frameOn(piece, ON_PIECE), isOnGround: true } : middle));
  }

  check(): void {
    this.panel.set('Check');
    this.checker.start();
  }

  /** Shows what went wrong, if anything does. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.dialog.set({ is: 'trouble', text: (error as Error).message });
    }
  }

  openFiles(dropped: Promise<Dropped[]>): Promise<void> {
    return this.attempt(async () => {
      const files = await dropped;
      if (files.some(({ path }) => isModel(path))) return this.dialog.set({ is: 'import', files });
      if (files.length === 0) throw new Error('There are no files in that folder.');
      const arenas = files.filter(({ path }) => /\.arena$/i.test(path));
      const open = this.dialog.value;
      // It may be the .bin that the model was said to lack.
      if (open?.is === 'import' && arenas.length === 0)
        return this.dialog.set({ ...open, files: [...open.files, ...files] });
      // Each joins the library, and the last stays open.
      for (const { file } of arenas.length > 0 ? arenas : files.slice(0, 1)) await this.filing.openFile(file);
    });
  }

  private onOpen(doc: ArenaDoc): void {
    this.dialog.set(undefined);
    this.checker.stop();
    this.tools.inHand.set(undefined);
    this.pickedMode.set(undefined);
    this.panel.set('Add');
    this.shelf.set(likelyMode(doc) === 'race' ? 'Track' : 'Ground');
    this.scene.showWhole(doc);
  }
}
