/** The files that a player has dropped or picked. They are all that an import can read. */
import { byName, isGltf, isModel, looseName, MOST_FILES_IN_A_FOLDER } from '../../../shared/gltf/file-names';
import type { ModelFile } from '../../../shared/gltf/read/read-model';

export interface Dropped {
  /** From the top of what was dropped, with forward slashes. */
  path: string;
  file: File;
}

/** For a file input: models, and what they may need beside them. */
export const MODEL_ACCEPT = '.glb,.gltf,.bin,.png,.jpg,.jpeg';

/** What a drop held, for whoever has to wait before looking into it. */
export interface Held {
  files: File[];
  entries: FileSystemEntry[];
}

/** Looks into folders. Call it before the `drop` handler returns, as the browser empties a transfer then. */
export async function filesOf(source: DataTransfer | FileList | Held): Promise<Dropped[]> {
  const files = [...('files' in source ? source.files : source)];
  const items = 'items' in source ? [...source.items] : [];
  const entries =
    'files' in source && 'entries' in source
      ? [...source.entries]
      : items.flatMap((item) => item.webkitGetAsEntry() ?? []);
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
      if (entries.push(...some) > MOST_FILES_IN_A_FOLDER)
        throw new Error(`That folder holds over ${MOST_FILES_IN_A_FOLDER} files.`);
    }
  }
  return dropped;
}

/** In the order of their names. A `.blend` or the like counts only if there is no glTF, as it often lies beside its export. */
export function modelsAmong(files: Dropped[]): ModelFile[] {
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const exact = new Map(files.map(({ path, file }) => [path, file]));
  const loose = new Map(files.map(({ path, file }) => [looseName(path), file]));
  const counts = files.some(({ path }) => isGltf(path)) ? isGltf : isModel;
  const models = files.filter(({ path }) => counts(path)).sort((a, b) => byName(a.path, b.path));
  return models.map(({ path, file }) => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    // Files that were picked or dropped one by one have lost their folders.
    const findSibling = async (name: string): Promise<File | undefined> =>
      exact.get(folder + name) ??
      loose.get(looseName(folder + name)) ??
      loose.get(looseName(folder + nameOf(name))) ??
      loose.get(looseName(nameOf(name)));
    return { name: nameOf(path), file, findSibling };
  });
}
