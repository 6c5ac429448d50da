/** The HTTP side alone, in this process, where a test can stop the clock and see the files that are open. */
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { REQUEST_RATE } from '../limits';
import { Matchmaking } from '../rooms/matchmaking';
import { oneAtATime } from './pipelining';
import { routes } from './routes';

async function serve() {
  const clientFolder = mkdtempSync(join(tmpdir(), 'marble-arena-'));
  const listener = routes({ clientFolder, matchmaking: new Matchmaking(() => ''), lanInvites: () => [] });
  const server = createServer(oneAtATime(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
    rmSync(clientFolder, { recursive: true });
  });
  return { server, clientFolder, port: (server.address() as AddressInfo).port };
}

test('downloads that are broken off leave no file open, also those that had not begun', async () => {
  const { server, clientFolder, port } = await serve();
  writeFileSync(join(clientFolder, 'big'), '');
  // More than the kernel takes on, so that the first download cannot end.
  truncateSync(join(clientFolder, 'big'), 64e6);
  const files: Readable[] = [];
  let requests = 0;
  server.prependListener('request', (_request, response: ServerResponse) => {
    requests++;
    response.on('pipe', (file) => files.push(file));
  });

  const socket = connect(port, '127.0.0.1');
  socket.write('GET /big HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(4));
  await expect.poll(() => requests === 4 && files.length > 0).toBe(true);
  socket.resetAndDestroy();
  await expect.poll(() => files.filter(({ closed }) => !closed).length).toBe(0);
});

test('a flood of requests is turned away, while health checks and matchmaking go on', async () => {
  const { port } = await serve();
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const socket = connect(port, '127.0.0.1');
  let answered = 0;
  const ask = () => socket.write('HEAD /api/addresses HTTP/1.1\r\nHost: x\r\n\r\n');
  socket.on('connect', ask).on('data', (answer) => {
    if (String(answer).startsWith('HTTP/1.1 200') && ++answered <= REQUEST_RATE.burst) ask();
    else socket.destroy();
  });
  await once(socket, 'close');
  expect(answered).toBe(REQUEST_RATE.burst);

  const statusOf = async (path: string, method = 'GET') =>
    (await fetch(`http://127.0.0.1:${port}${path}`, { method })).status;
  expect(await Promise.all(['/', '/metrics', '/healthz'].map((path) => statusOf(path)))).toEqual([429, 429, 200]);
  expect(await statusOf('/matchmake', 'POST')).toBe(400);
  clock.mockReturnValue(1000);
  expect(await statusOf('/metrics')).toBe(200);
});
