/** For trying the netcode library once it is installed, under either of its names. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { env } from './checkout';

export const node = async (args: string[], cwd: string) =>
  (await promisify(execFile)(process.execPath, args, { cwd, env }).catch(withOutput)).stdout;
const withOutput = (error: Error & { stdout: string }) => Promise.reject(new Error(error.message + error.stdout));

/** The names that `path` exports to a script in `folder`, or the code of the error that importing it gives. */
export const exportsOf = (path: string, folder: string) =>
  node(
    ['-e', `import('${path}').then(Object.keys, (error) => error.code).then(JSON.stringify).then(console.log)`],
    folder,
  ).then(JSON.parse);

/** A program that throws unless a client and a server meet. */
export const gameOn = (library: string) => `
  import { avatarId, connectedPair, createClient, createServer } from '${library}';
  import type { Connection, Game, Model } from '${library}';

  // @ts-expect-error The types are real ones, and not \`any\`.
  export const wrong: Model = 'telepathy';

  function counter(): Game {
    let count = 0;
    return {
      entities: [avatarId(0)],
      step: (step) => { count = (count + 1) % 256; step.moved(avatarId(0)); },
      save: (_, out) => out.u8(count),
      restore: (_, from) => { count = from.u8(); },
      isValid: (_, state) => state.length === 1,
    };
  }

  async function meet([near, far]: Connection[], breathe: () => unknown = () => {}) {
    const server = createServer({ model: 'affection' });
    const client = createClient({ model: 'affection', game: counter(), connection: near, input: () => new Uint8Array() });
    server.assign(0, server.join(far));
    for (let nowMs = 0; !client.live || !server.trueState(avatarId(0))?.length; nowMs += 8) {
      if (nowMs > 100_000) throw new Error('The two ends never met.');
      server.tick(nowMs);
      client.update(nowMs);
      await breathe();
    }
  }

  await meet(connectedPair());
`;

/** A user's compiler at its most demanding: neither DOM nor Node types, and the library's own types checked too. */
export const strictOptions = (resolution: string) => ({
  module: resolution === 'bundler' ? 'esnext' : resolution,
  moduleResolution: resolution,
  lib: ['es2022'],
  types: [],
  strict: true,
  skipLibCheck: false,
});
