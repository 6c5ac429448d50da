/** `npm run build`. The browser tests pass `--if-stale`, and `--page FOLDER` to build a page of their own. */
import { parseArgs } from 'node:util';
import { buildFolder, bundle, isStale } from './lib/bundle.js';
import { ensureInstalled } from './lib/install.js';

const { values } = parseArgs({ options: { 'if-stale': { type: 'boolean' }, page: { type: 'string' } } });

ensureInstalled();
if (!values['if-stale'] || isStale(buildFolder)) await bundle(buildFolder, values.page);
console.error(`Built in ${buildFolder}`);
