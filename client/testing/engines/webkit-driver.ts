/** WebKitGTK, which shares its engine with Safari, over plain WebDriver. It has no WebRTC. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Driver, Size } from './driver';
import { startLoopbackProxy } from './loopback-proxy';
import { end, findProgram, start, startScreen } from './programs';

/** WebDriver names a key by the character that it types, and has private characters for those that type none. */
const KEYS: Record<string, string> = {
  Space: ' ',
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  ShiftLeft: '\uE008',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

function characterOf(code: string): string {
  const character = KEYS[code] ?? /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase();
  if (!character) throw new Error(`The WebKit driver does not know the key ${code}.`);
  return character;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function driveWebKit(viewport: Size): Promise<Driver> {
  const program = findProgram(['WebKitWebDriver'], 'webkit2gtk-driver');
  const errors: string[] = [];
  const screen = await startScreen();
  const proxy = await startLoopbackProxy((error) => errors.push(error));
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), 'webkit-'));
  const child = start(program, [`--port=${port}`, '--host=127.0.0.1'], {
    cwd: home,
    // Its sandbox cannot be set up in a container. It opens only our own pages.
    env: { ...screen.env, HOME: home, NO_AT_BRIDGE: '1', WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' },
    stdio: 'ignore',
  });

  let session = '';
  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  const run = (expression: string) => send('POST', '/execute/sync', { script: `return ${expression}`, args: [] });
  const act = (type: string, id: string, actions: object[]) =>
    send('POST', '/actions', { actions: [{ type, id, actions }] });

  async function close() {
    if (session) await send('DELETE', '').catch(() => {});
    await end(child);
    await screen.stop();
    proxy.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    while (child.exitCode === null && !(await send('GET', '/status').catch(() => false))) await sleep(50);
    const alwaysMatch = {
      proxy: { proxyType: 'manual', httpProxy: `127.0.0.1:${proxy.port}` },
      timeouts: { script: 280_000 },
    };
    session = `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch } })).sessionId}`;
    const [window, page] = [await send('GET', '/window/rect'), await run('[innerWidth, innerHeight]')];
    await send('POST', '/window/rect', {
      width: viewport.width + window.width - page[0],
      height: viewport.height + window.height - page[1],
    });
  } catch (error) {
    await close();
    throw error;
  }

  return {
    goto: (url) => send('POST', '/url', { url }),
    run,
    // Each key is a keyboard of its own, since one forgets the first of two letters that it holds.
    keyDown: (code) => act('key', code, [{ type: 'keyDown', value: characterOf(code) }]),
    keyUp: (code) => act('key', code, [{ type: 'keyUp', value: characterOf(code) }]),
    clickAt: (x, y) =>
      act('pointer', 'mouse', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    screenshot: async () => Buffer.from(await send('GET', '/screenshot'), 'base64'),
    errors,
    close,
  };
}
