/** What `npm run dev` serves. Vite reloads a page when it meets a package that its scan at the start did not find. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from './testing/host-process';

test('every page under docs/ loads all its modules, and needs no package that is found late', async () => {
  const cacheDir = mkdtempSync(join(tmpdir(), 'marble-vite-'));
  const vite = await createServer({
    root: ROOT,
    cacheDir,
    mode: 'development',
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
  });
  onTestFinished(async () => {
    await vite.close();
    rmSync(cacheDir, { recursive: true, force: true });
  });
  const { client } = vite.environments;
  const packages = () => {
    const { optimized, discovered } = client.depsOptimizer!.metadata;
    return Object.keys({ ...optimized, ...discovered }).sort();
  };
  await client.depsOptimizer!.scanProcessing;
  const scanned = packages();

  const files = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
  const urls = new Set<string>();
  for (const page of files.filter((file) => file.endsWith('index.html'))) {
    const path = `/docs/${page.replaceAll('\\', '/')}`;
    const html = await vite.transformIndexHtml(path, readFileSync(join(ROOT, path), 'utf8'));
    for (const [, src] of html.matchAll(/<script type="module" src="(?!\/@vite)([^"]+)"/g))
      urls.add(posix.resolve(posix.dirname(path), src));
  }
  // A set's loop takes in what is added on the way.
  for (const url of urls) {
    await client.transformRequest(url);
    for (const imported of (await client.moduleGraph.getModuleByUrl(url))!.importedModules)
      if (!/[?&]v=/.test(imported.url)) urls.add(imported.url);
  }

  expect([...urls]).toContain('/shared/netcode/index.ts');
  expect(packages()).toEqual(scanned);
});
