/** `npm start`: installs and builds as needed, then becomes the built command, so flags and signals reach it. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildFolder, bundle, isStale } from './lib/bundle.js';
import './lib/end-with-npm.js';
import { ensureInstalled } from './lib/install.js';

ensureInstalled();
if (isStale(buildFolder)) {
  console.error('Building the game...');
  await bundle(buildFolder);
}
await import(pathToFileURL(join(buildFolder, 'command.js')).href);
