import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compressed, square, TestModel } from '../../../shared/gltf/testing/models';
import { useArena } from '../../testing/harness';

const arena = useArena();

test('a model dropped on the game opens the editor, its missing .bin is named and can follow it, and a decoder is fetched only for a model that needs one', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'marble-import-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const model = TestModel.of(square(20, 3));
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data/level.bin'), model.bin());
  writeFileSync(join(folder, 'level.gltf'), model.gltf('data/level.bin'));

  const page = await arena.open('/', { viewport: { width: 800, height: 500 } });
  const fetched: string[] = [];
  page.context().on('request', (request) => fetched.push(request.url()));
  const decoders = () => ['draco', 'meshopt'].filter((name) => fetched.some((url) => url.includes(name)));
  const dialog = page.getByRole('dialog', { name: 'Import a model' });
  const session = await page.context().newCDPSession(page);
  const drop = async (path: string) => {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, x: 400, y: 250, data });
  };

  await page.getByRole('button', { name: 'Play' }).first().waitFor();
  await drop(join(folder, 'level.gltf'));
  await expect.poll(() => dialog.textContent()).toContain('Cannot import level.gltf: "data/level.bin" is missing');

  await drop(join(folder, 'data/level.bin'));
  await expect.poll(() => dialog.textContent()).toMatch(/The scale is 1 \(a guess\).*20 by 20 m.*gem sites/);
  expect(decoders()).toEqual([]);

  for (const how of ['draco', 'meshopt'] as const)
    writeFileSync(join(folder, `${how}.glb`), (await compressed(model, how)).glb());
  await drop(folder);
  await expect.poll(() => dialog.textContent()).toContain('40 by 40 m');
  expect(decoders()).toEqual(['draco', 'meshopt']);
});
