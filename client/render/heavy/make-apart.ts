/** Has a worker make the slow parts of an arena's picture, and puts them where the page would have put its own. */
import type { Arena } from '../../../shared/game/arenas/arena';
import { adoptTriangles } from '../../../shared/game/physics/triangle-tree';
import { readyMade } from '../scenery/platform-shapes';
import type { Made } from './worker';

/** A worker whose script hangs on its way, or that the browser ends, says nothing. */
const PATIENCE_MS = 20_000;

export async function makeApart(arena: Arena): Promise<void> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const { data } = await new Promise<MessageEvent<Made>>((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = worker.onmessageerror = reject;
      timer = setTimeout(reject, PATIENCE_MS);
      worker.postMessage(arena);
    });
    adoptTriangles(arena, data.tree);
    readyMade.set(arena, data.surfaces);
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}
