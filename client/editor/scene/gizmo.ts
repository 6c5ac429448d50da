/** three's handles for moving, turning and resizing. They work a stand-in, whose motion is then given to the selection. */
import { type Camera, Color, Mesh, Object3D, Quaternion } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import { canTilt } from '../../../shared/game/arenas/file/fields';
import { rotationOf } from '../../../shared/game/arenas/file/turns';
import { minus } from '../../../shared/game/arenas/file/vectors';
import type { Quat, Vec3 } from '../../../shared/game/view';
import { rgb } from '../../render/colour';
import { move, resize, turn } from '../model/commands';
import { type Command, selectedIn } from '../model/draft';
import { pivotOf, snap } from '../model/frames';
import { numberAlongTrack, snapEnds } from '../model/track';
import type { Workbench } from '../model/workbench';
import { STEP, type Tool, type Tools } from '../tools';

const MODES = { move: 'translate', turn: 'rotate', resize: 'scale' } as const satisfies Record<Tool, string>;
const LEAST_FACTOR = 0.02;
const FATTER = 0.009;

const colour = (css: string): Color => new Color().setRGB(...rgb(css));

/** three's shafts and rings are as thin as a hair, which is lost on a chequered floor. */
function fatten(handle: Object3D): void {
  if (!(handle instanceof Mesh) || !['CylinderGeometry', 'TorusGeometry'].includes(handle.geometry.type)) return;
  const { position, normal } = handle.geometry.attributes;
  for (let at = 0; at < position.array.length; at++) position.array[at] += FATTER * normal.array[at];
}

export class Gizmo {
  readonly controls: TransformControls;
  readonly standIn = new Object3D();
  private from = { pivot: [0, 0, 0] as Vec3, rotation: new Quaternion() };

  constructor(
    camera: Camera,
    canvas: HTMLCanvasElement,
    private readonly bench: Workbench,
    private readonly tools: Tools,
    onChange: () => void,
  ) {
    const controls = (this.controls = new TransformControls(camera, canvas));
    Object.assign(controls, { showXY: false, showYZ: false, showE: false, showXYZE: false });
    controls.setColors(colour('#ff2d55'), colour('#057a2c'), colour('#1f6bff'), colour('#ffc93c'));
    controls.getHelper().traverse(fatten);
    // three needs the stand-in to have a parent, and a finger gives it no frame in which to turn its plane to an axis.
    new Object3D().add(this.standIn);
    controls.addEventListener('axis-changed', () => controls.getHelper().updateMatrixWorld());
    controls.addEventListener('change', onChange);
    controls.addEventListener('objectChange', () => bench.rehearse(this.command()));
    controls.addEventListener('mouseUp', () => {
      if (bench.preview.value) bench.apply((draft) => numberAlongTrack(this.command()(draft)));
    });
    controls.addEventListener('dragging-changed', () => this.follow());
    for (const store of [bench.draft, bench.preview, tools.tool, tools.hasGrid, tools.inHand])
      store.watch(() => this.follow());
  }

  /** Gives up a drag, and leaves things as they were. */
  letGo(): void {
    this.bench.rehearse(undefined);
    this.controls.pointerUp(null);
  }

  private follow(): void {
    const { controls, standIn, tools, bench } = this;
    if (controls.dragging) return;
    const picked = selectedIn(bench.shown);
    const tool = tools.tool.value;
    if (picked.length === 0 || tools.inHand.value) return void controls.detach();

    const ownAxes = tool === 'resize' && picked.length === 1;
    this.from = { pivot: pivotOf(picked), rotation: new Quaternion(...(ownAxes ? rotationOf(picked[0].turn) : [])) };
    standIn.position.fromArray(this.from.pivot);
    standIn.quaternion.copy(this.from.rotation);
    standIn.scale.setScalar(1);
    const tilts = tool !== 'turn' || picked.every(({ kind }) => canTilt(kind));
    const rotationSnap = tools.hasGrid.value ? (STEP.degrees * Math.PI) / 180 : null;
    Object.assign(controls, { mode: MODES[tool], showX: tilts, showZ: tilts, rotationSnap });
    controls.attach(standIn).getHelper().updateMatrixWorld();
  }

  private command(): Command {
    const { standIn, tools, from } = this;
    if (tools.tool.value === 'turn') return turn(standIn.quaternion.toArray() as Quat, from.pivot);
    if (tools.tool.value === 'resize') {
      const factors = standIn.scale.toArray().map((factor) => Math.max(LEAST_FACTOR, factor)) as Vec3;
      return resize(factors, from.pivot, tools.step);
    }
    const by = minus(standIn.position.toArray(), from.pivot).map((metres) => snap(metres, tools.step)) as Vec3;
    return (draft) => snapEnds(move(by)(draft));
  }
}
