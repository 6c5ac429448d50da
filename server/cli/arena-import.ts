/** `marble-arena arena import`: makes an `.arena` file of glTF models. */
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { isGltf } from '../../shared/gltf/file-names';
import { type ImportOptions, UP_AXES } from '../../shared/gltf/options';
import { causeOf } from './file-faults';

interface Flags extends ImportOptions {
  out?: string;
  force?: boolean;
}

export function importCommand(): Command {
  return new Command('import')
    .description('make an arena of a glTF model, or of several set side by side')
    .argument('<models...>', '.glb or .gltf files, or folders of them')
    .option('--out <file>', 'the .arena file to write (default: named after the first argument, in this folder)')
    .option('--scale <number>', 'metres for each unit of the model (default: a guess)', positiveNumber)
    .addOption(
      new Option('--up <axis>', "the model's axis that points up (default: a guess)").choices(UP_AXES).argParser(axis),
    )
    .option('--force', 'replace the file if it exists')
    .action(run);
}

function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

function axis(text: string): string {
  const found = UP_AXES.find((each) => each === text.toLowerCase().replace(/^\+/, ''));
  if (found) return found;
  throw new InvalidArgumentError(`It must be one of ${UP_AXES.join(', ')}.`);
}

async function run(paths: string[], { out = namedAfter(paths[0]), force = false, scale, up }: Flags): Promise<void> {
  const stray = paths.slice(1).find((path) => /\.arena$/i.test(path));
  if (stray) throw new Error(`${stray} is no model: to write it, put --out before it`);
  const old = checkOut(out, force);
  const vet = (path: string): void => {
    if (old && identityOf(path) === old) throw new Error(`cannot write ${out}: it is one of the model's own files`);
  };
  const [{ importModels }, { loadDracoWasm, modelsAt }, { writeArena }, { modesOf }] = await Promise.all([
    import('../../shared/gltf/import-models'),
    import('./model-files'),
    import('../../shared/game/arenas/file/write'),
    import('../../shared/game/arenas/file/modes'),
  ]);
  const models = [];
  for (const path of paths) models.push(...(await modelsAt(path, vet)));
  const { doc, notes } = await importModels(models, { scale, up }, loadDracoWasm);
  write(out, writeArena(doc), force);
  const triangles = doc.meshes.reduce((sum, mesh) => sum + mesh.triangles.length / 3, 0);
  const modes = modesOf(doc).playable.join(', ') || 'none yet';
  console.log(
    [...notes, `Wrote ${out}, with ${triangles.toLocaleString('en-US')} triangles. Modes: ${modes}.`].join('\n'),
  );
}

const namedAfter = (model: string): string => `${basename(resolve(model)).replace(/\.(glb|gltf)$/i, '')}.arena`;

/** The same for every name and link that leads to one file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Before the work, so that nobody waits only to be refused. Returns the identity of the file that will be replaced. */
function checkOut(out: string, force: boolean): string | undefined {
  // As in `--out *.glb`, which would write over the first.
  if (isGltf(out)) throw new Error(`cannot write ${out}: that is a model's name, so end it in .arena`);
  if (!identityOf(dirname(out))) throw new Error(`cannot write ${out}: there is no folder ${dirname(out)}`);
  const old = identityOf(out);
  if (!old) return undefined;
  const stats = statSync(out);
  if (!stats.isFile())
    throw new Error(`cannot write ${out}: it is ${stats.isDirectory() ? 'a folder' : 'not a plain file'}`);
  if (!force) throw new Error(`${out} already exists: add --force to replace it`);
  return old;
}

/** A new file takes an old one's place only once it is whole. */
function write(out: string, bytes: Uint8Array, force: boolean): void {
  const path = force ? `${out}.${process.pid}.tmp` : out;
  try {
    writeFileSync(path, bytes, { flag: 'wx' });
    if (force) renameSync(path, out);
  } catch (error) {
    const wasThere = (error as NodeJS.ErrnoException).code === 'EEXIST';
    if (!wasThere && existsSync(path)) rmSync(path);
    throw new Error(`cannot write ${out}: ${causeOf(error)}`, { cause: error });
  }
}
