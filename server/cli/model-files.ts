/** Models on disk, and the files beside them. */
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { byName, isGltf, looseName, MOST_FILES_IN_A_FOLDER } from '../../shared/gltf/file-names';
import { counted, ModelError, quoted } from '../../shared/gltf/limits';
import type { ModelFile } from '../../shared/gltf/read/read-model';
import { outsideFolder, type Stored } from '../../shared/gltf/read/resources';
import { causeOf } from './file-faults';

export const loadDracoWasm = (): Promise<BufferSource> =>
  readFile(createRequire(import.meta.url).resolve('draco3dgltf/draco_decoder_gltf.wasm'));

/** Hears of each file before it is read, and may throw. */
type Vet = (path: string) => void;

/** The model at a path, or all of those in a folder and below it. */
export async function modelsAt(path: string, vet: Vet): Promise<ModelFile[]> {
  const fail = failureOf(path);
  const paths = (await stat(path).catch(fail)).isDirectory() ? await pathsIn(path).catch(fail) : [path];
  return Promise.all(paths.map((each) => modelFile(each, vet)));
}

const failureOf =
  (path: string) =>
  (error: unknown): never => {
    throw new Error(`cannot read ${path}: ${causeOf(error)}`);
  };

/** Links are not followed, as they may lead anywhere. */
async function pathsIn(top: string): Promise<string[]> {
  const [folders, models] = [[top], [] as string[]];
  let seen = 0;
  // The list grows as it is walked.
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (++seen > MOST_FILES_IN_A_FOLDER) throw new Error(`it holds over ${counted(MOST_FILES_IN_A_FOLDER)} files`);
      if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(join(folder, entry.name));
      if (entry.isFile() && isGltf(entry.name)) models.push(join(folder, entry.name));
    }
  }
  if (models.length === 0) throw new Error('there is no .glb or .gltf model in that folder');
  return models.sort(byName);
}

async function modelFile(path: string, vet: Vet): Promise<ModelFile> {
  const fail = failureOf(path);
  vet(path);
  const file = await stored(path, fail).catch(fail);
  const folder = await realpath(dirname(path));
  return { name: basename(path), file, findSibling: (name) => sibling(folder, name, vet) };
}

/** A path as the disk spells it. A model from Windows or a Mac need not agree with its files on letter case. */
async function asSpelt(folder: string, name: string): Promise<string> {
  let path = folder;
  for (const step of name.split('/')) {
    const entries = await readdir(path, { withFileTypes: true });
    const entry = entries.find((each) => looseName(each.name) === looseName(step) && !each.isSymbolicLink());
    if (!entry) return join(folder, name);
    path = join(path, entry.name);
  }
  return path;
}

async function sibling(folder: string, name: string, vet: Vet): Promise<Stored | undefined> {
  const fail = (error: unknown): never => {
    const { code } = error as NodeJS.ErrnoException;
    throw new ModelError(
      `${quoted(name)} cannot be read: ${code === 'ENAMETOOLONG' ? 'its name is too long' : causeOf(error)}`,
    );
  };
  const isMissing = ({ code }: NodeJS.ErrnoException): boolean => code === 'ENOENT' || code === 'ENOTDIR';
  // The name stays inside the folder, but a link on the way may lead out of it.
  const path = await realpath(join(folder, name))
    .catch(async () => realpath(await asSpelt(folder, name)))
    .catch((error) => (isMissing(error) ? undefined : fail(error)));
  if (!path) return undefined;
  const way = relative(folder, path);
  if (way.split(sep)[0] === '..' || isAbsolute(way)) throw outsideFolder(name);
  vet(path);
  return stored(path, fail).catch(fail);
}

/** Only a plain file has a size that can be checked before it is read. A pipe or a device might never end. */
async function stored(path: string, fail: (error: unknown) => never): Promise<Stored> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a plain file');
  return { size: stats.size, arrayBuffer: async () => new Uint8Array(await readFile(path).catch(fail)).buffer };
}
