/** `npm run -s cli -- ...`: the `marble-arena` command, straight from the sources. */
import './lib/end-with-npm.js';
import { ensureInstalled } from './lib/install.js';

ensureInstalled();
const { register } = await import('tsx/esm/api');
register();
await import('../server/cli/main.ts');
