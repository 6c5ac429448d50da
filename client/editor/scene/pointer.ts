/**
 * What a mouse or a finger does on the canvas. A click selects, or puts down what is in the hand. A drag works a handle,
 * slides the selection or draws a box, and any other drag is left to the camera.
 */
import { Plane, Raycaster, Vector3 } from 'three';
import type { Part } from '../../../shared/game/arenas/file/doc';
import { Store } from '../../ui/state/store';
import { move } from '../model/commands';
import { type Command, selectedIn, withSelected } from '../model/draft';
import { snap } from '../model/frames';
import { stands } from '../model/joints';
import { ITEMS, place, seated, type Spot } from '../model/palette';
import { numberAlongTrack, snapEnds } from '../model/track';
import type { Workbench } from '../model/workbench';
import type { Tools } from '../tools';
import { bodyOf, type Hit, pick } from './bodies';
import type { Gizmo } from './gizmo';
import type { Area, Pixel, Viewpoint } from './viewpoint';

/** A press that travels further is a drag. */
const CLICK_PX = { mouse: 4, finger: 10 };
const DOWN = new Vector3(0, -1, 0);
const UP = new Vector3(0, 1, 0);

interface Press {
  id: number;
  from: Pixel;
  hit?: Hit;
  does: 'look' | 'slide' | 'box' | 'handle';
  hasMoved: boolean;
}

const pixelOf = ({ clientX, clientY }: PointerEvent): Pixel => ({ x: clientX, y: clientY });

export class Pointer {
  readonly box = new Store<Area | undefined>(undefined);
  private press?: Press;
  /** Whether the button that is down went down on the canvas, and not on the palette. */
  private beganHere = false;

  /** The gizmo listens to the canvas already, and the camera does next. So each hears only what the last has left. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly viewpoint: Viewpoint,
    private readonly gizmo: Gizmo,
    private readonly bench: Workbench,
    private readonly tools: Tools,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.down(event));
    canvas.addEventListener('pointermove', (event) => this.move(event));
    canvas.addEventListener('pointerup', (event) => this.up(event));
    canvas.addEventListener('pointercancel', () => this.cancel());
    canvas.addEventListener('pointerleave', () => tools.inHand.value && bench.rehearse(undefined));
    viewpoint.orbit.connect(canvas);
  }

  get isDragging(): boolean {
    return this.gizmo.controls.dragging || (this.press?.hasMoved === true && this.press.does !== 'look');
  }

  cancel(): void {
    this.press = undefined;
    this.box.set(undefined);
    this.gizmo.letGo();
    this.viewpoint.free();
  }

  /** Where something that is put at a pixel would be: on the ground there, or else on the grid. */
  spotAt(pixel: Pixel, ignored: readonly number[] = [], level = this.tools.level): Spot {
    const { viewpoint, tools } = this;
    const { doc } = this.bench;
    const isGround = (part: Part, index: number): boolean => !stands(part) && !ignored.includes(index);
    const hit = pick(viewpoint.casterAt(pixel), doc, isGround);
    const { x, y, z } = hit?.point ?? this.onLevel(pixel, level);
    const above = new Vector3(snap(x, tools.step), y + 1, snap(z, tools.step));
    const under = hit?.isTop ? pick(new Raycaster(above, DOWN, 0, 2), doc, isGround) : undefined;
    const height = under?.point.y ?? (hit && !hit.isTop ? doc.parts[hit.index].position[1] : y);
    return { position: [above.x, height, above.z], turn: viewpoint.heading, isOnGround: under !== undefined };
  }

  /** Towards the horizon or above it, that is as far as can be made out. */
  private onLevel(pixel: Pixel, level: number): Vector3 {
    const { ray } = this.viewpoint.casterAt(pixel);
    const furthest = 4 * this.viewpoint.distance;
    const metres = Math.min(furthest, ray.distanceToPlane(new Plane(UP, -level)) ?? furthest);
    return ray.at(metres, new Vector3()).setY(level);
  }

  private down(event: PointerEvent): void {
    const { gizmo, viewpoint, bench, tools } = this;
    this.canvas.focus({ preventScroll: true });
    this.beganHere = true;
    // A second finger is the camera's, and so is the first from then on, whatever either has landed on.
    if (!event.isPrimary) return this.cancel();
    if (event.button !== 0) return;
    const from = pixelOf(event);
    const { dragging, mode, axis } = gizmo.controls;
    // three's middle handle moves in the plane of the screen, which would lift a part off its floor.
    const holdsMiddle = dragging && mode === 'translate' && axis === 'XYZ';
    if (holdsMiddle) gizmo.letGo();

    const { selection } = bench.draft.value;
    const hit = pick(viewpoint.casterAt(from), bench.doc);
    const holdsSelection = holdsMiddle || (hit && selection.includes(hit.index) && tools.tool.value === 'move');
    const boxes = event.shiftKey || tools.picksMany.value;
    const free = tools.inHand.value ? 'look' : boxes ? 'box' : holdsSelection ? 'slide' : 'look';
    const does = gizmo.controls.dragging ? 'handle' : free;
    const held = holdsMiddle && { index: selection[0], point: gizmo.standIn.position.clone(), isTop: true };
    this.press = { id: event.pointerId, from, hit: held || hit, does, hasMoved: false };
    if (does !== 'look') viewpoint.hold(event);
  }

  private move(event: PointerEvent): void {
    const { press, bench, tools } = this;
    const to = pixelOf(event);
    if (press?.id !== event.pointerId) {
      const item = tools.inHand.value;
      if (item && (event.buttons === 0 || !this.beganHere)) bench.rehearse(place(ITEMS[item], this.spotAt(to)));
      return;
    }
    const { x, y } = press.from;
    press.hasMoved ||= Math.hypot(to.x - x, to.y - y) > CLICK_PX[event.pointerType === 'mouse' ? 'mouse' : 'finger'];
    if (!press.hasMoved) return;
    if (press.does === 'slide') bench.rehearse(this.slide(press, to));
    if (press.does === 'box') {
      const [width, height] = [Math.abs(to.x - x), Math.abs(to.y - y)];
      this.box.set({ left: Math.min(x, to.x), top: Math.min(y, to.y), width, height });
    }
  }

  private up(event: PointerEvent): void {
    const { press, bench } = this;
    if (event.isPrimary) this.viewpoint.free();
    if (event.pointerType === 'mouse' && !this.beganHere) this.putDown(pixelOf(event), false);
    this.beganHere = false;
    if (press?.id !== event.pointerId) return;
    this.press = undefined;
    if (!press.hasMoved) this.click(press, event);
    else if (press.does === 'slide') bench.apply((draft) => numberAlongTrack(this.slide(press, pixelOf(event))(draft)));
    else if (this.box.value) this.selectWithin(this.box.value);
    this.box.set(undefined);
  }

  private click({ from, hit, does }: Press, { shiftKey, ctrlKey, metaKey }: PointerEvent): void {
    const { bench, tools } = this;
    const part = hit && bench.doc.parts.at(hit.index);
    // The handles reach far, and must not hide the small things near the selection.
    if (does === 'handle' && !(part && stands(part))) return;
    if (tools.inHand.value) {
      this.putDown(from, shiftKey);
    } else if (shiftKey || ctrlKey || metaKey || tools.picksMany.value) {
      if (hit) bench.toggle(hit.index);
    } else {
      bench.select(hit ? [hit.index] : []);
    }
  }

  private putDown(pixel: Pixel, keepsHold: boolean): void {
    const { inHand } = this.tools;
    if (!inHand.value) return;
    this.bench.apply(place(ITEMS[inHand.value], this.spotAt(pixel)));
    if (!keepsHold) inHand.set(undefined);
    this.canvas.focus({ preventScroll: true });
  }

  /** A lone thing that stands on the ground keeps to it. All else stays level. */
  private slide({ from, hit }: Press, to: Pixel): Command {
    const draft = this.bench.draft.value;
    const [first, ...others] = selectedIn(draft);
    // A key may have deleted it since the button went down.
    if (!first) return (same) => same;
    const foot = others.length === 0 && stands(first) && this.viewpoint.project(new Vector3(...first.position));
    if (foot) {
      const pixel = { x: foot.x + to.x - from.x, y: foot.y + to.y - from.y };
      const { position } = this.spotAt(pixel, draft.selection, first.position[1]);
      return (draft) => withSelected(draft, (part) => seated(part, position, draft.doc.parts));
    }
    const { x, z } = this.onLevel(to, hit!.point.y).sub(this.onLevel(from, hit!.point.y));
    const { step } = this.tools;
    return (draft) => snapEnds(move([snap(x, step), 0, snap(z, step)])(draft));
  }

  /** Adds the parts whose middles are in the box. */
  private selectWithin({ left, top, width, height }: Area): void {
    const { doc, selection } = this.bench.draft.value;
    const within = doc.parts.flatMap((part, index) => {
      const at = this.viewpoint.project(bodyOf(part, doc).bounds.getCenter(new Vector3()));
      return at && at.x >= left && at.x <= left + width && at.y >= top && at.y <= top + height ? [index] : [];
    });
    this.bench.select([...new Set([...selection, ...within])]);
  }
}
