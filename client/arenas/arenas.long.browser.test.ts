import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { hashOf } from '../../shared/game/arenas/file/hash';
import { packedOf, roughYard, yard } from '../../shared/room/testing/own-arenas';
import { useArena } from '../testing/harness';
import { button, look, names, rollWith } from '../ui/testing/player';

const arena = useArena();
const NAME = '<i>Yard</i>';

const arenaOf = async (page: Page) => (await look(page)).view.setup.arena;
const row = (page: Page, list: string) => page.getByRole('list', { name: list }).getByRole('listitem', { name: NAME });

async function drop(page: Page, name: string, file: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, Buffer.from(file).toString()],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('a file that the host drops reaches a latecomer, who plays it, keeps it, and gets the same file', async () => {
  const { file, hash } = await packedOf(roughYard(2000, NAME));
  const ada = await arena.open('/?room=OURS&name=Ada');
  await look(ada);
  await drop(ada, 'broken.arena', file.subarray(0, 200));
  await ada.getByRole('alert').filter({ hasText: '“broken.arena” cannot be opened as an arena: line' }).waitFor();
  await drop(ada, 'gift.txt', file);
  await expect.poll(() => arenaOf(ada)).toBe(hash);

  const bo = await arena.open('/?room=OURS&name=Bo');
  await expect.poll(() => arenaOf(bo)).toBe(hash);
  await expect.poll(() => names(ada)).toEqual(['Ada', 'Bo']);
  await ada.close();
  await rollWith(bo, 'KeyW');
  await button(bo, 'Show room options').click();
  await button(bo, 'Keep a copy').click();
  await bo.getByText(`“${NAME}” is now one of your arenas.`).waitFor();
  await button(bo, 'More arenas').click();
  const [download] = await Promise.all([
    bo.waitForEvent('download'),
    row(bo, 'Your arenas').getByRole('button', { name: 'Download' }).click(),
  ]);
  expect(Buffer.compare(readFileSync(await download.path()), file)).toBe(0);
});

test('a file that is hosted from the editor, unchanged, is the same arena as in the library', async () => {
  const file = readFileSync('shared/game/arenas/file/testing/version-1.arena');
  const page = await arena.open('/?view=editor', { viewport: { width: 960, height: 540 } });
  await page.getByLabel('Arena or model').setInputFiles({ name: 'a.arena', mimeType: '', buffer: file });
  await page.getByText('Saved', { exact: true }).waitFor();
  await button(page, 'Host').click();
  await page.waitForURL(/room=/);
  await expect.poll(() => arenaOf(page)).not.toBe('meadow');
  expect(await arenaOf(page)).toBe(hashOf(file));
});

test('with no host, a course from a file has a time trial with its medals, which a reload returns to', async () => {
  const { file, hash } = await packedOf({ ...yard(NAME), medals: { gold: 50, silver: 60, bronze: 70 } });
  const page = await arena.open(await arena.serveStatic());
  await button(page, 'More arenas').click();
  await page.getByLabel('Arena file').setInputFiles({ name: 'a.arena', mimeType: '', buffer: Buffer.from(file) });
  await row(page, 'Your arenas').getByRole('button', { name: 'Host' }).click();
  await page.getByText('Rooms need a host').waitFor();
  await row(page, 'Your arenas').getByRole('button', { name: 'Time trial' }).click();
  await expect.poll(() => arenaOf(page)).toBe(hash);

  await page.reload();
  await page.getByRole('list', { name: 'Times to beat' }).getByText('1:10').waitFor();
  await page.keyboard.down('KeyW');
  await page.getByRole('region', { name: 'Result' }).getByText('Gold medal').waitFor();
  await page.getByRole('heading', { name: NAME }).waitFor();
});
