/** Finds and runs what Firefox and WebKit need of the machine. */
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../../server/testing/host-process';

/** Each browser has a new home, and would compile every shader and list every codec again. */
const CACHES = {
  MESA_SHADER_CACHE_DIR: join(ROOT, '.scratch/mesa'),
  GST_REGISTRY: join(ROOT, '.scratch/gstreamer.bin'),
};

/** The first of `commands` that is on the PATH. A missing engine fails its tests, and never skips them. */
export function findProgram(commands: string[], debianPackage: string): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = commands.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`These tests need ${commands[0]}. On Debian: apt-get install ${debianPackage}`);
  return path;
}

/** The program is ended with this process, however that ends. A browser goes when its screen does. */
export function start(program: string, args: string[], options: SpawnOptions): ChildProcess {
  return spawn(findProgram(['setpriv'], 'util-linux'), ['--pdeathsig', 'TERM', program, ...args], options);
}

export async function end(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

/** Neither engine has WebGL without a screen. Each browser gets its own, so that none is hidden or loses the keys. */
export async function startScreen() {
  const args = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = start(findProgram(['Xvfb'], 'xvfb'), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const number = await new Promise((resolve, reject) => {
    xvfb.stdout!.once('data', (line) => resolve(parseInt(line)));
    xvfb.once('exit', () => reject(new Error('Xvfb did not start.')));
  });
  return {
    env: { ...process.env, ...CACHES, DISPLAY: `:${number}`, WAYLAND_DISPLAY: undefined, LIBGL_ALWAYS_SOFTWARE: '1' },
    stop: () => end(xvfb),
  };
}
