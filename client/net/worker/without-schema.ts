/**
 * What the built worker gives colyseus.js in place of @colyseus/schema. Our rooms have no Schema and send only bytes,
 * but that package is one file, which a bundler cannot trim. These are the exports of it that colyseus.js imports, as
 * far as a room of bytes needs them: to let a client in, to number a frame's type, and to say why it refuses.
 */
interface Cursor {
  offset: number;
}

/** A number below this is its own first byte. */
const SMALL = 0x80;
/** A short text's first byte is this plus its length. */
const SHORT_TEXT = 0xa0;
/** These first bytes say that a number, or a text's length, follows in 1, 2 or 4 bytes. */
const NUMBERS = [0xcc, 0xcd, 0xce];
const TEXTS = [0xd9, 0xda, 0xdb];

function leftOut(): never {
  throw new Error('this build of the page has no @colyseus/schema: see without-schema.ts');
}

function readSized(firstBytes: number[], bytes: Uint8Array, at: Cursor): number {
  const index = firstBytes.indexOf(bytes[at.offset++]);
  if (index < 0) leftOut();
  return bytes.subarray(at.offset, (at.offset += 2 ** index)).reduceRight((value, byte) => value * 256 + byte, 0);
}

const isShortText = (first: number): boolean => (first & 0xe0) === SHORT_TEXT;

export const encode = {
  number(bytes: Uint8Array, value: number, at: Cursor): void {
    if (!Number.isInteger(value) || value < 0 || value >= SMALL) leftOut();
    bytes[at.offset++] = value;
  },
  string: leftOut,
};

export const decode = {
  number: (bytes: Uint8Array, at: Cursor): number =>
    bytes[at.offset] < SMALL ? bytes[at.offset++] : readSized(NUMBERS, bytes, at),
  stringCheck: (bytes: Uint8Array, { offset }: Cursor): boolean =>
    isShortText(bytes[offset]) || TEXTS.includes(bytes[offset]),
  string(bytes: Uint8Array, at: Cursor): string {
    const length = isShortText(bytes[at.offset]) ? bytes[at.offset++] - SHORT_TEXT : readSized(TEXTS, bytes, at);
    return decode.utf8Read(bytes, at, length);
  },
  utf8Read: (bytes: Uint8Array, at: Cursor, length: number): string =>
    new TextDecoder().decode(bytes.subarray(at.offset, (at.offset += length))),
};

export const Reflection = { decode: leftOut };
export { leftOut as Decoder, leftOut as getDecoderStateCallbacks };
