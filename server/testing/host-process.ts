/** Runs the real command line in a process of its own, so that a test sees a crash as a user would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BUILD_FOLDER = resolve(ROOT, process.env.MARBLE_ARENA_DIST ?? 'dist');
/** What users run. It also starts several times faster than the sources do. */
const BUILT = [resolve(BUILD_FOLDER, 'cli.js')];
/** Standard input closes however the test process ends, so that no host is left behind. */
const END_WITH_PARENT =
  "data:text/javascript,import {isMainThread} from 'node:worker_threads';" +
  "if (isMainThread) process.stdin.on('end', () => process.kill(process.pid)).resume().unref()";

/** `program` is what Node is given before the command's own arguments. `within` is a command that runs Node. */
export function spawnCli(args: string[], program = BUILT, within: string[] = []) {
  const [command, ...rest] = [...within, process.execPath, '--import', END_WITH_PARENT, ...program, ...args];
  const child = spawn(command, rest, { cwd: ROOT });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const finished = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  return { child, output, finished };
}

export type HostProcess = Awaited<ReturnType<typeof startHost>>;

/** A host on loopback and a free port. */
export async function startHost({
  args = [],
  program,
  within,
}: { args?: string[]; program?: string[]; within?: string[] } = {}) {
  const { child, output, finished } = spawnCli(['--host', '127.0.0.1', '--port', '0', ...args], program, within);
  const port = await new Promise<number>((resolve, reject) => {
    child.stdout.on('data', () => {
      const match = /http:\/\/localhost:(\d+)\//.exec(output.stdout);
      if (match) resolve(Number(match[1]));
    });
    void finished.then(() => reject(new Error(`The host did not start:\n${output.stderr}`)));
  });
  const url = `http://127.0.0.1:${port}/`;
  return {
    child,
    finished,
    port,
    url,
    output,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    rooms: async () => (await fetch(`${url}api/rooms`)).json(),
    /** One sample of /metrics, by its full name and labels. */
    async metric(name: string) {
      const lines = (await (await fetch(`${url}metrics`)).text()).split('\n');
      return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
    },
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return finished;
    },
  };
}
