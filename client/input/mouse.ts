/**
 * A click on the arena captures the mouse, which then turns the camera; its buttons use the power-up and jump.
 * Where the browser will not capture it, dragging turns the camera instead.
 */
import { SpikeFilter } from './spike-filter';

export interface MouseListener {
  enabled(): boolean;
  onLook(dxPx: number, dyPx: number): void;
  onChange(): void;
  /** `byPlayer` when it was the player who took the mouse back, with Esc or by leaving the window. */
  onCapture(captured: boolean, byPlayer: boolean): void;
}

export class Mouse {
  use = false;
  jump = false;
  /** Free only for the sake of a menu. */
  lent = false;
  private dragging = false;
  private readonly spikes = new SpikeFilter();

  constructor(
    private readonly surface: HTMLElement,
    private readonly listener: MouseListener,
  ) {
    surface.addEventListener('mousedown', (event) => this.press(event));
    surface.addEventListener('contextmenu', (event) => event.preventDefault());
    window.addEventListener('mouseup', (event) => this.lift(event));
    window.addEventListener('mousemove', (event) => this.move(event));
    document.addEventListener('pointerlockchange', () => listener.onCapture(this.captured, !this.lent));
  }

  get captured(): boolean {
    return document.pointerLockElement === this.surface;
  }

  /** Frees the cursor for a menu. */
  lend(): void {
    if (!this.captured) return;
    this.lent = true;
    document.exitPointerLock();
  }

  /** Captures it again, if it was only lent. */
  reclaim(): void {
    if (this.lent) void this.capture();
  }

  release(): void {
    this.use = this.jump = this.dragging = false;
  }

  private async capture(): Promise<void> {
    this.lent = false;
    try {
      await this.surface.requestPointerLock();
    } catch {
      // Not offered, or asked for too soon after Esc. Dragging still works.
    }
  }

  private press(event: MouseEvent): void {
    if (!this.listener.enabled()) return;
    if (this.captured) return this.setButton(event.button, true);
    this.dragging = true;
    if (event.button === 0) void this.capture();
  }

  private lift(event: MouseEvent): void {
    this.dragging = false;
    if (this.use || this.jump) this.setButton(event.button, false);
  }

  private setButton(button: number, down: boolean): void {
    if (button === 0) this.use = down;
    if (button === 2) this.jump = down;
    this.listener.onChange();
  }

  private move({ movementX, movementY }: MouseEvent): void {
    if (!this.captured && !this.dragging) return;
    if (this.spikes.accepts(movementX, movementY)) this.listener.onLook(movementX, movementY);
  }
}
