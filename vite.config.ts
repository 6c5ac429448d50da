import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

/** Compresses once, at build time, so that serving a page takes no time from the relay. */
function precompress(): Plugin {
  return {
    name: 'precompress',
    writeBundle({ dir = '' }, bundle) {
      for (const name of Object.keys(bundle).filter((name) => /\.(html|js|css|svg)$/.test(name))) {
        const path = join(dir, name);
        const bytes = readFileSync(path);
        writeFileSync(`${path}.gz`, gzipSync(bytes, { level: 9 }));
        writeFileSync(`${path}.br`, brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }));
      }
    },
  };
}

const page: ViteUserConfig = {
  // Relative addresses let the same files work from any folder of any web server.
  base: './',
  plugins: [precompress()],
  worker: { format: 'es' },
  // The scan for packages does not follow workers, and one found late reloads the page.
  optimizeDeps: { entries: ['index.html', 'client/net/worker/main.ts'] },
  server: { watch: { ignored: ['**/.scratch/**'] } },
  build: { outDir: 'dist/client', emptyOutDir: true, target: 'es2022', chunkSizeWarningLimit: 1000 },
};

const commandLine: ViteUserConfig = {
  publicDir: false,
  build: {
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'cli.js', chunkFileNames: 'cli/[name].js' } },
  },
};

const FOLDERS = '{client,server,shared}/**';
const BROWSER_TESTS = `${FOLDERS}/*.browser.test.ts`;

// Forks, because the data channel addon aborts in a worker thread. Timeouts are long for the sake of busy machines.
const test: ViteUserConfig['test'] = {
  projects: [
    {
      test: {
        name: 'unit',
        pool: 'forks',
        include: [`${FOLDERS}/*.test.{ts,tsx}`],
        exclude: [BROWSER_TESTS],
        testTimeout: 120_000,
        hookTimeout: 120_000,
        expect: { poll: { timeout: 30_000 } },
      },
    },
    {
      test: {
        name: 'browser',
        pool: 'forks',
        include: [BROWSER_TESTS],
        // A browser that draws in software needs the machine to itself: one file at a time, after the unit tests.
        fileParallelism: false,
        sequence: { groupOrder: 1 },
        testTimeout: 180_000,
        hookTimeout: 180_000,
        expect: { poll: { timeout: 60_000, interval: 100 } },
      },
    },
  ],
};

export default defineConfig(({ isSsrBuild }) => ({ ...(isSsrBuild ? commandLine : page), test }));
