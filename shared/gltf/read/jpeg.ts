/** Reads a JPEG for its colours. Its size is paid for first, and the decoder is held to that. */
import decode from 'jpeg-js/lib/decoder.js';
import { type Picture, type PayForPixels, unreadable } from './picture';

const [MARKER, SCAN] = [0xff, 0xda];
/** Baseline, extended and progressive, which are those that the decoder knows. */
const FRAMES = [0xc0, 0xc1, 0xc2];
/** A progressive picture has about ten. Each is a pass over all of it, however few bytes it takes. */
const MOST_SCANS = 64;
/** The decoder's own count of its memory is about 20 bytes for a pixel, and a little for its tables. */
const MEMORY = { bytesPerPixel: 32, leastBytes: 2 ** 20 };

export function readJpeg(bytes: Uint8Array, pay: PayForPixels): Picture {
  const { width, height } = sizeOf(bytes);
  pay(width, height, bytes.length);
  let scans = 0;
  for (let at = 1; at < bytes.length; at++) if (bytes[at] === SCAN && bytes[at - 1] === MARKER) scans++;
  if (scans > MOST_SCANS) throw unreadable();
  try {
    const { data } = decode(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      maxResolutionInMP: (width * height + 1) / 1e6,
      maxMemoryUsageInMB: (MEMORY.bytesPerPixel * width * height + MEMORY.leastBytes) / 2 ** 20,
    });
    const colourAt = (column: number, row: number): number[] =>
      [0, 1, 2].map((channel) => data[3 * (row * width + column) + channel] / 255);
    return { width, height, colourAt };
  } catch {
    throw unreadable();
  }
}

/** Each segment before the frame's has a marker and a length. */
function sizeOf(bytes: Uint8Array): { width: number; height: number } {
  const short = (at: number): number => 256 * bytes[at] + bytes[at + 1];
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === MARKER; at += 2 + short(at + 2)) {
    if (FRAMES.includes(bytes[at + 1])) return { width: short(at + 7), height: short(at + 5) };
  }
  throw unreadable();
}
