/** What a `.marble` file may hold. A reader checks each size against these before it allocates or inflates. */

/** The newest format that this release reads, and the one that it writes. */
export const FORMAT_VERSION = 1;
/** The format's own clock. It stays at this rate even if the game's changes. */
export const REPLAY_FRAMES_PER_SECOND = 120;

const MEBIBYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 256 * MEBIBYTE;
/** As stored. */
export const MAX_BLOCK_BYTES = 4 * MEBIBYTE;
/** Once inflated. */
export const MAX_HEADER_BYTES = MEBIBYTE;
export const MAX_CHUNK_BYTES = 8 * MEBIBYTE;

export const MAX_CHUNKS = 100_000;
export const MAX_CHUNK_FRAMES = 600;
export const MAX_CHUNK_TRACKS = 4096;
export const MAX_PIT_BALLS = 4096;
export const MAX_CHUNK_EVENTS = 16_384;
/** In the whole file. */
export const MAX_MARKS = 500_000;
export const MAX_SOLIDS = 1024;
/** From the origin, along each axis. */
export const MAX_METRES = 4096;

/** A file that cannot be played at all. The message names the cause, and reads on from the file's name. */
export class ReplayError extends Error {
  override name = 'ReplayError';
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new ReplayError(`is too large: a replay can have at most ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  }
}
