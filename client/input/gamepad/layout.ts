/**
 * Which control of a pad does what. The browser knows many pads, and gives those the W3C standard layout. Of the rest
 * nearly all have the left stick on the first two axes and the face buttons first; the other axes must show what they are.
 */
import type { Axis } from './axis';

export type Direction = 'up' | 'down' | 'left' | 'right';
export type PadButton = Direction | 'accept' | 'cancel' | 'jump' | 'use' | 'checkpoint' | 'start' | 'menu';
export type AxisPair = readonly (Axis | undefined)[];

type Buttons = Partial<Record<number, PadButton[]>>;

const COMMON_BUTTONS: Buttons = {
  ...{ 0: ['accept', 'jump'], 1: ['cancel', 'use'], 2: ['use'], 3: ['start'] },
  ...{ 4: ['checkpoint'], 5: ['use'] },
};
const STANDARD_BUTTONS: Buttons = {
  ...COMMON_BUTTONS,
  ...{ 6: ['jump'], 7: ['use'], 9: ['menu'] },
  ...{ 12: ['up'], 13: ['down'], 14: ['left'], 15: ['right'] },
};

export function buttonsOf(standard: boolean, axisCount: number, buttonCount: number): Buttons {
  if (standard) return STANDARD_BUTTONS;
  // Start is the tenth button, except on small pads, and on Xbox pads under Linux, whose triggers are only axes.
  const startIsEighth = buttonCount < 10 || (axisCount === 8 && buttonCount <= 11);
  return { ...COMMON_BUTTONS, [startIsEighth ? 7 : 9]: ['menu'] };
}

/** The right stick and two triggers share the third to sixth axes, in any order. */
export function rightStickOf(standard: boolean, axes: readonly Axis[]): AxisPair {
  if (standard) return axes.slice(2, 4);
  const shared = axes.slice(2, 6).filter((axis) => !axis.isHat);
  const centred = shared.filter((axis) => !axis.restsAside);
  if (shared.length === 4 && centred.length === 2) return centred;
  const sprung = centred.filter((axis) => axis.springsBack);
  return sprung.length >= 2 ? sprung : [];
}

/** A hat counts clockwise from up, in eight steps from -1 to 1. */
const HAT_STEPS: Direction[][] = [
  ['up'],
  ['up', 'right'],
  ['right'],
  ['down', 'right'],
  ['down'],
  ['down', 'left'],
  ['left'],
  ['up', 'left'],
];

/** What is held on a direction pad that is not buttons: a hat, or the last two of eight axes. */
export function directionsOf(axes: readonly Axis[]): Direction[] {
  const hat = axes.find((axis) => axis.isHat);
  if (hat) {
    const step = (hat.raw + 1) * 3.5;
    return Math.abs(step - Math.round(step)) < 0.2 ? (HAT_STEPS[Math.round(step)] ?? []) : [];
  }
  if (axes.length !== 8) return [];
  // Pedals come here too, so this waits until the pad has shown itself to be a pad.
  const isPad = rightStickOf(false, axes).length > 0;
  const [x, y] = axes.slice(6).map((axis) => (isPad || axis.springsBack ? axis.value : 0));
  const held: Record<Direction, boolean> = { left: x === -1, right: x === 1, up: y === -1, down: y === 1 };
  return (Object.keys(held) as Direction[]).filter((direction) => held[direction]);
}
