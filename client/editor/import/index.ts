/** The page's side of an import. The reader runs in a worker of its own, which loads when it is first needed. */
import type { Imported } from '../../../shared/gltf/import-models';
import type { ImportOptions } from '../../../shared/gltf/options';
import type { Dropped } from './dropped';
import type { ImportReply, ImportRequest } from './worker';

export { UP_AXES, type ImportOptions, type Up } from '../../../shared/gltf/options';
export { isModel } from '../../../shared/gltf/file-names';
export { filesOf, MODEL_ACCEPT, type Dropped, type Held } from './dropped';
export type { Imported };

/**
 * Makes one arena of the models among `files`, whose other files may be their buffers and textures. It rejects with
 * an error whose message is a sentence for the player, or with the signal's reason.
 */
export function importFiles(files: Dropped[], options: ImportOptions = {}, signal?: AbortSignal): Promise<Imported> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const done = new AbortController();
  return new Promise<Imported>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
    worker.onmessage = ({ data }: MessageEvent<ImportReply>) =>
      'failure' in data ? reject(new Error(data.failure)) : resolve(data.imported);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error('The importer could not be loaded. Check the connection, and try again.'));
    };
    worker.postMessage({ files, options: { scale: options.scale, up: options.up } } satisfies ImportRequest);
  }).finally(() => {
    done.abort();
    worker.terminate();
  });
}
