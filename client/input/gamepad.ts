/** Gamepads send no events, so they are polled. Button numbers are those of the W3C standard layout. */
import { CENTRED, isCentred, shapeStick, type Stick } from './stick';

const DEAD_ZONE = 0.18;
/** Faster than drawing, so that a slow frame does not delay a jump. */
const POLL_MS = 8;

const BUTTONS = {
  accept: [0],
  cancel: [1],
  jump: [0, 6],
  use: [1, 2, 5, 7],
  start: [3],
  menu: [9],
  up: [12],
  down: [13],
  left: [14],
  right: [15],
};
export type PadButton = keyof typeof BUTTONS;

export interface PadState {
  move: Stick;
  look: Stick;
  held: ReadonlySet<PadButton>;
}

export const IDLE_PAD: PadState = { move: CENTRED, look: CENTRED, held: new Set() };

type Pad = { axes: readonly number[]; buttons: readonly { pressed: boolean }[] };

export function readPad({ axes, buttons }: Pad): PadState {
  const names = Object.keys(BUTTONS) as PadButton[];
  return {
    move: shapeStick(axes[0], -axes[1], DEAD_ZONE),
    look: shapeStick(axes[2], -axes[3], DEAD_ZONE),
    held: new Set(names.filter((name) => BUTTONS[name].some((index) => buttons[index]?.pressed))),
  };
}

const isIdle = (pad: PadState): boolean => pad.held.size === 0 && isCentred(pad.move) && isCentred(pad.look);

function padInUse(): PadState {
  // Some browsers leave this out of pages that are not secure.
  const pads = (navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
  return pads.map(readPad).find((pad) => !isIdle(pad)) ?? IDLE_PAD;
}

/** Reports whichever pad is being touched, with the buttons newly pressed, and once more when it is let go. */
export function watchGamepads(report: (pad: PadState, pressed: PadButton[]) => void): void {
  let previous = IDLE_PAD;
  let timer: number | undefined;
  const poll = (): void => {
    const pad = document.hasFocus() ? padInUse() : IDLE_PAD;
    if (pad === IDLE_PAD && previous === IDLE_PAD) return;
    const pressed = [...pad.held].filter((button) => !previous.held.has(button));
    previous = pad;
    report(pad, pressed);
  };
  window.addEventListener('gamepadconnected', () => (timer ??= window.setInterval(poll, POLL_MS)));
}
