/** Reads an `.arena` file in a worker. The largest takes a second, and the page may be in the middle of a round. */
import type { OpenedArena } from './shipped';

/** Rejects with the cause, as a clause. */
export async function readApart(file: File): Promise<OpenedArena> {
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<OpenedArena | string>) =>
        typeof data === 'string' ? reject(new Error(data)) : resolve(data);
      worker.onerror = () => reject(new Error('the reader could not be loaded. Reload the page to try again.'));
      worker.postMessage(file);
    });
  } finally {
    worker.terminate();
  }
}
