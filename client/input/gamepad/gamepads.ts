/** Every pad that is plugged in, heard as one. Gamepads send no events, so they are polled. */
import { CENTRED, isCentred, type Stick } from '../stick';
import { IDLE_PAD, Pad, type PadReading, type PadState } from './pad';

/** Faster than drawing, so that a slow frame does not delay a jump. */
const POLL_MS = 8;

type Plugged = PadReading & Pick<Gamepad, 'id' | 'connected'>;

export class Gamepads {
  /** By slot and model, since another pad may take the slot of one that was unplugged. */
  private pads = new Map<string, { pad: Pad; handledAtMs: number }>();

  /** All buttons count. Each stick is that of the pad last handled, among those that are pushing it. */
  read(slots: readonly (Plugged | null)[], nowMs: number): PadState {
    const known = this.pads;
    this.pads = new Map();
    const heard = slots.flatMap((reading, slot) => {
      if (!reading || reading.connected === false) return [];
      const key = `${slot} ${reading.id}`;
      const entry = known.get(key) ?? { pad: new Pad(reading, nowMs), handledAtMs: 0 };
      this.pads.set(key, entry);
      const state = entry.pad.read(reading, nowMs);
      if (state.handled) entry.handledAtMs = nowMs;
      return [{ state, handledAtMs: entry.handledAtMs }];
    });
    const states = heard.sort((a, b) => b.handledAtMs - a.handledAtMs).map(({ state }) => state);
    const stick = (name: 'move' | 'look'): Stick => states.find((state) => !isCentred(state[name]))?.[name] ?? CENTRED;
    // Some drivers list one pad twice, and its press must not count twice.
    const all = <T>(pick: (state: PadState) => readonly T[]): T[] => [...new Set(states.flatMap(pick))];
    return {
      move: stick('move'),
      look: stick('look'),
      held: all(({ held }) => held),
      pressed: all(({ pressed }) => pressed),
      flicked: all(({ flicked }) => flicked),
      handled: states.some(({ handled }) => handled),
    };
  }
}

const isIdle = ({ move, look, held, pressed }: PadState): boolean =>
  held.length === 0 && pressed.length === 0 && isCentred(move) && isCentred(look);

/** Reports for as long as a pad is in use, and once more when it is let go or unplugged. */
export function watchGamepads(report: (pad: PadState) => void): void {
  const gamepads = new Gamepads();
  let wasIdle = true;
  let timer: ReturnType<typeof setInterval> | undefined;
  const poll = (): void => {
    // Some browsers leave this out of pages that are not secure.
    const heard = gamepads.read([...(navigator.getGamepads?.() ?? [])], performance.now());
    const pad = document.hasFocus() ? heard : IDLE_PAD;
    if (!isIdle(pad) || !wasIdle) report(pad);
    wasIdle = isIdle(pad);
  };
  window.addEventListener('gamepadconnected', () => {
    timer ??= setInterval(poll, POLL_MS);
    poll();
  });
}
