/** `marble-netcode` as a stranger gets it: packed from a copy of the checkout, and installed far from it. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { version } from '../package.json';
import * as netcode from '../shared/netcode';
import { copyCheckout, shell } from './testing/checkout';
import { ROOT } from './testing/host-process';
import { exportsOf, gameOn, node, strictOptions } from './testing/installed-library';

const sandbox = mkdtempSync(join(tmpdir(), 'marble-netcode-'));
const repository = join(sandbox, 'repository');
const app = join(sandbox, 'app');
const installed = join(app, 'node_modules/marble-netcode');
const tarball = `marble-netcode-${version}.tgz`;
/** A part of the app that has sockets and their types too. The rest has nothing but the library. */
const networked = join(app, 'networked');

function borrow(name: string, folder: string) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  symlinkSync(join(ROOT, name), join(folder, name), 'junction');
}

beforeAll(async () => {
  await copyCheckout(repository);
  borrow('node_modules', repository);
  await shell('npm run pack:netcode', repository);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  await shell(`npm install --offline --no-audit --no-fund ../repository/${tarball}`, app);
  for (const name of ['ws', '@types/ws', '@types/node', 'undici-types', 'node-datachannel'])
    borrow(`node_modules/${name}`, networked);
});
afterAll(() => rmSync(sandbox, { recursive: true, force: true }));

let programs = 0;

/** Gives the name of the script that it writes. */
async function compile(folder: string, source: string, resolution: string, more = {}) {
  const name = `program-${++programs}`;
  const compilerOptions = { ...strictOptions(resolution), ...more };
  writeFileSync(join(folder, `${name}.ts`), source);
  writeFileSync(join(folder, `${name}.json`), JSON.stringify({ compilerOptions, files: [`${name}.ts`] }));
  expect(await node([join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', `${name}.json`], folder)).toBe('');
  return `${name}.js`;
}

const GAME = gameOn('marble-netcode');

/** Node's own WebSocket has the types of undici's. */
const OVER_SOCKETS = `${GAME}
  import { once } from 'node:events';
  import type { AddressInfo } from 'node:net';
  import { setTimeout } from 'node:timers/promises';
  import { overWebSocket } from 'marble-netcode';
  import type * as Undici from 'undici-types';
  import * as ws from 'ws';

  const host = new ws.WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(host, 'listening');
  const url = 'ws://127.0.0.1:' + (host.address() as AddressInfo).port;
  const builtIn = globalThis as unknown as { WebSocket: typeof Undici.WebSocket };
  for (const connect of [() => overWebSocket(new ws.WebSocket(url)), () => overWebSocket(new builtIn.WebSocket(url))]) {
    const near = connect();
    const far = overWebSocket(await new Promise<ws.WebSocket>((resolve) => host.once('connection', resolve)));
    await meet([near, far], () => setTimeout(1));
    far.close();
    while (!near.closed) await setTimeout(1);
  }
  host.close();
`;

const IN_A_PAGE = `${GAME}
  import { overDataChannel, overWebSocket } from 'marble-netcode';

  export const connect = (socket: WebSocket, channel: RTCDataChannel): Connection[] =>
    [overWebSocket(socket), overDataChannel(channel), overDataChannel(channel, socket)];
  // @ts-expect-error The two are easily swapped.
  export const swapped = (socket: WebSocket, channel: RTCDataChannel) => overDataChannel(socket, channel);
`;

test('installing it adds one package, with its own README and the licence', () => {
  expect(readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['marble-netcode']);
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  const text = (...path: string[]) => readFileSync(join(...path), 'utf8');
  expect(text(installed, 'README.md')).toBe(text(ROOT, 'shared/netcode/README.md'));
  expect(text(installed, 'LICENSE')).toBe(text(ROOT, 'LICENSE'));
});

test('git ignores the tarball', async () => {
  expect(await shell(`git check-ignore ${tarball}`, ROOT)).toContain(tarball);
});

test('it exports what the sources do, and no inner file', async () => {
  expect(await exportsOf('marble-netcode', app)).toEqual(Object.keys(netcode).sort());
  expect(await exportsOf('marble-netcode/dist/core/game.js', app)).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED');
});

for (const resolution of ['nodenext', 'bundler']) {
  test(`under ${resolution}, a game compiles with no other types, and runs`, async () => {
    expect(await node([await compile(app, GAME, resolution)], app)).toBe('');
  });

  test(`under ${resolution}, it takes the DOM's sockets and channels`, async () => {
    expect(await node([await compile(app, IN_A_PAGE, resolution, { lib: ['es2022', 'dom'] })], app)).toBe('');
  });

  test(`under ${resolution}, it takes the sockets of ws and of Node, and plays over them`, async () => {
    const script = await compile(networked, OVER_SOCKETS, resolution, { types: ['node'] });
    const flags = 'WebSocket' in globalThis ? [] : ['--experimental-websocket'];
    expect(await node([...flags, script], networked)).toBe('');
  });
}

test("it takes node-datachannel's channels", async () => {
  const source = `
    import { overDataChannel } from 'marble-netcode';
    import type { RTCDataChannel } from 'node-datachannel/polyfill';
    export const connect = (channel: RTCDataChannel) => overDataChannel(channel);
  `;
  // The polyfill's own declarations do not pass the check of libraries.
  await compile(networked, source, 'bundler', { lib: ['es2022', 'dom'], types: ['node'], skipLibCheck: true });
});
