/** Arenas on disk. Every error names the file. */
import { createReadStream, statSync } from 'node:fs';
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { ArenaError } from '../../shared/game/arenas/file/error';
import { readArena } from '../../shared/game/arenas/file/read';
import { checkArenaSize } from '../../shared/game/arenas/file/text';
import { causeOf } from './file-faults';

export async function readArenaFile(path: string): Promise<ArenaDoc> {
  try {
    checkArenaSize(statSync(path).size);
    // A pipe has no size to check beforehand.
    const parts: Buffer[] = [];
    let total = 0;
    for await (const part of createReadStream(path)) {
      checkArenaSize((total += part.length));
      parts.push(part);
    }
    return readArena(Buffer.concat(parts));
  } catch (error) {
    const message =
      error instanceof ArenaError ? `${path}: ${error.message}` : `cannot read ${path}: ${causeOf(error)}`;
    throw new Error(message, { cause: error });
  }
}
