/**
 * Motion as an abelian group: lists of whole numbers, in units of 1/65536, under addition. Floats would not do, as
 * their addition is not associative, and a correction would never cancel a prediction exactly.
 */
export type Delta = readonly number[];

const SCALE = 65536;

export const toFixed = (values: readonly number[]): Delta => values.map((value) => Math.round(value * SCALE) + 0);
export const fromFixed = (delta: Delta): number[] => delta.map((value) => value / SCALE);

export const add = (a: Delta, b: Delta): Delta => a.map((value, i) => value + b[i]);
export const negate = (a: Delta): Delta => a.map((value) => 0 - value);
export const subtract = (a: Delta, b: Delta): Delta => add(a, negate(b));

/** The largest part, on the scale of the game's Motion. */
export const sizeOf = (a: Delta): number => Math.max(0, ...a.map(Math.abs)) / SCALE;
