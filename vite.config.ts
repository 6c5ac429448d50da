import { join } from 'node:path';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import {
  deferEditorsThree,
  guardStart,
  precompress,
  runWorkersOnce,
  trimColyseus,
  trimShaders,
} from './.config/vite-plugins.js';

/** The oldest browsers that have all that the page uses. docs/development.md says what sets each. */
const LEAST = { safari: '16.4', chrome: '111', firefox: '121' };

/** The tutorial and the examples import the library by its public names, which here mean the sources. */
const library = join(import.meta.dirname, 'shared/netcode/index.ts');
const resolve = { alias: { 'marble-netcode': library, 'marble-arena/netcode': library } };

const page: ViteUserConfig = {
  resolve,
  // Relative addresses let the same files work from any folder of any web server.
  base: './',
  plugins: [
    guardStart(`Safari ${LEAST.safari}, Chrome or Edge ${LEAST.chrome} and Firefox ${LEAST.firefox}`),
    deferEditorsThree(),
    trimShaders(),
    precompress(),
  ],
  worker: {
    format: 'es',
    plugins: () => [runWorkersOnce(), trimColyseus()],
    rolldownOptions: {
      // The glTF reader and Draco name these, and use them only under Node.
      external: ['node:fs', 'node:path'],
      // Left alone, what the worker shares with its on-demand parts falls into a dozen chunks, which compress worse.
      output: {
        codeSplitting: {
          groups: [
            { name: 'game', tags: ['$initial'], test: /[\\/](shared|node_modules)[\\/]/, priority: 1 },
            { name: 'recording', test: /[\\/]replay[\\/]/ },
          ],
        },
      },
    },
  },
  // A package that is found late reloads the page, and the scan does not follow workers. Only index.html is built.
  optimizeDeps: {
    entries: ['index.html', 'client/net/worker/main.ts', 'client/editor/*/worker.ts', 'docs/**/index.html'],
  },
  server: { watch: { ignored: ['**/.scratch/**'] } },
  // The source maps say what is in each chunk, for the first-load benchmark. No page asks for them.
  build: {
    outDir: 'dist/client',
    emptyOutDir: true,
    target: [`safari${LEAST.safari}`, `ios${LEAST.safari}`, `chrome${LEAST.chrome}`, `firefox${LEAST.firefox}`],
    sourcemap: 'hidden',
    license: { fileName: 'licences.md' },
    chunkSizeWarningLimit: 1000,
    // Someone who only wants to play should see neither a table of timings nor a warning about the Opus encoder,
    // which asks for this module only under Node.
    rolldownOptions: { checks: { bundlerTimings: false }, external: ['node:module'] },
  },
};

const commandLine: ViteUserConfig = {
  publicDir: false,
  build: {
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'command.js', chunkFileNames: 'cli/[name].js' } },
  },
};

const FOLDERS = '{client,server,shared,docs}/**';
const BROWSER_TESTS = `${FOLDERS}/*.browser.test.ts`;
const LONG_TESTS = `${FOLDERS}/*.long.*`;
const REDIS_TESTS = `${FOLDERS}/*.redis.test.ts`;
const PACKAGE_TESTS = `${FOLDERS}/*.package.test.ts`;
const ENGINES_TESTS = `${FOLDERS}/*.engines.test.ts`;
const NETNS_TESTS = `${FOLDERS}/*.netns.test.ts`;

const SHARED_TESTS = '{shared,docs/examples}/**/*.test.ts';
const BUILD_FIRST = 'server/testing/prepare.ts';

/** The slowest files have `.long` in their names and a command of their own, which keeps `npm test` quick. */
const chosen = (files: string, isLong: boolean, but: string[] = []): { include: string[]; exclude: string[] } => ({
  include: [isLong ? files.replace('/*.', '/*.long.') : files],
  exclude: isLong ? but : [...but, LONG_TESTS],
});

// Forks, because the data channel addon aborts in a worker thread. Timeouts are long for the sake of busy machines.
const withChromium = (isLong: boolean): ViteUserConfig['test'] => ({
  projects: [
    {
      // These simulate, and have no globals to leak. Plain imports in a process that stays warm take 40% less time.
      test: {
        name: 'shared',
        pool: 'forks',
        maxWorkers: '100%',
        ...chosen(SHARED_TESTS, isLong, [BROWSER_TESTS]),
        isolate: false,
        execArgv: ['--import', 'tsx'],
        experimental: { viteModuleRunner: false, nodeLoader: false },
        // CI gives the long ones only the time that browsers leave over.
        testTimeout: isLong ? 1_200_000 : 120_000,
        hookTimeout: isLong ? 1_200_000 : 120_000,
        expect: { poll: { timeout: 60_000 } },
      },
    },
    {
      resolve,
      test: {
        name: 'unit',
        pool: 'forks',
        maxWorkers: '100%',
        ...chosen(`${FOLDERS}/*.test.{ts,tsx}`, isLong, [
          SHARED_TESTS,
          BROWSER_TESTS,
          REDIS_TESTS,
          PACKAGE_TESTS,
          ENGINES_TESTS,
          NETNS_TESTS,
        ]),
        globalSetup: BUILD_FIRST,
        testTimeout: 120_000,
        hookTimeout: 120_000,
        expect: { poll: { timeout: 30_000 } },
      },
    },
    {
      resolve,
      test: {
        name: 'browser',
        pool: 'forks',
        ...chosen(BROWSER_TESTS, isLong),
        globalSetup: 'client/testing/prepare.ts',
        // After the unit tests, since a browser that draws in software is greedy.
        maxWorkers: 2,
        isolate: false,
        sequence: { groupOrder: 1 },
        testTimeout: 180_000,
        hookTimeout: 180_000,
        expect: { poll: { timeout: 60_000, interval: 100 } },
      },
    },
  ],
});

/** Tests that need more than a checkout, and so have commands of their own: `npm test -- --mode redis`. */
const apart = (files: string): ViteUserConfig['test'] => ({
  pool: 'forks',
  include: [files],
  // They spend most of their time waiting for other processes.
  maxWorkers: 3,
  testTimeout: 300_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 60_000, interval: 100 } },
});
const testsByMode: Record<string, ViteUserConfig['test']> = {
  long: withChromium(true),
  redis: { ...apart(REDIS_TESTS), globalSetup: BUILD_FIRST },
  package: apart(PACKAGE_TESTS),
  // One file at a time, since a test may have three browsers drawing in software.
  engines: { ...apart(ENGINES_TESTS), globalSetup: BUILD_FIRST, maxWorkers: 1 },
  netns: { ...apart(NETNS_TESTS), globalSetup: BUILD_FIRST, maxWorkers: 1 },
};

export default defineConfig(({ isSsrBuild, mode }) => ({
  ...(isSsrBuild ? commandLine : page),
  test: testsByMode[mode] ?? withChromium(false),
}));
