import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { layoutOf } from '../game/arenas/file/layout';
import { readArena } from '../game/arenas/file/read';
import { writeArena } from '../game/arenas/file/write';
import { Table } from '../game/testing/table';
import { seededRandom } from '../netcode/core/random';
import { MODEL_LIMITS, ModelError } from './limits';
import { compressed, hills, importOf, square, TestModel } from './testing/models';

test('bots collect gems on a bare model, and never on the island that they cannot reach', async () => {
  const model = TestModel.of(hills(4000)).node({ mesh: 1, translation: [40, 6, 0] });
  model.mesh(square(8));
  const layout = layoutOf(readArena(writeArena((await importOf(model)).doc)), 'hunt');
  expect(Math.max(...layout.gemSites.flat().map(([x]) => x))).toBeLessThan(20);
  const table = new Table({}, ['hard', 'hard', 'normal'], () => layout);
  table.play(30);
  // A cluster is worth less than this, so they have moved on from the first.
  expect(table.game.view(table.frame).scores.reduce((sum, { points }) => sum + points, 0)).toBeGreaterThan(25);
});

test('JSON of millions of empty lists is refused unparsed', async () => {
  const text = `{"asset":[${'[],'.repeat(MODEL_LIMITS.entries)}`;
  await expect(importOf(Buffer.from(text))).rejects.toThrow('its JSON has 4,000,002 entries');
});

function everything(): TestModel {
  const model = new TestModel();
  const material = model.material({ baseColorFactor: [1, 0.5, 0, 1], baseColorTexture: { index: 0 } });
  const attributes = {
    TEXCOORD_0: model.accessor(new Float32Array(18).fill(0.3), 'VEC2'),
    COLOR_0: model.accessor(new Float32Array(27).fill(0.5), 'VEC3'),
  };
  const png = encode({ width: 2, height: 2, channels: 3, data: new Uint8Array(12).fill(99) });
  Object.assign(model.json, {
    textures: [{ source: 0 }],
    images: [{ bufferView: model.view(png), mimeType: 'image/png' }],
  });
  const children = ['start', 'gem', 'goal', 'finish'].map((name, x) => model.child({ name, translation: [x, 0, 0] }));
  return model.node({ mesh: model.mesh(square(16, 2), { material, attributes }), children, scale: [1, 2, 1] });
}

const ODD = [
  -1,
  0,
  1,
  2,
  3,
  0.5,
  255,
  5126,
  2 ** 32,
  1e308,
  1e-300,
  null,
  true,
  '',
  'VEC2',
  '__proto__',
  [],
  [0, 0],
  {},
];

test.each(['plain', 'draco', 'meshopt'] as const)(
  'a damaged %s model gives an arena that reads back, or a named cause',
  async (how) => {
    const random = seededRandom(1);
    const below = (count) => Math.floor(random() * count);
    const model = how === 'plain' ? everything() : await compressed(everything(), how);
    if (how === 'plain') {
      const instances = { attributes: { TRANSLATION: model.accessor(Float32Array.of(0, 0, 0, 16, 0, 0), 'VEC3') } };
      model.json.nodes.at(-1).extensions = { EXT_mesh_gpu_instancing: instances };
      const indices = { bufferView: model.view(Uint8Array.of(1)), componentType: 5121 };
      model.json.accessors.at(-1).sparse = { count: 1, indices, values: { bufferView: 1 } };
    }
    const whole = JSON.stringify(model.json);
    const placesIn = (value) =>
      value && typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
        : [];
    const outcomes = { imported: 0, refused: 0 };
    for (let trial = 0; trial < 200; trial++) {
      model.json = JSON.parse(whole);
      const places = placesIn(model.json);
      const [holder, key] = places[below(places.length)];
      if (trial % 2) holder[key] = structuredClone(ODD[below(ODD.length + 1)]);
      const bytes = model.glb();
      if (trial % 2 === 0)
        for (let left = 3; left > 0; left--) bytes[bytes.length - 1 - below(model.bin().length)] = below(256);
      try {
        // A set scale keeps each arena small, and so quick to furnish.
        readArena(writeArena((await importOf(bytes, { scale: 1 })).doc));
        outcomes.imported++;
      } catch (error) {
        if (!(error instanceof ModelError)) throw new Error(`Trial ${trial}, at ${key}`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(20);
  },
);
