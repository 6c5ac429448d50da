/**
 * `npm run dev`: Vite serves the page with hot reload, and passes everything else on to a host that restarts
 * whenever its sources change. `--port` and `--host` say where the page is served.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import './lib/end-with-npm.js';
import { ensureInstalled, root } from './lib/install.js';

const { values } = parseArgs({
  options: { port: { type: 'string', default: '5173' }, host: { type: 'string', default: '127.0.0.1' } },
});

async function freePort() {
  const probe = createTcpServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

ensureInstalled();
const { createServer } = await import('vite');
const hostPort = await freePort();
const target = `http://127.0.0.1:${hostPort}`;
const vite = await createServer({
  root,
  server: {
    host: values.host,
    port: Number(values.port),
    proxy: { '^/(api/|matchmake$|healthz$|metrics$)': target, '^/[\\w-]+/[\\w-]+\\?sessionId=': { target, ws: true } },
  },
});
await vite.listen();

const tsx = join(root, 'node_modules/tsx/dist/cli.mjs');
const command = ['server/cli/main.ts', '--host', '127.0.0.1', '--port', String(hostPort)];
// The host's own banner is left out, since it names the wrong address to open.
const host = spawn(process.execPath, [tsx, 'watch', '--clear-screen=false', ...command], {
  cwd: root,
  stdio: ['ignore', 'ignore', 'inherit'],
});
process.on('exit', () => host.kill());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());
vite.printUrls();
