/**
 * Colours stay as the screen shows them, from the palette to the shader. The look is painted rather than physical,
 * and this way a coral marble is the same coral as its row on the scoreboard.
 */
export type Rgb = [red: number, green: number, blue: number];

/** Reads `#rrggbb` into channels from 0 to 1. */
export function rgb(css: string): Rgb {
  const bits = parseInt(css.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 0xff) / 255, (bits & 0xff) / 255];
}

export function blend(from: Rgb, to: Rgb, amount: number): Rgb {
  const channel = (index: number): number => from[index] + (to[index] - from[index]) * amount;
  return [channel(0), channel(1), channel(2)];
}

export const INK = rgb('#1b1740');
export const CREAM = rgb('#fff6e5');
export const YELLOW = rgb('#ffc93c');
export const CORAL = rgb('#ff5d73');
export const TEAL = rgb('#2ec4b6');
export const WHITE = rgb('#ffffff');
