import fc from 'fast-check';
import { describe as group, expect, test } from 'vitest';
import { type ArenaDoc, checkpointsOf, isPiece, partsOf, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { modesOf } from '../../../shared/game/arenas/file/modes';
import { readArena } from '../../../shared/game/arenas/file/read';
import { rotationOf } from '../../../shared/game/arenas/file/turns';
import { distance } from '../../../shared/game/arenas/file/vectors';
import { writeArena } from '../../../shared/game/arenas/file/write';
import type { Vec3 } from '../../../shared/game/view';
import { letterOf } from '../keys/letters';
import { nudge } from '../keys/nudge';
import { likelyMode, newArena, newCourse, nothing } from './beginnings';
import * as commands from './commands';
import { selectedIn } from './draft';
import { entryOf, exitOf, frameOn, openEndsOf } from './joints';
import { extend, type ItemName, ITEMS, place } from './palette';
import { join, snapEnds } from './track';
import { Workbench } from './workbench';

const { describe, duplicate, excerpt, mirror, mirrorCopy, move, paste, remove, resize, setField, turn } = commands;
const ORIGIN: Vec3 = [0, 0, 0];

function benchOf(doc: ArenaDoc) {
  const refusals: string[] = [];
  const bench = new Workbench(doc, (reason) => refusals.push(reason));
  const add = (name: ItemName, position = ORIGIN) => {
    const [item, spot] = [ITEMS[name], { position, turn: 0, isOnGround: true }];
    bench.apply(isPiece(item) ? extend(item, spot) : place(item, spot));
    return bench.doc.parts.length - 1;
  };
  const piece = (index: number) => bench.doc.parts[index] as PiecePart;
  return { bench, refusals, add, piece, picked: () => selectedIn(bench.draft.value) };
}

/** One line from end to end, with no step in its height or its width. */
function expectUnbroken({ parts }: ArenaDoc) {
  const { exits, entries } = openEndsOf(parts);
  expect([entries.length, exits.length]).toEqual([1, 1]);
  const pieces = parts.filter(isPiece);
  for (const piece of pieces.filter((each) => each !== exits[0])) {
    const exit = exitOf(piece);
    const next = entryOf(pieces.find(({ position }) => distance(position, exit.position) < 0.01)!);
    for (const key of ['width', 'slope', 'curl'] as const) expect(next[key]).toBeCloseTo(exit[key], 3);
  }
}

group('history', () => {
  test('undo and redo bring back the parts and the selection, and a new change ends the redo', () => {
    const { bench, add } = benchOf(newArena());
    add('Bumper', [3, 0, 3]);
    const before = bench.draft.value;
    bench.apply(remove);
    bench.undo();
    expect(bench.draft.value).toBe(before);
    bench.redo();
    expect(partsOf(bench.doc, 'bumper')).toEqual([]);
    bench.undo();
    add('Post');
    expect(bench.canRedo).toBe(false);
  });

  test('the letters of a name are one step, and what changes nothing is none', () => {
    const { bench } = benchOf(newArena());
    expect(bench.apply(remove)).toBe(false);
    for (const name of ['A', 'Ad', 'Ada']) bench.apply(describe({ name }), 'name');
    bench.undo();
    expect([bench.doc.name, bench.canUndo]).toEqual(['My arena', false]);
  });

  test('a change that breaks a limit is refused, with the limit', () => {
    const { bench, add, refusals } = benchOf(newArena());
    for (const x of [-8, 8, 0]) add('Goal', [x, 0, 0]);
    expect(partsOf(bench.doc, 'goal').map(({ team, turn }) => [team, turn[1]])).toEqual([
      [0, 0],
      [1, 180],
    ]);
    expect(refusals).toEqual([expect.stringContaining('at most 2')]);
  });

  test('medal times outlast a new name, but not a change of the course', () => {
    const { bench, add } = benchOf({ ...newCourse(), medals: { gold: 5, silver: 6, bronze: 7 } });
    bench.apply(describe({ name: 'Sprint' }));
    expect(bench.doc.medals?.gold).toBe(5);
    add('Straight');
    expect(bench.doc.medals).toBeUndefined();
  });
});

group('track', () => {
  test('every piece of the palette goes on from the one before', () => {
    const { bench, add } = benchOf(newCourse());
    for (const [name, item] of Object.entries(ITEMS)) if (isPiece(item)) add(name as ItemName);
    expect(bench.doc.parts.filter(isPiece).length).toBeGreaterThan(10);
    expectUnbroken(bench.doc);
  });

  test('a change in the middle takes along the rest, and what stands on it', () => {
    const { bench, add, piece } = benchOf(newCourse());
    const [middle, last] = [add('Straight'), add('Right')];
    const finish = add('Checkpoint', frameOn(piece(last), 0.5).position);
    const edits = [
      setField(['length'], 30),
      setField(['width'], 5),
      setField(['slope'], -0.3),
      setField(['curve'], 45),
    ];
    for (const edit of [...edits, mirror('x'), resize([1.5, 1, 1.5], ORIGIN, 0.5), duplicate]) {
      bench.select([middle]);
      expect(bench.apply(edit)).toBe(true);
      expectUnbroken(bench.doc);
      const { position, turn } = frameOn(piece(last), 0.5);
      expect(distance(bench.doc.parts[finish].position, position)).toBeLessThan(0.1);
      expect(bench.doc.parts[finish].turn[1]).toBeCloseTo(turn, 0);
    }
  });

  test('a piece that is sent elsewhere leaves behind the ground that it crossed', () => {
    const { bench, add } = benchOf(nothing());
    const ground = [add('Floor', [3, 0, 0]), add('Bowl', [5, 0, 0])].map((index) => bench.doc.parts[index]);
    add('Straight');
    bench.apply(setField(['position', 2], 20));
    expect(bench.doc.parts).toEqual([...ground, expect.objectContaining({ position: [0, 0, 20] })]);
  });

  test('a piece that is dragged near an open end snaps onto it, and two ends can be joined from afar', () => {
    const { bench, add } = benchOf(newCourse());
    const [first, second] = [add('Downhill'), add('Left')];
    const drag = (by: Vec3) => bench.apply((draft) => snapEnds(move(by)(draft)));
    drag([20, -2, 6]);
    expect(openEndsOf(bench.doc.parts).exits.length).toBe(2);
    drag([-19, 1.5, -5]);
    expectUnbroken(bench.doc);
    drag([20, -2, 6]);
    bench.select([second, first]);
    bench.apply(join);
    expectUnbroken(bench.doc);
  });

  test('checkpoints span the track, and count in the order in which they are met', () => {
    const { bench, add, piece } = benchOf(newCourse());
    const pieces = [add('Straight'), add('Straight'), add('Straight')];
    for (const index of [2, 0, 1]) add('Checkpoint', [frameOn(piece(pieces[index]), 0.5).position[0], 0, 3]);
    expect(checkpointsOf(bench.doc).map(({ position }) => position)).toEqual([14, 26, 38].map((x) => [x, 0, 0]));
    expect(likelyMode(bench.doc)).toBe('race');
  });
});

group('the selection', () => {
  test('many parts turn, grow and mirror as one', () => {
    const { bench, add, picked } = benchOf(nothing());
    bench.select([add('Ramp', [4, 0, 0]), add('Post', [0, 0, 2])]);
    bench.apply(turn(rotationOf([0, 90, 0]), ORIGIN));
    expect(picked()).toMatchObject([{ position: [0, 0, -4], turn: [0, 90, 0] }, { position: [2, 0, 0] }]);
    bench.apply(resize([2, 1, 1], ORIGIN));
    expect(picked()).toMatchObject([{ position: [0, 0, -8], size: [16, 4, 8] }, { radius: 1 }]);
    bench.apply(mirrorCopy('z'));
    expect(picked()[0]).toMatchObject({ position: [0, 0, 8], turn: [0, -90, 0] });
  });

  test('arrow keys go by the view', () => {
    const { bench, add, picked } = benchOf(nothing());
    add('Floor');
    bench.apply(nudge('move', [1, 0, 0], 90, 1));
    bench.apply(nudge('resize', [0, 0, 1], 90, 1));
    expect(picked()).toMatchObject([{ position: [0, 0, -0.5], size: [11, 1, 10] }]);
  });

  test('a model is pasted into another arena with its mesh, and each paste lies beside the last', () => {
    const meshOf = (size: number) => ({
      vertices: Float32Array.of(0, 0, 0, size, 0, 0, 0, 0, size),
      triangles: Uint32Array.of(0, 1, 2),
    });
    const source = { ...nothing(), meshes: [meshOf(1), meshOf(2)], parts: [newPart('model', { mesh: 1 })] };
    const copied = readArena(writeArena(excerpt({ doc: source, selection: [0] })));
    const { bench } = benchOf({ ...nothing(), meshes: [meshOf(3)] });
    for (let times = 0; times < 2; times++) bench.apply(paste(copied));
    expect(bench.doc.parts).toMatchObject([
      { position: ORIGIN, mesh: 1 },
      { position: [2, 0, 2], mesh: 1 },
    ]);
    expect(bench.doc.meshes.map(({ vertices }) => vertices[3])).toEqual([3, 2]);
  });
});

test('a new arena plays as it is', () => {
  expect(modesOf(newArena()).playable).toEqual(['hunt', 'sumo']);
});

test('keys go by their letter, or by position where there is no Latin one', () => {
  const presses = [
    ['z', 'KeyW'],
    ['я', 'KeyZ'],
    ['Delete', 'Delete'],
  ];
  expect(presses.map(([key, code]) => letterOf({ key, code }))).toEqual(['Z', 'Z', 'Delete']);
});

test('whatever is done, the document reads back from its file, and undo leads back to the beginning', () => {
  const vector = (most: number) => fc.tuple(...[0, 1, 2].map(() => fc.double({ min: -most, max: most, noNaN: true })));
  const step = fc.record({
    name: fc.constantFrom(...(Object.keys(ITEMS) as ItemName[])),
    picks: fc.uniqueArray(fc.nat(3), { maxLength: 3 }),
    by: fc.oneof(vector(10), vector(2000)) as fc.Arbitrary<Vec3>,
    edit: fc.nat(8),
  });
  const property = fc.property(fc.array(step, { maxLength: 5 }), (steps) => {
    const first = newCourse();
    const { bench, add } = benchOf(first);
    for (const { name, picks, by, edit } of steps) {
      add(name, by);
      bench.select(picks.map((back) => bench.doc.parts.length - 1 - back).filter((index) => index >= 0));
      const edits = [move(by), turn(rotationOf(by), ORIGIN), resize(by, ORIGIN), setField(['width'], by[0])];
      bench.apply([...edits, mirror('z'), mirrorCopy('x'), duplicate, remove, join][edit]);
      expect(readArena(writeArena(bench.doc)).parts.length).toBe(bench.doc.parts.length);
    }
    while (bench.canUndo) bench.undo();
    expect(bench.doc).toBe(first);
  });
  fc.assert(property, { numRuns: 40 });
});
