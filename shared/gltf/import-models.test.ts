import { expect, test } from 'vitest';
import { checkpointsOf, partsOf } from '../game/arenas/file/doc';
import { modesOf } from '../game/arenas/file/modes';
import { sheetOf } from '../game/testing/meshes';
import { UP_AXES } from './options';
import { box, importOf, square, TestModel, trianglesOf } from './testing/models';

test('markers place their parts, on the floor, in any letter case and in the order of their numbers', async () => {
  const model = TestModel.of(square(40));
  const names = [
    'Checkpoint.010',
    'FINISH',
    'checkpoint',
    'checkpoint_2',
    'Gem.001',
    'Ball',
    'ball (1)',
    'Goal.001',
    'goal',
  ];
  [...names, 'Super_Jump', 'PowerUp', 'gemstone', 'Starter'].forEach((name, x) =>
    model.node({ name, translation: [x, 2, 0] }),
  );
  model.node({ name: 'START', translation: [-9, -0.3, 0], rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2] });
  const { doc } = await importOf(model);

  expect(checkpointsOf(doc)).toMatchObject([2, 3, 0, 1].map((x) => ({ position: [x, 0, 0], autoTurn: true })));
  expect(partsOf(doc, 'start')).toEqual([{ kind: 'start', position: [-9, 0, 0], turn: [0, 90, 0] }]);
  expect(partsOf(doc, 'gems')).toMatchObject([{ position: [4, 0, 0] }]);
  expect(partsOf(doc, 'ball').map(({ match }) => match)).toEqual([true, false]);
  expect(partsOf(doc, 'goal').map(({ team, position, turn }) => [team, position[0], Math.abs(turn[1])])).toEqual([
    [0, 8, 180],
    [1, 7, 0],
  ]);
  expect(partsOf(doc, 'power-up').map(({ power }) => power)).toEqual(['super-jump', 'super-speed']);
  expect(modesOf(doc).playable).toEqual(expect.arrayContaining(['hunt', 'ball', 'race']));
});

test('a marker stands where its mesh is, and that mesh is ground only if there is no other', async () => {
  const model = TestModel.of(square(40));
  const mesh = model.mesh(sheetOf(1, 1, (u, v) => [6 + 2 * u, 1, 2 * v]));
  Object.assign(model.json.accessors.at(-1), { min: [6, 1, 0], max: [8, 1, 2] });
  const { doc } = await importOf(model.node({ name: 'gem', mesh }));
  expect([partsOf(doc, 'gems')[0].position, trianglesOf(doc).length]).toEqual([[7, 0, 1], 2]);
  expect(trianglesOf((await importOf(TestModel.of(square(), { name: 'Start' }))).doc)).toHaveLength(2);
});

test('a platform that is named as a marker stays under it, while a token or a gate does not', async () => {
  const model = TestModel.of(square(40));
  const slab = model.mesh(box(10, 4, 10));
  model.node({ name: 'Start.001', mesh: slab, translation: [-25, 6, 0], rotation: [0, 1, 0, 0] });
  // As an optimiser leaves it.
  model.node({ name: 'Finish', children: [model.child({ mesh: slab })], translation: [25, -2, 0] });
  const askew = [0, Math.sin(Math.PI / 8), 0, Math.cos(Math.PI / 8)];
  model.node({ name: 'checkpoint', mesh: model.mesh(box(0.2, 3, 12)), translation: [0, 1.5, 0], rotation: askew });
  model.node({ name: 'start', mesh: model.mesh(box(2, 0.1, 2)), translation: [-9, 1, 0] });
  const { doc, notes } = await importOf(model);

  expect(trianglesOf(doc)).toHaveLength(2 + 2 * 12);
  expect(doc.parts.slice(1).map(({ kind, position }) => `${kind} ${position}`)).toEqual([
    'start -9,0,0',
    'start -25,8,0',
    'checkpoint 0,0,0',
    'checkpoint 25,0,0',
  ]);
  expect(doc.parts[2]).toMatchObject({ autoTurn: true });
  expect(notes.join()).toMatch(/kept as floor.*not made solid/);
});

test('a marker in the middle of a slab comes out on top, and what hangs from it stays solid', async () => {
  const model = TestModel.of(box(30, 1, 30));
  const post = model.child({ name: 'Post', mesh: model.mesh(box(1, 4, 1)), translation: [5, 0, 0] });
  const { doc } = await importOf(model.node({ name: 'start', translation: [0, -0.2, 0], children: [post] }));
  expect([partsOf(doc, 'start')[0].position, trianglesOf(doc).length]).toEqual([[0, 0.5, 0], 24]);
});

test('an empty may have another usual name, and one that comes near is pointed out', async () => {
  const model = TestModel.of(square(40), { name: 'StartLine' });
  for (const name of ['startline', 'PlayerStart', 'Spawn_Point.002', 'Finish Line', 'gem_red', 'Sun'])
    model.node({ name });
  const { doc, notes } = await importOf(model.node({ name: 'Gems', children: [model.child({ name: 'gems' })] }));
  expect(notes.slice(1)).toEqual([
    expect.stringContaining('No marker has such a name as "gem_red".'),
    'Its markers place 3 starts, 1 gem site and 1 checkpoint.',
  ]);
  expect(trianglesOf(doc)).toHaveLength(2);
});

test('a course is given the starts that it lacks, and no gems', async () => {
  const { doc } = await importOf(TestModel.of().node({ name: 'finish', translation: [8, 0, 0] }));
  expect(modesOf(doc).playable).toEqual(['sumo', 'race']);
});

test('of too many checkpoints, the first and the finish are kept, and a lone goal is a finish', async () => {
  const model = TestModel.of(square(80));
  for (let x = 0; x < 30; x++) model.node({ name: `checkpoint.${x}`, translation: [x, 0, 0] });
  const { doc, notes } = await importOf(model.node({ name: 'Goal', translation: [35, 0, 0] }));
  const places = checkpointsOf(doc).map(({ position }) => position[0]);
  expect([places.length, places[0], places.at(-1)]).toEqual([12, 0, 35]);
  expect(notes.join()).toContain('Of its 31 checkpoints, 12 are used');
});

test.each([
  ['a level in metres', square(40), 1],
  ['a long course in metres', sheetOf(9, 1, (u, v) => [900 * u, 0, 6 * v]), 1],
  ['a wide plain in metres', square(300), 1],
  ['a toy', square(2), 15],
  ['a level in centimetres', square(4000), 0.01],
  ['a long track too narrow for a marble', sheetOf(9, 2, (u, v) => [50 * u, 0, 0.7 * v]), 8],
])('the scale of %s is guessed, and stated', async (_name, mesh, scale) => {
  const { notes, doc } = await importOf(TestModel.of(mesh));
  expect(notes[0]).toContain(`The scale is ${scale} (a guess), and y is up (a guess).`);
  expect(modesOf(doc).playable).toContain('hunt');
});

test('a narrow track beside a wide floor sets the scale of both', async () => {
  const track = sheetOf(1, 1, (u, v) => [40 * u, 0, 0.7 * v]);
  expect((await importOf([TestModel.of(square(40)), TestModel.of(track)])).scale).toBe(8);
});

test('a model on its side is stood up, unless told otherwise, and each axis can be made to point up', async () => {
  const onItsSide = TestModel.of(sheetOf(1, 1, (u, v) => [30 * u, 30 * v, 0]));
  expect(await importOf(onItsSide)).toMatchObject({ up: 'z', scale: 1 });
  expect((await importOf(onItsSide, { up: 'y', scale: 2 })).notes.join()).toMatch(/2 \(as set\).*No floor was found/);

  const corner = TestModel.of({ vertices: Float32Array.of(2, 3, 4, 0, 0, 0, 1, 0, 0) });
  const heights = [];
  for (const up of UP_AXES) {
    const [triangle] = trianglesOf((await importOf(corner, { up, scale: 1 })).doc);
    heights.push(
      triangle
        .split(' ')
        .map((point) => Number(point.split(',')[1]))
        .sort((a, b) => b * b - a * a)[0],
    );
  }
  expect(heights).toEqual([3, 4, 2, -3, -4, -2]);
});

test('a model far from the origin is brought there, and one too large is refused', async () => {
  const far = TestModel.of(square(), { translation: [9000, 300, 0] });
  expect(trianglesOf((await importOf(far)).doc)).toEqual(trianglesOf((await importOf(TestModel.of())).doc));
  await expect(importOf(far, { scale: 60 })).rejects.toThrow('1,200 m across, and the limit is 1,000 m');
  await expect(importOf(far, { scale: 1e-9 })).rejects.toThrow('too small');
});

test('several models stand side by side, a part each', async () => {
  const { doc } = await importOf([1, 2, 3, 4].map(() => TestModel.of()));
  expect(partsOf(doc, 'model').map(({ position }) => position.join())).toEqual([
    '-10,0,-10',
    '10,0,-10',
    '-10,0,10',
    '10,0,10',
  ]);
});
