/** Reads a PNG for its colours. The decoder would inflate whatever it was given, so that is measured first. */
import { convertIndexedToRgb, decode } from 'fast-png';
import { Unzlib } from 'fflate';
import { BufferUtils } from '@gltf-transform/core';
import { type Allowance, ModelError } from '../limits';

export interface Picture {
  width: number;
  height: number;
  /** Red, green and blue as the screen shows them, from 0 to 1. */
  colourAt(column: number, row: number): number[];
}

const SIGNATURE_BYTES = 8;
const NEEDED_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'IEND'];
/** Deflate gives at most about a thousand bytes for one, so no piece this long can inflate to much. */
const PIECE_BYTES = 4096;

export function readPng(bytes: Uint8Array, pixels: Allowance): Picture {
  const textAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (textAt(0) !== '\x89PNG' || textAt(12) !== 'IHDR' || bytes.length < 33) throw new ModelError('it is not a PNG');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  // A picture of no width still has rows.
  pixels.spend((width || Infinity) * (height || Infinity));

  try {
    // Four channels of two bytes, and a byte for each row of each pass.
    let room = 8 * (width + 1) * height;
    const inflater = new Unzlib((piece) => (room -= piece.length));
    const chunks = [bytes.subarray(0, SIGNATURE_BYTES)];
    for (let at = SIGNATURE_BYTES, type = ''; type !== 'IEND'; at += 12 + view.getUint32(at)) {
      const chunk = bytes.subarray(at, at + 12 + view.getUint32(at));
      type = textAt(at + 4);
      if (type === 'IHDR' && at > SIGNATURE_BYTES) throw new RangeError('A second header');
      if (NEEDED_CHUNKS.includes(type)) chunks.push(chunk);
      const data = chunk.subarray(8, type === 'IDAT' ? -4 : 8);
      for (let piece = 0; piece < data.length; piece += PIECE_BYTES) {
        inflater.push(data.subarray(piece, piece + PIECE_BYTES));
        if (room < 0) throw new RangeError('More data than pixels');
      }
    }
    const png = decode(BufferUtils.concat(chunks));
    const isIndexed = png.palette !== undefined && png.channels === 1;
    if (!isIndexed && png.depth < 8) throw new RangeError('Several pixels to a byte');
    const [data, channels] = isIndexed ? [convertIndexedToRgb(png), 3] : [png.data, png.channels];
    const full = png.depth === 16 ? 65535 : 255;
    const colourAt = (column: number, row: number): number[] =>
      [0, 1, 2].map((channel) => data[(row * width + column) * channels + (channels < 3 ? 0 : channel)] / full);
    return { width, height, colourAt };
  } catch {
    throw new ModelError('its picture cannot be read');
  }
}
