/** The package as a stranger gets it: built from a copy of the checkout, and installed in a folder far from it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compressed, TestModel } from '../shared/gltf/testing/models';
import * as netcode from '../shared/netcode';
import { copyCheckout, env, shell } from './testing/checkout';
import { ROOT } from './testing/host-process';
import { exportsOf, gameOn, node, strictOptions } from './testing/installed-library';

const sandbox = mkdtempSync(join(tmpdir(), 'marble-arena-'));
const repository = join(sandbox, 'repository');

beforeAll(async () => {
  await copyCheckout(repository);
  const commit = 'git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false commit -qm Copy';
  await shell(`git init -q && git add -A && ${commit}`, repository);
});
afterAll(() => rmSync(sandbox, { recursive: true, force: true }));

async function tarball() {
  symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'), 'junction');
  await shell('npm pack --pack-destination ..', repository);
  return `../${readdirSync(sandbox).find((name) => name.endsWith('.tgz'))}`;
}

const gitUrl = async () => `git+${pathToFileURL(repository)}`;

const GAME = gameOn('marble-arena/netcode');

// Called twice by hand, since `describe.for` runs its suites one after the other.
describe.concurrent('installed from npm pack', () => checkInstalled('npm-pack', tarball));
describe.concurrent('installed from a git URL', () => checkInstalled('git-url', gitUrl));

function checkInstalled(name: string, source: () => Promise<string>) {
  const app = join(sandbox, name);
  const installed = join(app, 'node_modules/marble-arena');

  beforeAll(async () => {
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    await shell(`npm install --prefer-offline --no-audit --no-fund "${await source()}"`, app);
  });

  test('it imports compressed models, with the decoders that came with it', async () => {
    for (const how of ['draco', 'meshopt'] as const)
      writeFileSync(join(app, `${how}.glb`), (await compressed(TestModel.of(), how)).glb());
    const line = 'npx --no -- marble-arena arena import draco.glb meshopt.glb --out both.arena';
    expect(await shell(line, app)).toContain('with 4 triangles');
  });

  test('npx marble-arena serves the page, and hosts a round that real clients play', async ({ onTestFinished }) => {
    // In a group of its own, so that the host is ended together with npx and the shells between them.
    const detached = process.platform !== 'win32';
    const host = spawn('npx --no -- marble-arena --host 127.0.0.1 --port 0', { cwd: app, env, shell: true, detached });
    const closed = once(host, 'close');
    onTestFinished(async () => {
      if (!detached) await shell(`taskkill /pid ${host.pid} /t /f`, app);
      else if (host.exitCode === null) process.kill(-host.pid!);
      await closed;
    });
    let output = '';
    const url = await new Promise<string>((resolve, reject) => {
      host.stderr.on('data', (text) => (output += text));
      host.stdout.on('data', (text) => {
        const [, port] = /localhost:(\d+)\//.exec((output += text)) ?? [];
        if (port) resolve(`http://127.0.0.1:${port}/`);
      });
      void closed.then(() => reject(new Error(output)));
    });

    const page = await (await fetch(url)).text();
    const named = [...page.matchAll(/(?:src|href)="\.\/([^"]+)"/g)].map(([, path]) => path);
    const assets = readdirSync(join(installed, 'dist/client/assets')).map((file) => `assets/${file}`);
    expect(named).toContainEqual(expect.stringMatching(/^assets\/.*\.js$/));
    for (const path of [...named, ...assets]) expect([path, (await fetch(url + path)).status]).toEqual([path, 200]);

    const bots = `npx --no -- marble-arena bots --url ${url} --room PACK --count 2 --seconds 10 --json`;
    const [first, second] = JSON.parse(await shell(bots, app)).clients;
    expect(Math.max(...Object.values<number>(first.scores))).toBeGreaterThan(0);
    expect(second.scores).toEqual(first.scores);
  });

  test.for(['nodenext', 'bundler'])('a game compiles against the types under %s, and runs', async (resolution) => {
    const compilerOptions = strictOptions(resolution);
    writeFileSync(join(app, `${resolution}.ts`), GAME);
    writeFileSync(join(app, `${resolution}.json`), JSON.stringify({ compilerOptions, files: [`${resolution}.ts`] }));
    expect(await node([join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', `${resolution}.json`], app)).toBe('');
    expect(await node([`${resolution}.js`], app)).toBe('');
  });

  test('the library needs no other package, and nothing else is exported', async () => {
    const alone = join(sandbox, `${name}-alone`);
    cpSync(installed, join(alone, 'node_modules/marble-arena'), { recursive: true });

    await expect(exportsOf('cannon-es', alone)).resolves.toBe('ERR_MODULE_NOT_FOUND');
    expect(await exportsOf('marble-arena/netcode', alone)).toEqual(Object.keys(netcode).sort());
    for (const path of ['', '/dist/cli.js', '/dist/netcode/index.js', '/netcode/core/game.js']) {
      expect(await exportsOf(`marble-arena${path}`, alone)).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED');
    }
  });
}
