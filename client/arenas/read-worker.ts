/** Answers a file with the arena that it holds, or with why it holds none. */
import { readArena } from '../../shared/game/arenas/file/read';
import { checkArenaSize } from '../../shared/game/arenas/file/text';
import { cardOf } from '../../shared/room/arenas/card';
import type { OpenedArena } from './shipped';

onmessage = async ({ data }: MessageEvent<File>) => {
  try {
    checkArenaSize(data.size);
    const file = new Uint8Array(await data.arrayBuffer());
    const doc = readArena(file);
    postMessage({ card: cardOf(file, doc), file, doc } satisfies OpenedArena, { transfer: [file.buffer] });
  } catch (error) {
    postMessage((error as Error).message);
  }
};
