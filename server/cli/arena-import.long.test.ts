import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { readArena } from '../../shared/game/arenas/file/read';
import { compressed, square, TestModel } from '../../shared/gltf/testing/models';
import { spawnCli } from '../testing/host-process';
import { importCommand } from './arena-import';

const sandbox = mkdtempSync(join(tmpdir(), 'marble-import-'));
const folder = join(sandbox, 'model');
mkdirSync(folder);
afterAll(() => rmSync(sandbox, { recursive: true }));

function put(name: string, bytes: Uint8Array | string): string {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}
const spawn = (...args: string[]) => spawnCli(['arena', 'import', ...args]).finished;

/** In this process, which is far quicker than starting one. Resolves to what it printed. */
async function run(...args: string[]): Promise<string> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    const command = importCommand()
      .exitOverride()
      .configureOutput({ outputError() {} });
    await command.parseAsync(args, { from: 'user' });
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}

async function expectFailure(model: string, cause: RegExp, flags = ['--out', join(sandbox, 'never.arena')]) {
  await expect(run(model, ...flags)).rejects.toThrow(cause);
  expect(existsSync(join(sandbox, 'never.arena'))).toBe(false);
}

test('three kinds of model become one arena, which replaces no file unless forced', async () => {
  const model = TestModel.of(square(20, 3));
  put('plain.bin', model.bin());
  const models = [put('plain.gltf', model.gltf('plain.bin'))];
  for (const how of ['draco', 'meshopt'] as const) models.push(put(`${how}.glb`, (await compressed(model, how)).glb()));
  const out = put('level.arena', 'precious');

  await expectFailure(models[0], /already exists: add --force/, ['--out', out]);
  await expectFailure(models[0], /that is a model's name/, ['--out', models[1], '--force']);
  await expectFailure(models[0], /one of the model's own files/, ['--out', join(folder, 'plain.bin'), '--force']);
  expect(await spawn(put('empty.glb', ''), '--out', out, '--force')).toMatchObject({
    code: 1,
    stderr: 'error: cannot import empty.glb: it is empty\n',
  });
  expect(readFileSync(out, 'utf8')).toBe('precious');

  const { code, stdout } = await spawn(...models, '--out', out, '--force', '--up', 'Y');
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/scale is 1 \(a guess\).*y is up \(as set\).*54 triangles.*hunt/s),
  ]);
  expect(readArena(readFileSync(out)).meshes).toHaveLength(3);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a folder gives all of its models, whatever the letter case, in a file of its name', async () => {
  const model = TestModel.of();
  for (const path of ['kit/Data', 'kit/more']) mkdirSync(join(folder, path), { recursive: true });
  put('kit/Data/Caf\u00e9 1.BIN', model.bin());
  put('kit/A.GLTF', model.gltf('data\\cafe%CC%81%201.bin'));
  put('kit/more/binary.gltf', model.glb());
  for (const name of ['._A.GLTF', 'kit.blend']) put(`kit/${name}`, 'no model');
  const home = process.cwd();
  onTestFinished(() => process.chdir(home));
  process.chdir(sandbox);

  expect(await run('model/kit/')).toMatch(/The 2 models.*Wrote kit.arena, with 4 triangles/s);
  expect(readArena(readFileSync(join(sandbox, 'kit.arena')))).toMatchObject({ name: 'A and 1 more', meshes: [{}, {}] });
  await expectFailure('model/kit/Data', /no .glb or .gltf model in that folder/);
});

test('nothing outside the folder is read, even by a link, and no address is asked', async () => {
  let requests = 0;
  const model = TestModel.of();
  const server = createServer((_request, response) => (requests++, response.end(model.bin()))).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a`;
  writeFileSync(join(sandbox, 'outside.bin'), model.bin());
  symlinkSync(sandbox, join(folder, 'door'), 'junction');

  await expectFailure(put('door.gltf', model.gltf('door/outside.bin')), /"door\/outside.bin" is outside/);
  await expectFailure(put('door.gltf', model.gltf('DOOR/outside.bin')), /is outside|is missing/);
  await expectFailure(put('far.gltf', model.gltf(address)), /is an address/);
  Object.assign(model.json, { textures: [{ source: 0 }], images: [{ uri: address }] });
  model.json.meshes[0].primitives[0].material = model.material({ baseColorTexture: { index: 0 } });
  const textured = await run(put('textured.glb', model.glb()), '--out', join(sandbox, 'textured.arena'));
  expect([textured, requests]).toEqual([expect.stringContaining('is an address'), 0]);
});

test('a missing file, a huge one and a bad flag are each named', async () => {
  await expectFailure(join(folder, 'none.glb'), /none.glb: no such file/);
  await expectFailure(put('lonely.gltf', TestModel.of().gltf('lonely.bin')), /"lonely.bin" is missing/);
  truncateSync(put('huge.glb', ''), 65 * 2 ** 20);
  await expectFailure(join(folder, 'huge.glb'), /65 MB, and the limit is 64 MB/);
  await expectFailure('a.glb', /--scale.*above 0/, ['--scale', '0', '--out', 'a.arena']);
  await expectFailure('a.glb', /there is no folder .*nowhere$/, ['--out', join(sandbox, 'nowhere/a.arena')]);
  await expectFailure('a.glb', /it is a folder/, ['--out', folder]);
  await expectFailure('a.glb', /put --out before it/, ['a.arena']);
});
