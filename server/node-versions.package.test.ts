/** The checkout and the built command under other versions of Node, which come from the npm package `node`. */
import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { scripts } from '../package.json';
import { copyCheckout, env, shell } from './testing/checkout';
import { ROOT } from './testing/host-process';

const sandbox = mkdtempSync(join(tmpdir(), 'marble-arena-'));
const checkout = join(sandbox, 'checkout');
const binOf = (version: string) => join(sandbox, version, 'node_modules/node/bin');

/** Runs a line in the checkout, with that version as `node`. */
function runOn(version: string, line: string, moreEnv = {}) {
  const options = { cwd: checkout, env: { ...env, ...moreEnv, PATH: binOf(version) + delimiter + env.PATH } };
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    exec(line, options, (error, stdout, stderr) => resolve({ code: error ? (error.code ?? -1) : 0, stdout, stderr })),
  );
}

const nativeParts = (scope: string) =>
  readdirSync(join(checkout, 'node_modules', scope), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.node'))
    .map((file) => join(checkout, 'node_modules', scope, file));

async function installNode(version: string) {
  mkdirSync(join(sandbox, version));
  writeFileSync(join(sandbox, version, 'package.json'), '{ "private": true }');
  await shell(`npm install --no-audit --no-fund node@${version}`, join(sandbox, version));
  expect(existsSync(binOf(version))).toBe(true);
}

beforeAll(async () => {
  await copyCheckout(checkout);
  cpSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'), { recursive: true, verbatimSymlinks: true });
  await Promise.all(['12', '20.0.0', '22.11.0', '22.12.0', 'latest'].map(installNode));
  // The newest Node builds what the others run.
  expect(await runOn('latest', `${scripts.build} --no-library`)).toMatchObject({ code: 0 });
});
afterAll(() => rmSync(sandbox, { recursive: true, force: true }));

test.each(['12', '22.11.0'])('Node %s is refused by npm start in one line', async (version) => {
  const { code, stdout, stderr } = await runOn(version, scripts.start);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`^error: .*20\\.19.*22\\.12.* this is ${version}.*\\n$`));
});

test('a Node too old for the built command is refused in one line', async () => {
  const { code, stderr } = await runOn('12', 'node dist/cli.js');
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: marble-arena needs Node 20 or later, and this is 12.*\n$/);
});

test.each(['20.0.0', '22.11.0', 'latest'])('the built command hosts a round on Node %s', async (version) => {
  const args = ['dist/cli.js', '--host', '127.0.0.1', '--port', '0'];
  const host = spawn(join(binOf(version), 'node'), args, { cwd: checkout, env });
  const closed = once(host, 'close');
  onTestFinished(() => void host.kill());
  const output = { stdout: '', stderr: '' };
  host.stdout.on('data', (text) => (output.stdout += text));
  host.stderr.on('data', (text) => (output.stderr += text));
  await expect.poll(() => output.stdout + output.stderr).toMatch(/localhost:\d+\//);
  const url = `http://127.0.0.1:${/localhost:(\d+)/.exec(output.stdout)![1]}/`;

  expect(await (await fetch(url)).text()).toContain('<title>Marble Arena');
  const bots = await runOn(version, `node dist/cli.js bots --url ${url} --room NODE --count 2 --seconds 10 --json`);
  const [first, second] = JSON.parse(bots.stdout).clients;
  expect(Math.max(...Object.values<number>(first.scores))).toBeGreaterThan(0);
  expect(second.scores).toEqual(first.scores);

  host.kill();
  await closed;
  // No warning either, such as one that data channels are off.
  expect(output.stderr).toBe('');
});

test('an install that lacks its native parts is mended, on the oldest Node 22 that is allowed', async () => {
  const [bundler, datagrams] = [nativeParts('@rolldown')[0], nativeParts('@node-datachannel')[0]];
  // npm on Node 22.11 leaves the whole package out. A virus scanner takes only the file.
  rmSync(join(bundler, '..'), { recursive: true });
  rmSync(datagrams);
  rmSync(join(checkout, 'dist/.built-from'));

  const mending = await runOn('22.12.0', `${scripts.start} --version`);
  expect(mending).toMatchObject({ code: 0, stderr: expect.stringMatching(/Installing[^]*Building/) });
  expect([existsSync(bundler), existsSync(datagrams)]).toEqual([true, true]);
  expect(await runOn('22.12.0', `${scripts.start} --version`)).toMatchObject({ code: 0, stderr: '' });
});

test('with no network, the host starts without its optional addon, and a missing bundler is named', async () => {
  const offline = { npm_config_offline: 'true', npm_config_cache: join(sandbox, 'empty-cache') };
  const start = () => runOn('latest', `${scripts.start} --version`, offline);
  rmSync(nativeParts('@node-datachannel')[0]);
  expect(await start()).toMatchObject({ code: 0, stderr: expect.stringContaining('Installing') });
  expect(await start()).toMatchObject({ code: 0, stderr: '' });

  rmSync(nativeParts('@rolldown')[0]);
  expect(await start()).toMatchObject({ code: 1, stderr: expect.stringMatching(/error: the package @rolldown.*\n$/) });
});
