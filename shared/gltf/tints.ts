/** Brings a model's colours down to a few. Those that cover most come first, and shades of one are merged with it. */
import { NO_COLOUR, SAMPLED } from './model';

const MOST_TINTS = 32;
/** Sampled colours this close, in bytes of red, green and blue, are one. A palette's swatches are gradients. */
const SHADE_DISTANCE = 64;

function distance(one: number, other: number): number {
  const apart = (shift: number): number => ((one >> shift) & 255) - ((other >> shift) & 255);
  return Math.sqrt(apart(16) ** 2 + apart(8) ** 2 + apart(0) ** 2);
}

/** `areas` is how much each colour covers. Returns the tints, and for each colour its index among them, or −1. */
export function chooseTints(areas: Map<number, number>): { tints: string[]; indexOf: Map<number, number> } {
  const chosen: number[] = [];
  const indexOf = new Map([[NO_COLOUR, -1]]);
  for (const [colour] of [...areas].sort((a, b) => b[1] - a[1])) {
    if (colour === NO_COLOUR) continue;
    let [nearest, least] = [-1, Infinity];
    for (let index = 0; index < chosen.length; index++) {
      const apart = distance(colour, chosen[index]);
      if (apart < least) [nearest, least] = [index, apart];
    }
    const isNew = chosen.length < MOST_TINTS && least > (colour & SAMPLED ? SHADE_DISTANCE : 0);
    indexOf.set(colour, isNew ? chosen.push(colour) - 1 : nearest);
  }
  return { tints: chosen.map((colour) => `#${(colour & 0xffffff).toString(16).padStart(6, '0')}`), indexOf };
}
