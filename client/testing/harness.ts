/**
 * What a browser test stands on: the real build, the real host on loopback, and small pages under a plain-http name.
 *
 *     const arena = useArena();
 *     test('...', async () => {
 *       const page = await arena.open('/?room=ABCD&name=Ada');
 *     });
 *
 * Pages are closed after each test, which fails if one of them threw or asked another origin for anything.
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { build } from '../../server/testing/build';
import { startHost, type HostProcess } from '../../server/testing/host-process';
import { launchChromium, TEST_HOSTNAME } from './chromium';
import { drawSlowly, skipPixels } from './frugal-drawing';

export interface OpenOptions extends BrowserContextOptions {
  /** Runs before the page loads: the place for `addInitScript` and `route`. */
  prepare?(page: Page): unknown;
  /** Whether the game's canvas gets its pixels. All else about drawing happens in any case. */
  paints?: boolean;
}

export const originOf = (port: number) => `http://${TEST_HOSTNAME}:${port}`;

export interface ArenaOptions {
  /** A folder whose index.html is served in place of the game's. */
  page?: string;
  /** Flags for the host. */
  hostArgs?: string[];
  /** Whether a page that is left stays alive, for Back to return to. */
  backForwardCache?: boolean;
}

/** Files that one worker runs share a browser, which ends with the worker. Each page still has its own profile. */
let sharedBrowser: Promise<Browser> | undefined;

export function useArena({ page, hostArgs, backForwardCache }: ArenaOptions = {}) {
  let folder: string;
  let browser: Browser;
  let host: HostProcess;
  const isGame = page === undefined;
  const contexts: BrowserContext[] = [];
  const cleanUps: (() => unknown)[] = [];
  const problems: string[] = [];
  const startBuiltHost = (args?: string[], nodeArgs: string[] = []) =>
    startHost({ args, program: [...nodeArgs, join(folder, 'cli.js')] });

  beforeAll(async () => {
    folder = await build(page);
    host = await startBuiltHost(hostArgs);
    browser = await (backForwardCache ? launchChromium({ backForwardCache }) : (sharedBrowser ??= launchChromium()));
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    for (const context of browser?.contexts() ?? []) await context.close();
    if (backForwardCache) await browser?.close();
    await host?.stop();
  });

  return {
    /** The host that all tests of the file share. */
    get host() {
      return host;
    },
    get browser() {
      return browser;
    },
    get origin() {
      return originOf(host.port);
    },

    /** Opens a path of the shared host, or a full address, in a browser profile of its own. */
    async open(address = '/', { prepare, paints = false, ...options }: OpenOptions = {}): Promise<Page> {
      const url = new URL(address, originOf(host.port));
      if (!url.searchParams.has('quality')) url.searchParams.set('quality', 'low');
      const context = await browser.newContext({ viewport: { width: 480, height: 320 }, ...options });
      contexts.push(context);
      context.setDefaultTimeout(60_000);
      if (isGame) await context.addInitScript(drawSlowly);
      if (isGame && !paints) await context.addInitScript(skipPixels);
      const checkOrigin = (requested: string) => {
        if (/^(http|ws)/.test(requested) && new URL(requested).host !== url.host) {
          problems.push(`A request went to another origin: ${requested}`);
        }
      };
      context.on('request', (request) => checkOrigin(request.url()));
      context.on('weberror', (error) => problems.push(`A page threw: ${error.error().stack ?? error.error()}`));
      const page = await context.newPage();
      page.on('websocket', (socket) => checkOrigin(socket.url()));
      await prepare?.(page);
      await page.goto(url.href);
      return page;
    },

    /** Another host, for a test that stops it or needs other flags. It ends with the test. */
    async startHost({ args, nodeArgs }: { args?: string[]; nodeArgs?: string[] } = {}) {
      const another = await startBuiltHost(args, nodeArgs);
      cleanUps.push(() => another.stop());
      return { ...another, origin: originOf(another.port) };
    },

    /** Serves the built page from a sub-folder of a plain web server, with no host behind it. Returns its address. */
    async serveStatic(): Promise<string> {
      const files = sirv(folder);
      const server = createServer((request, response) => files(request, response)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      cleanUps.push(() => server.close().closeAllConnections());
      return `${originOf((server.address() as AddressInfo).port)}/client/`;
    },
  };
}
