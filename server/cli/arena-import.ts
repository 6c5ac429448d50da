/** `marble-arena arena import`: makes an `.arena` file of glTF models. */
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { type ImportOptions, UP_AXES } from '../../shared/gltf/options';
import { causeOf } from './file-faults';

interface Flags extends ImportOptions {
  out: string;
  force?: boolean;
}

export function importCommand(): Command {
  return new Command('import')
    .description('make an arena of a glTF model, or of several set side by side')
    .argument('<models...>', '.glb or .gltf files')
    .requiredOption('--out <file>', 'the .arena file to write')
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

async function run(paths: string[], { out, force = false, scale, up }: Flags): Promise<void> {
  checkOut(out, paths, force);
  const [{ importModels }, { loadDracoWasm, modelFile }, { writeArena }, { modesOf }] = await Promise.all([
    import('../../shared/gltf/import-models'),
    import('./model-files'),
    import('../../shared/game/arenas/file/write'),
    import('../../shared/game/arenas/file/modes'),
  ]);
  const { doc, notes } = await importModels(await Promise.all(paths.map(modelFile)), { scale, up }, loadDracoWasm);
  write(out, writeArena(doc), force);
  const triangles = doc.meshes.reduce((sum, mesh) => sum + mesh.triangles.length / 3, 0);
  const modes = modesOf(doc).playable.join(', ') || 'none yet';
  console.log(
    [...notes, `Wrote ${out}, with ${triangles.toLocaleString('en-US')} triangles. Modes: ${modes}.`].join('\n'),
  );
}

/** Before the work, so that nobody waits only to be refused. */
function checkOut(out: string, models: string[], force: boolean): void {
  const find = (path: string): string | undefined => {
    try {
      const { dev, ino } = statSync(path, { bigint: true });
      return `${dev} ${ino}`;
    } catch {
      return undefined;
    }
  };
  const old = find(out);
  if (!old) return;
  if (models.some((path) => find(path) === old)) throw new Error(`cannot write ${out}: it is the model itself`);
  if (!statSync(out).isFile()) throw new Error(`cannot write ${out}: it is not a plain file`);
  if (!force) throw new Error(`${out} already exists: add --force to replace it`);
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
