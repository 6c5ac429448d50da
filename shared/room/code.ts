/** Room codes are read aloud and typed on phones, so case and spaces do not count. */
import type { Random } from '../netcode/core/random';

export const CODE_RULE = 'A room code is 4 to 8 letters or digits.';

/** The one spelling of a code, or undefined if the text is not a code. */
export function normaliseCode(text: string): string | undefined {
  const code = text.replace(/\s/g, '');
  return /^[a-z\d]{4,8}$/i.test(code) ? code.toUpperCase() : undefined;
}

/** No vowels, so no words; and nothing that looks like 0, 1 or 5. */
const CLEAR_LETTERS = 'BCDFGHJKMNPQRTVWXZ';

export function randomCode(random: Random): string {
  return Array.from({ length: 5 }, () => CLEAR_LETTERS[Math.floor(random() * CLEAR_LETTERS.length)]).join('');
}
