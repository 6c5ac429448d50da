/** Opens a `.glb` or a `.gltf`. Which it is, is told from its bytes and not from its name. */
import { counted, damaged, MODEL_LIMITS, ModelError } from '../limits';

const [GLB_MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [OPEN_BRACE, OPEN_BRACKET] = [0x7b, 0x5b];

export interface Container {
  json: unknown;
  /** A `.glb`'s own buffer. */
  binary?: Uint8Array;
}

export function openContainer(bytes: Uint8Array): Container {
  if (bytes.length === 0) throw new ModelError('it is empty');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : NaN);
  if (word(0) !== GLB_MAGIC) return { json: parseJson(bytes) };
  if (word(4) === 1) throw new ModelError('it is glTF 1, and only glTF 2 can be read');

  const chunkAt = (at: number): Uint8Array => {
    if (!(at + 8 + word(at) <= bytes.length)) throw new ModelError('it is cut short');
    return bytes.subarray(at + 8, at + 8 + word(at));
  };
  const text = chunkAt(12);
  if (word(16) !== JSON_CHUNK) throw damaged('its first chunk is not JSON');
  const next = 20 + text.length;
  const binary = word(next + 4) === BINARY_CHUNK ? chunkAt(next) : undefined;
  if (!binary && word(8) > bytes.length) throw new ModelError('it is cut short');
  return { json: parseJson(text), binary };
}

function parseJson(bytes: Uint8Array): unknown {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  // Some exporters pad the chunk with zeros, where they should use spaces.
  const text = new TextDecoder(encoding).decode(bytes);
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  if (text.startsWith('version https://git-lfs')) throw new ModelError('it only points to a model: run "git lfs pull"');
  if (!/^\s*\{/.test(text)) throw new ModelError('it is not a glTF model (.glb or .gltf)');

  let entries = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === OPEN_BRACE || bytes[at] === OPEN_BRACKET) entries++;
  if (entries > MODEL_LIMITS.entries) {
    throw new ModelError(`its JSON has ${counted(entries)} entries, and the limit is ${counted(MODEL_LIMITS.entries)}`);
  }
  try {
    return JSON.parse(text.slice(0, end));
  } catch (error) {
    if (!text.slice(0, end).trimEnd().endsWith('}')) throw new ModelError('it is cut short');
    const place = /position \d+|line \d+ column \d+/.exec(String(error));
    throw damaged(`its JSON is not valid${place ? ` at ${place[0]}` : ''}`);
  }
}
