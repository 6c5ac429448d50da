/** `npm test`: installs as needed and runs the quicker tests that need no more than Chromium. Arguments go to vitest. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ensureInstalled, root } from './lib/install.js';

ensureInstalled();
const vitest = join(root, 'node_modules/vitest/vitest.mjs');
const args = process.argv.slice(2);
// Said first, so that vitest's summary stays the last word.
if (!args.some((arg) => arg.startsWith('--mode'))) {
  console.log('Browser tests run in Chromium only. Left out: Firefox and WebKit, which `npm run test:engines` plays.');
  console.log('The slowest files are left to `npm run test:long`.');
}
const { status } = spawnSync(process.execPath, [vitest, 'run', ...args], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(status ?? 1);
