/**
 * From glTF files to an arena. Each model is read into loose triangles (read/), all are stood upright and scaled
 * (arrange.ts), and each is welded into one part. Markers place the other parts, and what is still lacking is chosen.
 */
import { type ArenaDoc, type Kind, type Part, partsOf } from '../game/arenas/file/doc';
import { excessOf } from '../game/arenas/file/excess';
import { newPart, plainText } from '../game/arenas/file/fields';
import { furnished } from '../game/arenas/file/furnish';
import { LIMITS } from '../game/arenas/file/limits';
import { TriangleTree } from '../game/physics/triangle-tree';
import { arrange } from './arrange';
import { adviceFor } from './file-names';
import { Allowance, counted, MODEL_LIMITS, ModelError, printable } from './limits';
import { withMarkersFloors } from './marker-meshes';
import { partsFor } from './markers';
import { type Model, tidied } from './model';
import type { ImportOptions } from './options';
import type { LoadDracoWasm } from './read/draco';
import { type ModelFile, readModel } from './read/read-model';
import { weld } from './weld';

export interface Imported extends Required<ImportOptions> {
  doc: ArenaDoc;
  /** Sentences for whoever imported it. The first states the scale and the up axis. */
  notes: string[];
}

/** Of one model. A file with a thousand missing textures need not name them all. */
const MOST_NOTES = 6;

/** Throws a `ModelError` that names the file and the cause. Several models are set side by side. */
export async function importModels(
  files: ModelFile[],
  options: ImportOptions,
  loadDracoWasm: LoadDracoWasm,
): Promise<Imported> {
  const together = files.length > 1 ? 'with those before it, ' : '';
  const limit = MODEL_LIMITS.triangles;
  const triangles = new Allowance(
    limit,
    (count) => `${together}it has ${counted(count)} triangles, and the limit is ${counted(limit)}`,
  );
  const models: Model[] = [];
  for (const file of files) {
    const read = async (): Promise<Model> => {
      const advice = adviceFor(file.name);
      if (advice) throw new ModelError(advice);
      const model = tidied(await readModel(file, triangles, loadDracoWasm));
      if (model.colours.length === 0) throw new ModelError('it has no triangles to roll on');
      return model;
    };
    models.push(await naming(file.name, read));
  }
  const name = files.length === 1 ? files[0].name : `these ${files.length} models`;
  return naming(name, () => build(models, files, options));
}

async function naming<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`cannot import ${printable(name)}: ${error.message}`) : error;
  }
}

function build(read: Model[], files: ModelFile[], options: ImportOptions): Imported {
  if (options.scale !== undefined && !(options.scale > 0)) throw new ModelError('the scale must be a number above 0');
  const { scale, up, notes } = arrange(read, options);
  const models = read.map(withMarkersFloors);
  if (models.length > 1) notes.push(`The ${models.length} models stand side by side.`);
  models.forEach((model, index) => {
    const prefix = files.length > 1 ? `${printable(files[index].name)}: ` : '';
    notes.push(...model.notes.slice(0, MOST_NOTES).map((note) => prefix + note));
  });

  const welded = models.map(weld).filter(({ mesh }) => mesh.triangles.length > 0);
  if (welded.length === 0) throw new ModelError(`at a scale of ${scale} it is too small to have any surface`);
  const parts: Part[] = welded.map(({ position }, mesh) => newPart('model', { position, mesh }));
  const markers = models.flatMap((model) => model.markers);
  if (markers.length > 0) {
    const ground = new TriangleTree(
      welded.map(({ mesh, position }, index) => ({
        shape: { kind: 'mesh', ...mesh },
        position,
        rotation: [0, 0, 0, 1],
        index,
      })),
    );
    parts.push(...partsFor(markers, ground, (note) => notes.push(note)));
    notes.push(`Its markers place ${listed(parts)}.`);
  }

  const title = files[0].name.replace(/\.(glb|gltf)$/i, '').replace(/[_-]+/g, ' ');
  const more = files.length > 1 ? ` and ${files.length - 1} more` : '';
  const name = (plainText(title, LIMITS.name - more.length).trim() || 'Model') + more;
  const marked: ArenaDoc = { name, blurb: '', theme: 'meadow', parts, meshes: welded.map(({ mesh }) => mesh) };
  const excess = excessOf(marked);
  if (excess) throw new ModelError(excess[0].toLowerCase() + excess.slice(1, -1));
  // A course or a pitch may lack its starts, but nobody has asked for gems on it.
  const isHunt = !parts.some(({ kind }) => kind === 'checkpoint' || kind === 'goal');
  const wanted = (part: Part): boolean => isHunt || part.kind === 'start' || parts.includes(part);
  const doc = { ...marked, parts: furnished(marked).parts.filter(wanted) };
  const chosen = listed(doc.parts.filter((part) => !parts.includes(part)));
  if (chosen) notes.push(`Chosen on its floor: ${chosen}.`);
  if (partsOf(doc, 'start').length === 0) {
    notes.push('No floor was found with room for a marble. Try a larger scale, or another up axis.');
  }
  return { doc, notes, scale, up };
}

const NOUNS: Partial<Record<Kind, string>> = {
  start: 'start',
  gems: 'gem site',
  checkpoint: 'checkpoint',
  'power-up': 'power-up',
  ball: 'ball',
  goal: 'goal',
};

function listed(parts: Part[]): string {
  const counts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const count = parts.filter((part) => part.kind === kind).length;
    return count > 0 ? `${count} ${noun}${count > 1 ? 's' : ''}` : [];
  });
  return new Intl.ListFormat('en-GB').format(counts);
}
