/** Models on disk, and the files beside them. */
import { readFile, realpath, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { ModelError, quoted } from '../../shared/gltf/limits';
import type { ModelFile } from '../../shared/gltf/read/read-model';
import { outsideFolder, type Stored } from '../../shared/gltf/read/resources';
import { causeOf } from './file-faults';

export const loadDracoWasm = (): Promise<BufferSource> =>
  readFile(createRequire(import.meta.url).resolve('draco3dgltf/draco_decoder_gltf.wasm'));

export async function modelFile(path: string): Promise<ModelFile> {
  const fail = (error: unknown): never => {
    throw new Error(`cannot read ${path}: ${causeOf(error)}`);
  };
  const file = await stored(path, fail).catch(fail);
  const folder = await realpath(dirname(path));
  return { name: basename(path), file, findSibling: (name) => sibling(folder, name) };
}

async function sibling(folder: string, name: string): Promise<Stored | undefined> {
  const fail = (error: unknown): never => {
    const { code } = error as NodeJS.ErrnoException;
    throw new ModelError(
      `${quoted(name)} cannot be read: ${code === 'ENAMETOOLONG' ? 'its name is too long' : causeOf(error)}`,
    );
  };
  const isMissing = ({ code }: NodeJS.ErrnoException): boolean => code === 'ENOENT' || code === 'ENOTDIR';
  // The name stays inside the folder, but a link on the way may lead out of it.
  const path = await realpath(join(folder, name)).catch((error) => (isMissing(error) ? undefined : fail(error)));
  if (!path) return undefined;
  const way = relative(folder, path);
  if (way.split(sep)[0] === '..' || isAbsolute(way)) throw outsideFolder(name);
  return stored(path, fail).catch(fail);
}

/** Only a plain file has a size that can be checked before it is read. A pipe or a device might never end. */
async function stored(path: string, fail: (error: unknown) => never): Promise<Stored> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a plain file');
  return { size: stats.size, arrayBuffer: async () => new Uint8Array(await readFile(path).catch(fail)).buffer };
}
