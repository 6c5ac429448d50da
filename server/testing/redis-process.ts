/** A real redis-server on loopback that keeps nothing on disk, and ends with the test. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function startRedis({ port, args = [] }: { port?: number; args?: string[] } = {}) {
  port ??= await freePort();
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...args]);
  const closed = new Promise((resolve) => child.once('close', resolve));
  const kill = async () => void (child.kill('SIGKILL'), await closed);
  onTestFinished(kill);
  let output = '';
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (text) => (output += text).includes('Ready to accept connections') && resolve());
    child.once('error', () => reject(new Error('These tests need redis-server on the PATH.')));
    void closed.then(() => reject(new Error(`redis-server did not start:\n${output}`)));
  });
  return { port, url: `redis://127.0.0.1:${port}`, kill, signal: (signal: NodeJS.Signals) => child.kill(signal) };
}
