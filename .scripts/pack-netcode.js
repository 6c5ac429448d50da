/** `npm run pack:netcode`: writes the netcode library as a package of its own, with none of the game's dependencies. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureInstalled, fail, root } from './lib/install.js';
import { buildLibrary } from './lib/library.js';

const { version, license } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const manifest = {
  name: 'marble-netcode',
  version,
  description: 'Netcode for real-time multiplayer games: eight models behind one interface',
  license,
  type: 'module',
  sideEffects: false,
  engines: { node: '>=20' },
  exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
};

ensureInstalled();
const folder = mkdtempSync(join(tmpdir(), 'marble-netcode-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
await buildLibrary(join(folder, 'dist'));
writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
copyFileSync(join(root, 'shared/netcode/README.md'), join(folder, 'README.md'));

// A shell finds npm.cmd on Windows.
const { status } = spawnSync('npm pack --loglevel=error', {
  cwd: folder,
  shell: true,
  stdio: ['ignore', 'ignore', 'inherit'],
});
if (status !== 0) fail('npm could not pack the library');
const name = `${manifest.name}-${version}.tgz`;
copyFileSync(join(folder, name), join(root, name));
console.log(join(root, name));
