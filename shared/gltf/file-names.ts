/** What a file's name says of it. This file is light, so that a page can know it without the reader. */

/** macOS leaves a "._name" beside each file of an archive, which is no model. */
export const isGltf = (path: string): boolean => /\.(glb|gltf)$/i.test(path) && !/(^|[/\\])\._[^/\\]*$/.test(path);

const OTHER_MODELS = /\.(blend|obj|fbx|stl|dae|ply|3ds|usd[acz]?|zip)$/i;

/** Or meant as one, so that the importer can say what to do with it. */
export const isModel = (path: string): boolean => isGltf(path) || OTHER_MODELS.test(path);

/** What to do with a file that is often taken for a glTF model, if it is one of those. */
export function adviceFor(path: string): string | undefined {
  const ending = OTHER_MODELS.exec(path)?.[1].toLowerCase();
  if (ending === 'zip') return 'it is an archive: unpack it first';
  const way = ending === 'blend' ? 'open it in' : 'import it into';
  return ending && `only glTF can be read: ${way} Blender, and choose File > Export > glTF 2.0`;
}

/** Of files in a folder, which may have been made where letter case and the encoding of accents do not count. */
export const looseName = (path: string): string => path.normalize().toLowerCase();

/** "piece 2" comes before "piece 10". */
export const byName = (one: string, other: string): number => one.localeCompare(other, 'en', { numeric: true });

/** Somebody may name a whole disk. */
export const MOST_FILES_IN_A_FOLDER = 5000;
