/** Reads a PNG for its colours. The decoder would inflate whatever it was given, so that is measured first. */
import { convertIndexedToRgb, decode } from 'fast-png';
import { Unzlib } from 'fflate';
import { BufferUtils } from '@gltf-transform/core';
import { type PayForPixels, type Picture, unreadable } from './picture';

const HEADER_BYTES = 33;
/** Deflate gives at most about a thousand bytes for one, so no piece this long can inflate to much. */
const PIECE_BYTES = 4096;
/** Nor does it go this long with nothing to give, unless it has ended. */
const MOST_IDLE_BYTES = 32 * PIECE_BYTES;

export function readPng(bytes: Uint8Array, pay: PayForPixels): Picture {
  const textAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (textAt(12) !== 'IHDR' || bytes.length < HEADER_BYTES) throw unreadable();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  pay(width, height, bytes.length);

  try {
    const [palettes, pieces]: Uint8Array[][] = [[], []];
    for (let at = HEADER_BYTES; textAt(at + 4) !== 'IEND'; at += 12 + view.getUint32(at)) {
      const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
      if (textAt(at + 4) === 'PLTE') palettes[0] = chunk('PLTE', data);
      if (textAt(at + 4) === 'IDAT') pieces.push(data);
    }
    const deflated = BufferUtils.concat(pieces);
    // Four channels of two bytes, and a byte for each row of each pass.
    checkInflates(deflated, 8 * (width + 1) * height);
    // Other chunks may be compressed too, so the decoder gets only these.
    const header = bytes.subarray(0, HEADER_BYTES);
    const png = decode(BufferUtils.concat([header, ...palettes, chunk('IDAT', deflated), chunk('IEND')]));
    const isIndexed = png.palette !== undefined && png.channels === 1;
    if (!isIndexed && png.depth < 8) throw new RangeError('Several pixels to a byte');
    const [data, channels] = isIndexed ? [convertIndexedToRgb(png), 3] : [png.data, png.channels];
    const full = png.depth === 16 ? 65535 : 255;
    const colourAt = (column: number, row: number): number[] =>
      [0, 1, 2].map((channel) => data[(row * width + column) * channels + (channels < 3 ? 0 : channel)] / full);
    return { width, height, colourAt };
  } catch {
    throw unreadable();
  }
}

/** Its checksum is left blank, as the decoder does not look at it. */
function chunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array {
  const bytes = new Uint8Array(12 + data.length);
  new DataView(bytes.buffer).setUint32(0, data.length);
  bytes.set(BufferUtils.encodeText(type), 4);
  bytes.set(data, 8);
  return bytes;
}

function checkInflates(deflated: Uint8Array, mostBytes: number): void {
  let [inflated, idle] = [0, 0];
  const inflater = new Unzlib(({ length }) => {
    inflated += length;
    if (length > 0) idle = 0;
  });
  for (let at = 0; at < deflated.length; at += PIECE_BYTES, idle += PIECE_BYTES) {
    inflater.push(deflated.subarray(at, at + PIECE_BYTES));
    if (inflated > mostBytes || idle > MOST_IDLE_BYTES) throw new RangeError('More data than pixels');
  }
}
