/**
 * `npm run build`, and what npm runs before it packs or installs from git. The tests pass `--if-stale` and
 * `--no-library`, and `--page FOLDER` to build a page of their own.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildFolder, bundle, isStale } from './lib/bundle.js';
import { ensureInstalled } from './lib/install.js';
import { buildLibrary } from './lib/library.js';

const { values } = parseArgs({
  options: { 'if-stale': { type: 'boolean' }, 'no-library': { type: 'boolean' }, page: { type: 'string' } },
});

ensureInstalled();
if (!values['if-stale'] || isStale(buildFolder)) await bundle(buildFolder, values.page);
const library = join(buildFolder, 'netcode');
if (!values['no-library'] && !existsSync(library)) await buildLibrary(library);
console.error(`Built in ${buildFolder}`);
