import { execFile } from 'node:child_process';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { BUILD_FOLDER, ROOT } from './host-process';

/**
 * Builds the game, or the page in the folder `page`, and returns the build's folder. It builds only if the sources
 * have changed, so one build serves every test file.
 */
export async function build(page?: string): Promise<string> {
  const folder = page ? resolve(ROOT, '.scratch', 'test-pages', page) : BUILD_FOLDER;
  // A run's first process builds, and its workers inherit this note, which spares each a look at all the sources.
  const built = (): string[] => JSON.parse(process.env.BUILT_FOR_TESTS ?? '[]');
  if (built().includes(folder)) return folder;
  const args = ['.scripts/build.js', '--if-stale', '--no-library', ...(page ? ['--page', join(ROOT, page)] : [])];
  const env = { ...process.env, NODE_ENV: 'production', MARBLE_ARENA_DIST: folder };
  await promisify(execFile)(process.execPath, args, { cwd: ROOT, env });
  process.env.BUILT_FOR_TESTS = JSON.stringify([...built(), folder]);
  return folder;
}
