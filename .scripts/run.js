/** Runs a TypeScript file of the checkout, installing first if need be. The other arguments are that file's. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import './lib/end-with-npm.js';
import { ensureInstalled, root } from './lib/install.js';

ensureInstalled();
const { register } = await import('tsx/esm/api');
register();
const [file] = process.argv.splice(2, 1);
await import(pathToFileURL(join(root, file)).href);
