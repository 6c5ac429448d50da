/** For tests that treat the project as a stranger would, far from this checkout. */
import { exec } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './host-process';

/** Without what `npm run` and vitest have added about this checkout. The user's own settings for npm stay. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|MARBLE_ARENA_|npm_config_local_prefix)/.test(name)),
);

/** A shell finds npm.cmd on Windows. */
export const shell = async (line: string, cwd: string) => (await promisify(exec)(line, { cwd, env })).stdout;

/** Copies what a clone would hold, as it is now, committed or not. */
export async function copyCheckout(to: string): Promise<void> {
  const files = (await shell('git ls-files -z --cached --others --exclude-standard', ROOT)).split('\0');
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(to, file));
  }
}
