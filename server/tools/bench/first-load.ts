/**
 * What a real browser downloads on a first visit: the title screen, then a room, until a round is being played. A
 * proxy counts it, since a page does not report what its worker fetches. Over plain http a browser accepts only gzip,
 * so this is the larger figure: behind TLS it gets Brotli.
 */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, request as httpRequest, type Server } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { join } from 'node:path';
// eslint-disable-next-line no-restricted-imports -- It is the tests' way to find a browser, and no part of the page.
import { launchChromium, TEST_HOSTNAME } from '../../../client/testing/chromium';
// eslint-disable-next-line no-restricted-imports -- Likewise.
import { skipPixels } from '../../../client/testing/frugal-drawing';
import { build } from '../../testing/build';
import { startHost } from '../../testing/host-process';
import type { Row } from './measure';

const LIMIT_KB = 420;
const ON_DEMAND = /\/client\/(lab|trial|replay\/(viewer|library|video))\/|\/arenas\/courses\/(?!titles\.ts)/;

/** Adds the bytes of each body, as it was sent, to `downloads`. */
function countingProxy(port: number, downloads: Map<string, number>): Server {
  const host = '127.0.0.1';
  const proxy = createServer((request, response) => {
    const { url = '', method, headers } = request;
    const [path] = url.split('?');
    const onward = httpRequest({ host, port, path: url, method, headers }, (answer) => {
      answer.on('data', (chunk: Buffer) => downloads.set(path, (downloads.get(path) ?? 0) + chunk.length));
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.pipe(onward.on('error', () => response.destroy()));
  });
  return proxy.listen(0, host).on('upgrade', ({ url, headers }, near) => {
    const far = connect(port, host).on('error', () => near.destroy());
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    near
      .on('error', () => far.destroy())
      .pipe(far)
      .pipe(near);
  });
}

async function visit(origin: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 320, height: 240 } });
    page.setDefaultTimeout(90_000);
    await page.addInitScript(skipPixels);
    await page.goto(`${origin}/?quality=low`);
    await page.getByLabel('Your name').waitFor();
    await page.evaluate('document.fonts.ready');
    await page.goto(`${origin}/?room=FIRST&name=Ada&quality=low`);
    await page.getByRole('button', { name: 'Start round' }).click();
    await page.waitForFunction("window.marbleArena?.inspect().view?.phase === 'playing'");
    await page.evaluate('document.fonts.ready');
  } finally {
    await browser.close();
  }
}

export interface Download {
  path: string;
  bytes: number;
  /** For a script, the source files that went into it. */
  sources: string[];
}

export async function firstVisit(): Promise<Download[]> {
  const folder = await build();
  const host = await startHost();
  const downloads = new Map<string, number>();
  const proxy = countingProxy(host.port, downloads);
  try {
    await once(proxy, 'listening');
    await visit(`http://${TEST_HOSTNAME}:${(proxy.address() as AddressInfo).port}`);
  } finally {
    proxy.close().closeAllConnections();
    await host.stop();
  }
  return [...downloads].map(([path, bytes]) => {
    const map = join(folder, 'client', `${path}.map`);
    return { path, bytes, sources: existsSync(map) ? JSON.parse(readFileSync(map, 'utf8')).sources : [] };
  });
}

/** Fails if anything that is meant to load on demand was loaded, be it in a chunk of its own or inside another. */
export async function firstLoad(downloads?: Download[]): Promise<Row> {
  downloads ??= await firstVisit();
  for (const { path, sources } of downloads) {
    const early = sources.find((source) => ON_DEMAND.test(source));
    if (early) throw new Error(`a first visit loads ${path}, which holds ${early.replace(/^[./]+/, '')}`);
  }
  const bytes = downloads.reduce((sum, { bytes }) => sum + bytes, 0);
  return {
    name: 'First load, compressed',
    baseline: 'the limit',
    baselineValue: LIMIT_KB,
    value: bytes / 1000,
    unit: 'kB',
  };
}
