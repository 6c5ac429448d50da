/** The files that a player has dropped or picked. They are all that an import can read. */
import type { ModelFile } from '../../../shared/gltf/read/read-model';

export interface Dropped {
  /** From the top of what was dropped, with forward slashes. */
  path: string;
  file: File;
}

/** For a file input: models, and what they may need beside them. */
export const MODEL_ACCEPT = '.glb,.gltf,.bin,.png';
/** Somebody may drop a whole disk. */
const MOST_ENTRIES = 5000;

/** macOS leaves a "._name" beside each file of an archive, which is no model. */
export const isModel = (path: string): boolean => /\.(glb|gltf)$/i.test(path) && !/(^|\/)\._/.test(path);

/** Looks into folders. Call it before the `drop` handler returns, as the browser empties a transfer then. */
export async function filesOf(source: DataTransfer | FileList | File[]): Promise<Dropped[]> {
  const files = [...('files' in source ? source.files : source)];
  const entries = 'items' in source ? [...source.items].flatMap((item) => item.webkitGetAsEntry() ?? []) : [];
  if (!entries.some(({ isDirectory }) => isDirectory)) {
    return files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
  }
  const dropped: Dropped[] = [];
  // The list grows as it is walked.
  for (const entry of entries) {
    if (entry.isFile) {
      const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
      dropped.push({ path: entry.fullPath.slice(1), file });
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const readSome = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
    for (let some = await readSome(); some.length > 0; some = await readSome()) {
      if (entries.push(...some) > MOST_ENTRIES) throw new Error(`That folder holds over ${MOST_ENTRIES} files.`);
    }
  }
  return dropped;
}

/** In the order of their names. */
export function modelsAmong(files: Dropped[]): ModelFile[] {
  const plain = (path: string): string => path.normalize().toLowerCase();
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const exact = new Map(files.map(({ path, file }) => [path, file]));
  const loose = new Map(files.map(({ path, file }) => [plain(path), file]));
  const models = files.filter(({ path }) => isModel(path)).sort((a, b) => a.path.localeCompare(b.path, 'en'));
  return models.map(({ path, file }) => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    // Files that were picked one by one have lost their folders.
    const findSibling = async (name: string): Promise<File | undefined> =>
      exact.get(folder + name) ?? loose.get(plain(folder + name)) ?? loose.get(plain(folder + nameOf(name)));
    return { name: nameOf(path), file, findSibling };
  });
}
