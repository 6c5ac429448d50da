/** What a `.marble` file may hold. A reader checks each size against these before it allocates or inflates. */

/** The newest format that this release reads. It writes the oldest that can hold the round. */
export const FORMAT_VERSION = 3;
/** The format's own clock. It stays at this rate even if the game's changes. */
export const REPLAY_FRAMES_PER_SECOND = 120;

const MEBIBYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 256 * MEBIBYTE;
/** As stored. */
export const MAX_BLOCK_BYTES = 4 * MEBIBYTE;
/** Once inflated. */
export const MAX_HEADER_BYTES = 8 * MEBIBYTE;
export const MAX_CHUNK_BYTES = 8 * MEBIBYTE;

export const MAX_CHUNKS = 100_000;
export const MAX_CHUNK_FRAMES = 600;
export const MAX_CHUNK_TRACKS = 4096;
export const MAX_PIT_BALLS = 4096;
export const MAX_CHUNK_EVENTS = 16_384;
/** In the whole file. */
export const MAX_MARKS = 500_000;
export const MAX_SOLIDS = 8192;
/** In all of an arena's meshes together. */
export const MAX_TRIANGLES = 400_000;
export const MAX_VERTICES = 3 * MAX_TRIANGLES;
/** As stored. An arena's models take under 10 MiB, even if nothing in them compresses, and its track far less. */
export const MAX_MESH_BYTES = 4 * MAX_BLOCK_BYTES;
/** The runs of colours in one mesh. */
export const MAX_TINTS = 64;
export const MAX_COURSE_GATES = 256;
export const MAX_FAST_LINES = 64;
/** In a course's path, and in each fast line. */
export const MAX_WAY_POINTS = 16_384;
/** Of a race, and so of any time in it: 19 hours. */
export const MAX_RACE_FRAMES = 2 ** 23;
/** From the origin, along each axis. */
export const MAX_METRES = 4096;

/** Format 3 is format 2 with higher limits, for players' largest arenas. These are what a reader of format 2 takes. */
export const FORMAT_2_LIMITS = { headerBytes: MEBIBYTE, solids: 1024, triangles: 200_000, vertices: 600_000 };

/** A file that cannot be played at all. The message names the cause, and reads on from the file's name. */
export class ReplayError extends Error {
  override name = 'ReplayError';
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new ReplayError(`is too large: a replay can have at most ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  }
}
