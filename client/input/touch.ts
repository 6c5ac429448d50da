/**
 * A thumb on the left half of the arena becomes a stick, centred wherever it lands, so it needs no looking for.
 * Any other finger drags the camera.
 */
import { CENTRED, shapeStick, type Stick } from './stick';

export const STICK_REACH_PX = 52;
const DEAD_ZONE = 0.12;

/** Where to draw the stick: its base on the page, and its knob from the base. */
export interface StickPose {
  baseX: number;
  baseY: number;
  knobX: number;
  knobY: number;
}

export interface TouchListener {
  enabled(): boolean;
  onStick(pose: StickPose | undefined): void;
  onLook(dxPx: number, dyPx: number): void;
}

/** A thumb that goes beyond reach pulls the base along, so that turning back never takes a long swipe. */
export function dragStick({ baseX, baseY }: StickPose, x: number, y: number): StickPose {
  const within = Math.min(1, STICK_REACH_PX / Math.hypot(x - baseX, y - baseY));
  const knobX = (x - baseX) * within;
  const knobY = (y - baseY) * within;
  return { baseX: x - knobX, baseY: y - knobY, knobX, knobY };
}

export class Touch {
  private thumb?: { id: number; pose: StickPose };
  private finger?: { id: number; x: number; y: number };

  constructor(
    surface: HTMLElement,
    private readonly listener: TouchListener,
  ) {
    surface.addEventListener('pointerdown', (event) => this.press(event));
    // On the window, since a dialog makes the arena inert under a thumb that is still down.
    window.addEventListener('pointermove', (event) => this.move(event));
    window.addEventListener('pointerup', (event) => this.lift(event));
    window.addEventListener('pointercancel', (event) => this.lift(event));
  }

  get stick(): Stick {
    if (!this.thumb || !this.listener.enabled()) return CENTRED;
    const { knobX, knobY } = this.thumb.pose;
    return shapeStick(knobX / STICK_REACH_PX, -knobY / STICK_REACH_PX, DEAD_ZONE);
  }

  release(): void {
    this.thumb = this.finger = undefined;
    this.listener.onStick(undefined);
  }

  private press(event: PointerEvent): void {
    if (event.pointerType === 'mouse' || !this.listener.enabled()) return;
    // Or the browser would follow a tap with a pretended mouse click.
    event.preventDefault();
    const { pointerId: id, clientX: x, clientY: y } = event;
    if (!this.thumb && x < window.innerWidth / 2) {
      this.thumb = { id, pose: { baseX: x, baseY: y, knobX: 0, knobY: 0 } };
      this.listener.onStick(this.thumb.pose);
    } else {
      this.finger ??= { id, x, y };
    }
  }

  private move({ pointerId: id, clientX: x, clientY: y }: PointerEvent): void {
    if (id === this.thumb?.id) {
      this.thumb.pose = dragStick(this.thumb.pose, x, y);
      this.listener.onStick(this.thumb.pose);
    } else if (id === this.finger?.id) {
      if (this.listener.enabled()) this.listener.onLook(x - this.finger.x, y - this.finger.y);
      this.finger = { id, x, y };
    }
  }

  private lift({ pointerId }: PointerEvent): void {
    if (pointerId === this.finger?.id) this.finger = undefined;
    if (pointerId !== this.thumb?.id) return;
    this.thumb = undefined;
    this.listener.onStick(undefined);
  }
}
