/** Which names make a node a marker. Letter case, numbers and separators do not count: `Checkpoint.001` is one. */
import { POWER_UPS, type PowerUp } from '../game/view';

export interface MarkerName {
  kind: 'start' | 'gem' | 'checkpoint' | 'finish' | 'goal' | 'ball' | 'power-up';
  /** If the name says which. */
  powerUp?: PowerUp;
  /** Those in the name, which put markers of a kind in order. */
  numbers: number[];
}

const LONGEST_NAME = 64;
const letters = (name: string): string => name.toLowerCase().replace(/[\s\d._()-]/g, '');

const KINDS = ['start', 'gem', 'checkpoint', 'finish', 'goal', 'ball', 'power-up'] as const;
const NAMES = new Map<string, Omit<MarkerName, 'numbers'>>([
  ...KINDS.map((kind) => [letters(kind), { kind }] as const),
  ...POWER_UPS.flatMap((powerUp) =>
    [powerUp, `power-up ${powerUp}`].map((name) => [letters(name), { kind: 'power-up', powerUp }] as const),
  ),
]);

/** What people also call them. A mesh or a group of such a name is more likely to be just that. */
const OF_EMPTIES = /^(?:player)?(.+?)(?:line|point|site|marker|s)?$/;

export function markerName(name: string, isEmpty: boolean): MarkerName | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const stem = isEmpty ? OF_EMPTIES.exec(letters(name))?.[1] : undefined;
  const marker = NAMES.get(letters(name)) ?? NAMES.get(stem === 'spawn' ? 'start' : (stem ?? ''));
  return marker && { ...marker, numbers: name.match(/\d+/g)?.map(Number) ?? [] };
}

/** Whether whoever named an empty may have meant a marker. */
export const looksLikeMarker = (name: string): boolean =>
  name.length <= LONGEST_NAME && ['spawn', ...KINDS].some((kind) => letters(name).includes(letters(kind)));

/** `checkpoint` comes before `checkpoint.001`, and `checkpoint 2` before `checkpoint 10`. */
export function byNumbers({ numbers: one }: MarkerName, { numbers: other }: MarkerName): number {
  const at = one.findIndex((number, place) => number !== other[place]);
  return at < 0 ? one.length - other.length : one[at] - (other[at] ?? -1);
}
