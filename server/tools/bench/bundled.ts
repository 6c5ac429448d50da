/**
 * What is timed is bundled first, as the product is. Run from its sources by tsx, each closure would be given its name
 * as it is made, which costs more than many of them do.
 */
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';
import { ROOT } from '../../testing/host-process';

/** Inside the checkout, where the bundle finds its packages. */
const FOLDER = join(ROOT, '.scratch', 'bench');

export async function importBundled<Module>(source: URL): Promise<Module> {
  await build({
    configFile: false,
    root: ROOT,
    publicDir: false,
    logLevel: 'warn',
    build: {
      ssr: fileURLToPath(source),
      outDir: FOLDER,
      rolldownOptions: { output: { entryFileNames: 'bundle.mjs', chunkFileNames: '[name].mjs' } },
    },
  });
  return import(pathToFileURL(join(FOLDER, 'bundle.mjs')).href);
}
