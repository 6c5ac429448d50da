/** The three-dimensional half of the editor, put together. */
import { Vector3 } from 'three';
import { type ArenaDoc, isPiece } from '../../../shared/game/arenas/file/doc';
import type { Quality } from '../../render/stage-types';
import { Store } from '../../ui/state/store';
import { isInDialog } from '../keys/focus';
import { selectedIn } from '../model/draft';
import { pivotOf } from '../model/frames';
import { exitOf } from '../model/joints';
import type { Spot } from '../model/palette';
import type { Workbench } from '../model/workbench';
import type { Tools } from '../tools';
import { boundsOf, boxesOf } from './bodies';
import { Gizmo } from './gizmo';
import { Picture } from './picture';
import { Pointer } from './pointer';
import { Viewpoint } from './viewpoint';

/** The size of the handles. */
const HANDLE = { mouse: 1.1, finger: 1.25 };
/** The least radius that is shown, in metres, which leaves room to build on. */
const ROOM = { part: 8, arena: 18, course: 30 };

export class Scene {
  readonly canvas = document.createElement('canvas');
  readonly viewpoint: Viewpoint;
  readonly pointer: Pointer;
  /** Counts the pictures drawn, for whatever must keep up with the camera. */
  readonly pictures = new Store(0);
  /** Shown in place of the draft, as a model is before it is taken. */
  readonly guest = new Store<ArenaDoc | undefined>(undefined);
  private readonly picture: Picture;
  private readonly gizmo: Gizmo;
  private whole?: ArenaDoc;

  /** Throws `NoWebGlError` when the browser cannot draw. */
  constructor(
    private readonly bench: Workbench,
    private readonly tools: Tools,
  ) {
    const { canvas } = this;
    Object.assign(canvas, { tabIndex: 0, role: 'application', ariaLabel: 'The arena being built' });
    // The camera and the handles report changes while they are still being set up.
    const invalidate = (): void => this.picture?.invalidate();
    this.viewpoint = new Viewpoint(canvas, invalidate);
    this.gizmo = new Gizmo(this.viewpoint.camera, canvas, bench, tools, invalidate);
    this.pointer = new Pointer(canvas, this.viewpoint, this.gizmo, bench, tools);
    this.picture = new Picture(canvas, this.viewpoint, [this.gizmo.controls.getHelper()]);
    this.gizmo.controls.size = HANDLE[matchMedia('(pointer: coarse)').matches ? 'finger' : 'mouse'];
    bench.draft.watch((draft) => {
      if (draft.selection.length > 0) tools.level = pivotOf(selectedIn(draft))[1];
    });
    for (const store of [bench.draft, bench.preview, tools.hasGrid, this.guest]) store.watch(invalidate);
  }

  /** Of the view: on the ground there, or else on the grid. */
  get middle(): Spot {
    return this.pointer.spotAt(this.viewpoint.middle);
  }

  /** Call it once the canvas is in the page, and the function returned as it leaves. */
  appear(clearing: Element): () => void {
    const sizes = new ResizeObserver(() => this.picture.invalidate());
    sizes.observe((this.viewpoint.clearing = clearing));
    if (!isInDialog()) this.canvas.focus({ preventScroll: true });
    return () => {
      sizes.disconnect();
      this.pointer.cancel();
      this.picture.release();
    };
  }

  draw(quality: Quality): void {
    const { bench, tools, guest } = this;
    if (this.whole && this.canvas.isConnected) this.frameWhole(this.whole);
    const draft = guest.value ? { doc: guest.value, selection: [] } : bench.shown;
    const isPassing = bench.preview.value !== undefined;
    const sight = { draft, isPassing, level: tools.level, hasGrid: tools.hasGrid.value };
    if (this.picture.draw(quality, sight)) this.pictures.set(this.pictures.value + 1);
  }

  /** With the next picture, by when the panels have their sizes. */
  showWhole(doc: ArenaDoc): void {
    this.whole = doc;
    this.tools.level = doc.parts.find(({ kind }) => kind === 'start')?.position[1] ?? 0;
  }

  /** Or everything, if nothing is selected. */
  showSelection(): void {
    const draft = this.bench.draft.value;
    this.viewpoint.frame(
      boxesOf(draft.selection.length > 0 ? selectedIn(draft) : draft.doc.parts, draft.doc),
      ROOM.part,
    );
  }

  revealSelection(): void {
    const draft = this.bench.draft.value;
    const picked = selectedIn(draft);
    if (picked.length > 0) this.viewpoint.reveal(boundsOf(picked, draft.doc).getCenter(new Vector3()));
    if (picked.length === 1 && isPiece(picked[0])) this.viewpoint.reveal(new Vector3(...exitOf(picked[0]).position));
  }

  private frameWhole(doc: ArenaDoc): void {
    this.whole = undefined;
    this.viewpoint.frame(boxesOf(doc.parts, doc), doc.parts.some(isPiece) ? ROOM.course : ROOM.arena, true);
    this.picture.invalidate();
  }
}
