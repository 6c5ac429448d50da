/** Answers a file with the arena that it holds, or with why it holds none. */
import { checkArenaSize } from '../../shared/game/arenas/file/text';
import { openArena } from './shipped';

onmessage = async ({ data }: MessageEvent<File>) => {
  try {
    checkArenaSize(data.size);
    const file = new Uint8Array(await data.arrayBuffer());
    postMessage(openArena(file), { transfer: [file.buffer] });
  } catch (error) {
    postMessage((error as Error).message);
  }
};
