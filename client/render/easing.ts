/** The small curves that all animation here is made of. */
export const TAU = 2 * Math.PI;

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export const lerp = (from: number, to: number, amount: number): number => from + (to - from) * amount;

/** 0 at `from`, 1 at `to`, and gentle at both ends. */
export function smoothstep(from: number, to: number, value: number): number {
  const along = clamp((value - from) / (to - from), 0, 1);
  return along * along * (3 - 2 * along);
}

/** Closes in on a target by the same share each second, so the motion is the same at any frame rate. */
export function approach(value: number, target: number, ratePerSecond: number, seconds: number): number {
  return lerp(target, value, Math.exp(-ratePerSecond * seconds));
}

/** Grows from 0 to 1, overshooting a little on the way. */
export function pop(progress: number): number {
  const left = 1 - clamp(progress, 0, 1);
  return 1 - 2.7 * left ** 3 + 1.7 * left ** 2;
}
