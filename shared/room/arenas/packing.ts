/** An arena travels, and waits in a room, packed: the length of its file, and then the file as raw DEFLATE. */
import { Deflate } from 'fflate';
import { ByteWriter } from '../../netcode/core/bytes';
import { joinBytes } from '../../replay/format/blocks';

/** The largest file is nearly all digits, which pack to under half. */
export const MAX_PACKED_BYTES = 12 * 2 ** 20;
/** About a frame's work. */
const SLICE_BYTES = 64 * 1024;

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

/** It waits for `pause` after each slice, so that a game in the same thread can go on. */
export async function packArena(file: Uint8Array, pause?: () => Promise<unknown>): Promise<Uint8Array> {
  const length = new ByteWriter(4);
  length.u32(file.length);
  const parts: Uint8Array[] = [length.buffer];
  const deflater = new Deflate({ level: 4 }, (part) => parts.push(part));
  for (let at = 0; at < file.length; at += SLICE_BYTES) {
    if (at > 0) await pause?.();
    deflater.push(file.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= file.length);
  }
  return joinBytes(parts);
}
