/** Returns a number from 0 up to, but not including, 1. */
export type Random = () => number;

/** Mixes whole numbers into 32 well-spread bits, the same in every engine. */
export function hash(...values: number[]): number {
  let bits = 0x811c9dc5;
  for (const value of values) bits = mix(bits + value + 0x9e3779b9);
  return bits;
}

export function seededRandom(seed: number): Random {
  let counter = hash(seed);
  return () => mix((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32;
}

/** The finaliser of Austin Appleby's MurmurHash3. */
function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
