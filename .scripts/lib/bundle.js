/** Builds the page into `client/` and the command line into `cli.js`, side by side in one folder. */
import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from './install.js';

/** It must lie inside the checkout, where `cli.js` finds its packages. */
export const buildFolder = resolve(root, process.env.MARBLE_ARENA_DIST ?? 'dist');

const LAUNCHER = '.scripts/lib/launcher.js';
const SOURCES = [
  LAUNCHER,
  'client',
  'server',
  'shared',
  'public',
  'index.html',
  'vite.config.ts',
  '.config/vite-plugins.ts',
  'package-lock.json',
];
const STAMP = '.built-from';

function filesUnder(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

function hashSources() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((source) => filesUnder(join(root, source)))) {
    if (!/\.test\.tsx?$/.test(file)) hash.update(file.slice(root.length)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

export function isStale(folder) {
  const outputs = [STAMP, 'cli.js', 'command.js', 'client/index.html'].map((name) => join(folder, name));
  return !outputs.every(existsSync) || readFileSync(outputs[0], 'utf8') !== hashSources();
}

/** `page` is the folder that holds `index.html`. */
export async function bundle(folder, page = root) {
  const sources = hashSources();
  for (const old of [STAMP, 'cli', 'netcode']) rmSync(join(folder, old), { recursive: true, force: true });
  const { build } = await import('vite');
  const common = { configFile: join(root, 'vite.config.ts'), logLevel: 'warn' };
  await build({ ...common, root: page, build: { outDir: join(folder, 'client') } });
  await build({ ...common, root, build: { outDir: folder, ssr: 'server/cli/main.ts' } });
  // The process in which a host opens players' arenas. It is built alone, so that it shares no chunk with the command.
  const output = { entryFileNames: 'sandbox.js', chunkFileNames: 'sandbox-[name].js' };
  const sandbox = { outDir: join(folder, 'cli'), ssr: 'server/arenas/sandbox.ts', rolldownOptions: { output } };
  await build({ ...common, root, build: sandbox });
  copyFileSync(join(root, LAUNCHER), join(folder, 'cli.js'));
  chmodSync(join(folder, 'cli.js'), 0o755);
  writeFileSync(join(folder, STAMP), sources);
}
