/** A file's bytes as text, however an editor saved them. */
import { ArenaError } from './error';
import { LIMITS } from './limits';

const SNIFFED_BYTES = 64;

/** For whoever knows a file's size before reading it. */
export function checkArenaSize(bytes: number): void {
  if (bytes > LIMITS.bytes) throw new ArenaError(`it is too large: an arena may have ${LIMITS.bytes / 2 ** 20} MiB`);
}

export function textOf(bytes: Uint8Array): string {
  checkArenaSize(bytes.length);
  const start = decode(bytes.subarray(0, SNIFFED_BYTES), 'utf-8', false);
  if (/^glTF|^\s*\{\s*"(asset|accessors|scene|scenes|extensionsUsed)"\s*:/.test(start))
    throw new ArenaError('it is a glTF model, and needs to be imported');
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    throw new ArenaError('it is not text in UTF-8 or UTF-16, so it is no arena');
  // JSON begins with a character of ASCII, so with no byte-order mark a zero gives UTF-16 away.
  const encoding = a === 0 || a === 0xfe ? 'utf-16be' : b === 0 || a === 0xff ? 'utf-16le' : 'utf-8';
  try {
    return decode(bytes, encoding, true);
  } catch {
    const text = decode(bytes, encoding, false);
    if (!/^\s*\{/.test(text)) throw new ArenaError('it is not JSON, so it is no arena');
    const place = placeAt(text, text.indexOf('\ufffd'));
    throw new ArenaError(`this is not valid ${encoding.toUpperCase()}: save the file as UTF-8`, place);
  }
}

/** A decoder drops one byte-order mark, and some tools add a second. */
const decode = (bytes: Uint8Array, encoding: string, fatal: boolean): string =>
  new TextDecoder(encoding, { fatal }).decode(bytes).replace(/^\ufeff+/, '');

/** A line may end in LF, CRLF or CR. */
export function placeAt(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = 0; at < offset; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && (code !== 13 || text.charCodeAt(at + 1) === 10)) continue;
    line++;
    start = at + 1;
  }
  return { line, column: offset - start + 1 };
}
