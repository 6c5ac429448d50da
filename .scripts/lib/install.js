/** Lets every script work on a fresh clone. It runs before anything is installed, so it uses only Node itself. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function checkNodeVersion() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Node 20.19 or later is needed, and this is ${process.version}`);
}

/** Optional packages are passed over: most of them are for other platforms. */
function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, locked]) =>
      folder === '' ||
      locked.optional ||
      locked.devOptional ||
      (existsSync(join(root, folder, 'package.json')) && readJson(folder, 'package.json').version === locked.version),
  );
}

export function ensureInstalled() {
  checkNodeVersion();
  if (isInstalled()) return;
  console.error('Installing packages...');
  // A shell finds npm.cmd on Windows. Output goes to standard error, which keeps a command's JSON clean.
  // No package needs its install script, and this one's `prepare` would build what the caller may not want.
  const { status } = spawnSync(
    'npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund --loglevel=error',
    {
      cwd: root,
      shell: true,
      stdio: ['ignore', 2, 2],
    },
  );
  if (status !== 0) fail('the packages could not be installed; check the network and try again');
}
