/**
 * One pad, read over time. Only what a hand does counts: whatever was already down or aside when the pad appeared
 * says nothing until it has moved, and nor does a pad that has lain still for long with something pressing on it.
 */
import { CENTRED, isCentred, type Stick } from '../stick';
import { Axis } from './axis';
import { DeadZone } from './dead-zone';
import { buttonsOf, directionsOf, rightStickOf, type AxisPair, type Direction, type PadButton } from './layout';

export interface PadReading {
  mapping: string;
  axes: readonly number[];
  buttons: readonly { pressed: boolean }[];
}

export interface PadState {
  move: Stick;
  look: Stick;
  held: readonly PadButton[];
  /** Since the last reading. */
  pressed: readonly PadButton[];
  /** Where the left stick has just been pushed, for menus. */
  flicked: readonly Direction[];
  /** Whether a hand has just done something that counts. */
  handled: boolean;
}

export const IDLE_PAD: PadState = { move: CENTRED, look: CENTRED, held: [], pressed: [], flicked: [], handled: false };

const ABANDONED_MS = 20_000;
/** A browser shows a pad only once a button is down. One that comes up this soon was pressed, and is not stuck. */
const WAKING_PRESS_MS = 1000;
/** Two limits, so that a stick that trembles at one of them moves through a menu only once. */
const FLICK = { out: 0.6, back: 0.3 };

const readingOf = (value: number): number => (Number.isFinite(value) ? value : 0);

export class Pad {
  private readonly standard: boolean;
  private readonly axes: Axis[];
  private readonly zones = { move: new DeadZone(), look: new DeadZone() };
  private readonly meanings: ReturnType<typeof buttonsOf>;
  /** Buttons go by number, and the directions of a hat by name. */
  private down: (number | Direction)[];
  private stuck: (number | Direction)[];
  private handledAtMs: number;
  private leaning = false;

  constructor(
    first: PadReading,
    private readonly foundAtMs: number,
  ) {
    this.standard = first.mapping === 'standard';
    this.axes = first.axes.map((value) => new Axis(readingOf(value), this.standard));
    this.meanings = buttonsOf(this.standard, first.axes.length, first.buttons.length);
    this.stuck = this.down = this.downIn(first);
    this.handledAtMs = foundAtMs;
  }

  read(reading: PadReading, nowMs: number): PadState {
    this.axes.forEach((axis, index) => axis.update(readingOf(reading.axes[index]), nowMs));
    const down = this.downIn(reading);
    const pressed = down.filter((each) => !this.down.includes(each));
    if (nowMs - this.foundAtMs < WAKING_PRESS_MS) pressed.push(...this.stuck.filter((each) => !down.includes(each)));
    this.down = down;
    this.stuck = this.stuck.filter((each) => down.includes(each));

    const sticks = { move: this.axes.slice(0, 2), look: rightStickOf(this.standard, this.axes) };
    const moved = (pair: AxisPair): boolean => pair.some((axis) => axis?.movedAtMs === nowMs);
    if (pressed.length > 0 || moved(sticks.move) || moved(sticks.look)) this.handledAtMs = nowMs;
    if (nowMs - this.handledAtMs >= ABANDONED_MS) {
      this.stuck = down;
      for (const axis of this.axes) axis.rest();
    }

    const shape = (name: keyof typeof sticks): Stick => {
      const [x, y] = sticks[name];
      return this.zones[name].shape(x?.value ?? 0, -(y?.value ?? 0), nowMs);
    };
    const [move, look] = [shape('move'), shape('look')];
    const buttons = this.meaningsOf(pressed);
    const steered = (moved(sticks.move) && !isCentred(move)) || (moved(sticks.look) && !isCentred(look));
    return {
      move,
      look,
      held: this.meaningsOf(down.filter((each) => !this.stuck.includes(each))),
      pressed: buttons,
      flicked: this.flick(move),
      handled: buttons.length > 0 || steered,
    };
  }

  private downIn({ buttons }: PadReading): (number | Direction)[] {
    const numbers = buttons.flatMap(({ pressed }, index) => (pressed ? [index] : []));
    return this.standard ? numbers : [...numbers, ...directionsOf(this.axes)];
  }

  private meaningsOf(down: (number | Direction)[]): PadButton[] {
    return down.flatMap((each) => (typeof each === 'number' ? (this.meanings[each] ?? []) : [each]));
  }

  private flick({ x, y }: Stick): Direction[] {
    const wasLeaning = this.leaning;
    this.leaning = Math.hypot(x, y) > (wasLeaning ? FLICK.back : FLICK.out);
    if (wasLeaning || !this.leaning) return [];
    if (Math.abs(x) > Math.abs(y)) return [x > 0 ? 'right' : 'left'];
    return [y > 0 ? 'up' : 'down'];
  }
}
