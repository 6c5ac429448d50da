/**
 * What a test of several engines stands on: the real build, the real host, and a browser for each page.
 *
 *     const arena = useEngines();
 *     test.each(ENGINES)('... in %s', async (engine) => {
 *       const tab = await arena.open(engine, '/?room=ABCD&name=Ada');
 *     });
 *
 * Pages have a plain-http name, as on a LAN. Browsers are closed after each test, which fails if a page threw.
 */
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { build } from '../../../server/testing/build';
import { startHost, type HostProcess } from '../../../server/testing/host-process';
import { TEST_HOSTNAME } from '../chromium';
import { drawSlowly, skipPixels } from '../frugal-drawing';
import { ENGINES, type Engine, type Size } from './driver';
import { Tab } from './tab';

export { ENGINES, type Engine, type Tab };
/** For what the browser tests already try in Chromium. */
export const OTHER_ENGINES = ENGINES.filter((engine) => engine !== 'chromium');

export interface VisitOptions {
  /** Whether the game's canvas gets its pixels. All else about drawing happens in any case. */
  paints?: boolean;
  /** Asks for the page as `localhost`, which is a secure context. */
  secure?: boolean;
}

/** `page` is a folder whose index.html is served in place of the game's. */
export function useEngines({ page }: { page?: string } = {}) {
  let host: HostProcess;
  const tabs: Promise<Tab>[] = [];

  beforeAll(async () => {
    host = await startHost({ program: [join(await build(page), 'cli.js')] });
  });
  afterEach(async () => {
    const opened = (await Promise.allSettled(tabs.splice(0))).flatMap((tab) => ('value' in tab ? [tab.value] : []));
    const errors = opened.flatMap(({ engine, driver }) => driver.errors.map((error) => `${engine}: ${error}`));
    await Promise.all(opened.map(({ driver }) => driver.close()));
    expect(errors).toEqual([]);
  });
  afterAll(() => host?.stop());

  /** Takes a tab to a path of the host, or to a full address. What it has stored stays. */
  async function visit(tab: Tab, address: string, { paints = false, secure = false }: VisitOptions = {}) {
    const url = new URL(address, `http://${secure ? 'localhost' : TEST_HOSTNAME}:${host.port}`);
    if (!url.searchParams.has('quality')) url.searchParams.set('quality', 'low');
    await tab.driver.goto(url.href);
    if (page === undefined) await tab.evaluate(drawSlowly);
    if (page === undefined && !paints) await tab.evaluate(skipPixels);
    return tab;
  }

  return {
    get host() {
      return host;
    },
    visit,
    /** Starts a browser with a new profile, and visits `address`. */
    async open(engine: Engine, address = '/', options: VisitOptions & { viewport?: Size } = {}): Promise<Tab> {
      const tab = Tab.open(engine, options.viewport ?? { width: 640, height: 400 });
      tabs.push(tab);
      return visit(await tab, address, options);
    },
  };
}
