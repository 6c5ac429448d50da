/**
 * Keyboard, mouse, gamepad and touch, blended into one `MarbleInput` and one camera. All of them work at once.
 * Input leaves from the event that changed it, so slow drawing adds no delay.
 */
import { encodeInput, NEUTRAL_INPUT, type MarbleInput } from '../../shared/game/input';
import type { Vec3 } from '../../shared/game/view';
import { sameBytes } from '../../shared/netcode/core/bytes';
import type { Action, Bindings } from './bindings';
import { CameraRig, type Lead } from './camera-rig';
import { watchGamepads } from './gamepad/gamepads';
import type { PadButton } from './gamepad/layout';
import { IDLE_PAD, type PadState } from './gamepad/pad';
import { Keyboard } from './keyboard';
import { Mouse } from './mouse';
import { isCentred, shapeStick, type Stick } from './stick';
import { Touch, type StickPose } from './touch';

export type Device = 'keyboard' | 'gamepad' | 'touch';

/** The actions that last for as long as their button is down. */
export type HeldAction = Extract<Action, 'jump' | 'use' | 'checkpoint'>;

export interface ControlSettings {
  bindings: Bindings;
  /** Multiplies every way of turning the camera. */
  sensitivity: number;
  invertX: boolean;
  invertY: boolean;
  /** Whether the camera swings round behind the marble. `auto` does so unless the mouse is captured. */
  follow: 'auto' | 'always' | 'never';
}

export interface ControlsListener {
  settings(): ControlSettings;
  onInput(input: MarbleInput): void;
  onDevice(device: Device): void;
  onStick(pose: StickPose | undefined): void;
  onCapture(captured: boolean, byPlayer: boolean): void;
  onMenu(): void;
  /** The shortcut for starting a round, which needs no cursor. */
  onStart(): void;
  onRestart(): void;
  /** A tap of left or right, which spectators use to change marble. */
  onStep(step: -1 | 1): void;
  /** A gamepad button, while the controls are not enabled. */
  onMenuButton(button: PadButton): void;
}

const MOUSE_RADIANS_PER_PX = 0.0028;
const TOUCH_RADIANS_PER_PX = 0.007;
const TURN_RADIANS_PER_SECOND = 2.6;
const TILT_RADIANS_PER_SECOND = 1.3;

export class Controls {
  readonly camera = new CameraRig();
  readonly mouse: Mouse;
  private readonly keyboard: Keyboard;
  private readonly touch: Touch;
  private readonly screenButtons = new Set<Action>();
  private pad = IDLE_PAD;
  /** The press that closed a menu is still down afterwards, and must not also jump. */
  private padLeftOver: PadButton[] = [];
  private enabled = false;
  private sent: MarbleInput = NEUTRAL_INPUT;

  constructor(
    surface: HTMLElement,
    private readonly listener: ControlsListener,
  ) {
    const enabled = (): boolean => this.enabled;
    this.keyboard = new Keyboard({
      enabled,
      bindings: () => listener.settings().bindings,
      onChange: (pressed) => this.onKey(pressed),
      onEscape: listener.onMenu,
      onEnter: listener.onStart,
    });
    this.mouse = new Mouse(surface, {
      enabled,
      onLook: (dx, dy) => this.look(dx * MOUSE_RADIANS_PER_PX, dy * MOUSE_RADIANS_PER_PX),
      onChange: () => this.publish(),
      onCapture: listener.onCapture,
    });
    this.touch = new Touch(surface, {
      enabled,
      onLook: (dx, dy) => this.look(dx * TOUCH_RADIANS_PER_PX, (dy * TOUCH_RADIANS_PER_PX) / 2),
      onStick: (pose) => {
        this.publish();
        listener.onStick(pose);
      },
    });
    watchGamepads((pad) => this.onPad(pad));

    const onPointer = (event: PointerEvent): void =>
      listener.onDevice(event.pointerType === 'mouse' ? 'keyboard' : 'touch');
    window.addEventListener('pointerdown', onPointer, { capture: true });
    // A page that has lost the keyboard never hears the key come up.
    window.addEventListener('blur', () => this.release());
    document.addEventListener('visibilitychange', () => this.release());
  }

  /** The last input sent. */
  get input(): MarbleInput {
    return this.sent;
  }

  setEnabled(enabled: boolean): void {
    if (enabled === this.enabled) return;
    this.enabled = enabled;
    this.releaseButtons();
    this.publish();
  }

  setScreenButton(action: HeldAction, down: boolean): void {
    if (down && this.enabled) this.screenButtons.add(action);
    else this.screenButtons.delete(action);
    this.publish();
  }

  /** Turns the camera by held keys and sticks, and along a course or after a marble. Once for each drawn frame. */
  advance(seconds: number, velocity: Vec3 | undefined, spectating: boolean, lead?: Lead): void {
    const right = this.keyAxis('lookLeft', 'lookRight') + this.pad.look.x;
    const down = this.keyAxis('lookUp', 'lookDown') - this.pad.look.y;
    if (right || down) this.look(right * TURN_RADIANS_PER_SECOND * seconds, down * TILT_RADIANS_PER_SECOND * seconds);

    const { follow } = this.listener.settings();
    const follows = follow === 'always' || (follow === 'auto' && !this.mouse.captured);
    if (lead) this.camera.followCourse(lead, follows ? seconds : 0);
    // Only while steering: being knocked about should not spin the view.
    else if (velocity && follows && (spectating || !isCentred(this.move()))) this.camera.follow(velocity, seconds);
    this.publish();
  }

  private release(): void {
    this.releaseButtons();
    this.touch.release();
    this.publish();
  }

  /** All but the fingers on the arena: a thumb that stays on the stick through a menu steers again after it. */
  private releaseButtons(): void {
    this.keyboard.release();
    this.mouse.release();
    this.screenButtons.clear();
    this.pad = IDLE_PAD;
  }

  private onKey(pressed: Action | undefined): void {
    this.publish();
    if (pressed) this.listener.onDevice('keyboard');
    if (pressed === 'restart') this.listener.onRestart();
    if (pressed === 'left' || pressed === 'right') this.listener.onStep(pressed === 'left' ? -1 : 1);
  }

  private onPad(pad: PadState): void {
    if (pad.handled) this.listener.onDevice('gamepad');
    this.padLeftOver = pad.held.filter((button) => !this.enabled || this.padLeftOver.includes(button));
    if (!this.enabled) return [...pad.pressed, ...pad.flicked].forEach(this.listener.onMenuButton);

    this.pad = { ...pad, held: pad.held.filter((button) => !this.padLeftOver.includes(button)) };
    this.publish();
    for (const button of pad.pressed) {
      if (button === 'menu') this.listener.onMenu();
      if (button === 'start') this.listener.onStart();
      if (button === 'left' || button === 'right') this.listener.onStep(button === 'left' ? -1 : 1);
    }
  }

  private look(right: number, down: number): void {
    const { sensitivity, invertX, invertY } = this.listener.settings();
    this.camera.turn(right * (invertX ? -sensitivity : sensitivity), down * (invertY ? -sensitivity : sensitivity));
    this.publish();
  }

  private keyAxis(minus: Action, plus: Action): number {
    return Number(this.keyboard.isHeld(plus)) - Number(this.keyboard.isHeld(minus));
  }

  private move(): Stick {
    const { move, held } = this.pad;
    const { stick } = this.touch;
    const padAxis = (minus: PadButton, plus: PadButton): number =>
      Number(held.includes(plus)) - Number(held.includes(minus));
    return shapeStick(
      this.keyAxis('left', 'right') + padAxis('left', 'right') + move.x + stick.x,
      this.keyAxis('back', 'forward') + padAxis('down', 'up') + move.y + stick.y,
      0,
    );
  }

  private isDown(button: HeldAction): boolean {
    return (
      this.keyboard.isHeld(button) ||
      (button !== 'checkpoint' && this.mouse[button]) ||
      this.pad.held.includes(button) ||
      this.screenButtons.has(button)
    );
  }

  private publish(): void {
    const [moveX, moveZ] = this.camera.toWorld(this.move());
    const [aimX, aimZ] = this.camera.toWorld({ x: 0, y: 1 });
    const buttons = { jump: this.isDown('jump'), use: this.isDown('use'), back: this.isDown('checkpoint') };
    const input = { moveX, moveZ, ...buttons, aimX, aimZ };
    if (!sameBytes(encodeInput(input), encodeInput(this.sent))) this.listener.onInput((this.sent = input));
  }
}
