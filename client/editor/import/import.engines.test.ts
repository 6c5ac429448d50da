import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compressed, importOf, square, TestModel } from '../../../shared/gltf/testing/models';
import { useEngines } from '../../testing/engines/harness';

const arena = useEngines();

// Between them they need every decoder but the PNG's, which is plain arithmetic.
const model = TestModel.of(square(20, 3));
const models = [
  readFileSync('shared/gltf/testing/blender.glb'),
  (await compressed(model, 'draco')).glb(),
  (await compressed(model, 'meshopt')).glb(),
  model.gltf(),
];

/** Runs in the page. */
function drop(files: string[]) {
  const dataTransfer = new DataTransfer();
  for (const [index, base64] of files.entries())
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], `${index}.glb`));
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

test.each(['firefox', 'webkit'] as const)('%s imports dropped models as Node does', async (engine) => {
  const tab = await arena.open(engine);
  await expect.poll(() => tab.text()).toContain('Play');
  await tab.evaluate(
    drop,
    models.map((bytes) => bytes.toString('base64')),
  );
  const notes = () => tab.evaluate(() => [...document.querySelectorAll('.importing li')].map((li) => li.textContent));
  await expect.poll(notes).toEqual((await importOf(models)).notes);
});
