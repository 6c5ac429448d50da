/**
 * How long a name may be, and how namesakes are told apart.
 *
 * A *character* here is what a reader sees as one: a flag, a family of emoji, a letter with its accents. They are
 * counted by a library and not by `Intl.Segmenter`, which some browsers lack, and whose tables differ from engine to
 * engine: a page must never let through a name that its host counts as too long.
 */
import { countGraphemes, splitGraphemes } from 'unicode-segmenter/grapheme';
import { MAX_NAME_LENGTH } from './messages';

/** In UTF-16 units, of at most three bytes each. It is what a replay holds. */
export const MAX_SHOWN_NAME_UNITS = 128;
/** One character can pile up any number of accents, so a name's size is bounded too, with space left for a number. */
export const MAX_NAME_UNITS = MAX_SHOWN_NAME_UNITS - ' (99)'.length;

export const countCharacters = countGraphemes;

/** As much of a name as a room accepts, in whole characters. */
export function fitName(text: string): string {
  let name = '';
  let count = 0;
  for (const character of splitGraphemes(text.replace(/\p{Cc}/gu, ' '))) {
    if (++count > MAX_NAME_LENGTH || name.length + character.length > MAX_NAME_UNITS) break;
    name += character;
  }
  return name;
}

/** The last is the blank Braille cell, which Unicode does not count as a space. */
const BLANKS = /[\s\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** What is left of a name without case, spacing, invisible marks and the choice between two spellings of a letter. */
function outline(name: string): string {
  // Both ways, so that ß meets SS.
  return name.normalize('NFKD').toLowerCase().toUpperCase().replace(BLANKS, '').normalize('NFKD');
}

export const looksAlike = (a: string, b: string): boolean => outline(a) === outline(b);

/** The name itself, or with the lowest number that sets it apart from those `taken`: Bob, Bob (2), Bob (3). */
export function distinctName(name: string, taken: readonly string[]): string {
  const outlines = new Set(taken.map(outline));
  let shown = name;
  for (let number = 2; outlines.has(outline(shown)); number++) shown = `${name} (${number})`;
  return shown;
}

/** For places that may cut a name short, and must keep its number in sight. `number` has its space and brackets. */
export function splitNumber(shown: string): { stem: string; number: string } {
  const number = /(?!^) \(\d\d?\)$/.exec(shown)?.[0] ?? '';
  return { stem: shown.slice(0, shown.length - number.length), number };
}
