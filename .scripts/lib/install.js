/** Lets every script work on a fresh clone. It runs before anything is installed, so it uses only Node itself. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { missingPackages } from './missing.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Optional packages that could not be had. Asking again at each start would hold up a party with no internet. */
const GIVEN_UP = join(root, 'node_modules/.given-up');

// No package needs its install script, and this one's `prepare` would build what the caller may not want.
const INSTALL =
  'npm install --include=dev --include=optional --no-save --ignore-scripts --no-audit --no-fund --loglevel=error';

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

export function ensureInstalled() {
  const givenUp = existsSync(GIVEN_UP) ? readFileSync(GIVEN_UP, 'utf8').split('\n') : [];
  const wanted = missingPackages(root).filter(({ folder }) => !givenUp.includes(folder));
  if (wanted.length === 0) return;

  console.error('Installing packages...');
  // npm takes a package for whole if its folder is there, or if its own notes say so.
  for (const path of ['node_modules/.package-lock.json', ...wanted.map(({ folder }) => folder)]) {
    rmSync(join(root, path), { recursive: true, force: true });
  }
  // A shell finds npm.cmd on Windows. Output goes to standard error, which keeps a command's JSON clean.
  spawnSync(INSTALL, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });

  const missing = missingPackages(root);
  const needed = missing.find(({ optional }) => !optional);
  if (needed)
    fail(
      `the package ${needed.folder.replace('node_modules/', '')} could not be installed; check the network and try again`,
    );
  if (missing.length > 0) writeFileSync(GIVEN_UP, missing.map(({ folder }) => folder).join('\n'));
}
