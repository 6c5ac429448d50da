/** Does one import, away from the page. */
import dracoWasmUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url';
import { type Imported, importModels } from '../../../shared/gltf/import-models';
import { ModelError } from '../../../shared/gltf/limits';
import type { ImportOptions } from '../../../shared/gltf/options';
import { type Dropped, modelsAmong } from './dropped';

export interface ImportRequest {
  files: Dropped[];
  options: ImportOptions;
}
export type ImportReply = { imported: Imported } | { failure: string };

/** From where the page came from, like the rest of its code. */
async function loadDracoWasm(): Promise<ArrayBuffer> {
  const response = await fetch(dracoWasmUrl);
  if (!response.ok) throw new Error(`the Draco decoder could not be loaded (${response.status})`);
  return response.arrayBuffer();
}

async function answer({ files, options }: ImportRequest): Promise<ImportReply> {
  const models = modelsAmong(files);
  if (models.length === 0) return { failure: 'There is no .glb or .gltf model among those files.' };
  try {
    return { imported: await importModels(models, options, loadDracoWasm) };
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
    return { failure: error instanceof ModelError ? `C${cause.slice(1)}.` : `The import failed: ${cause}.` };
  }
}

onmessage = async ({ data }: MessageEvent<ImportRequest>) => postMessage(await answer(data));
