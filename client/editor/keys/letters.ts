/**
 * The editor's keys go by the letter printed on them, as Z for undo does everywhere. On a keyboard with no Latin
 * letters, they go by position.
 */
export function letterOf({ key, code }: Pick<KeyboardEvent, 'key' | 'code'>): string {
  if (/^[ -~]$/.test(key)) return key.toUpperCase();
  return code.startsWith('Key') ? code.slice(3) : key;
}
