import fc from 'fast-check';
import { describe as group, expect, test } from 'vitest';
import { type ArenaDoc, checkpointsOf, isPiece, partsOf, type PiecePart } from '../../../shared/game/arenas/file/doc';
import { docOf } from '../../../shared/game/arenas/file/copy';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { layoutOf } from '../../../shared/game/arenas/file/layout';
import { modesOf } from '../../../shared/game/arenas/file/modes';
import { readArena } from '../../../shared/game/arenas/file/read';
import { rotationOf } from '../../../shared/game/arenas/file/turns';
import { distance, plus } from '../../../shared/game/arenas/file/vectors';
import { writeArena } from '../../../shared/game/arenas/file/write';
import type { Vec3 } from '../../../shared/game/view';
import { letterOf } from '../keys/letters';
import { nudge } from '../keys/nudge';
import { namesOf } from '../ui/words';
import { likelyMode, newArena, newCourse, nothing } from './beginnings';
import * as commands from './commands';
import { selectedIn } from './draft';
import { droppedIn } from './drop-in';
import { finished } from './finish';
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
    const gate = add('Checkpoint', frameOn(piece(last), 0.5).position);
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
      expect(distance(bench.doc.parts[gate].position, position)).toBeLessThan(0.1);
      expect(bench.doc.parts[gate].turn[1]).toBeCloseTo(turn, 0);
    }
  });

  test('a copy of Clockwork keeps its pistons and towers beside its track', () => {
    const doc = docOf('foundry', 'race');
    const moved = setField(['position'], plus(doc.parts[0].position, [10, 0, 0]))({ doc, selection: [0] }).doc;
    const isLeft = ({ position }, index) => distance(plus(position, [10, 0, 0]), moved.parts[index].position) > 0.05;
    expect(doc.parts.filter(isLeft)).toEqual([]);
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
    expect(checkpointsOf(bench.doc).map(({ position }) => position)).toEqual([18, 30, 42, 45].map((x) => [x, 0, 0]));
  });

  test('the finish keeps to the end of the track, until it is put somewhere else', () => {
    const { bench, add } = benchOf(newCourse());
    const finish = () => checkpointsOf(bench.doc).at(-1)!;
    const expectAtEnd = () => {
      const last = bench.doc.parts.filter(isPiece).findLast(({ kind }) => kind !== 'gap')!;
      expect(distance(finish().position, exitOf(last).position)).toBeCloseTo(3, 0);
    };
    for (const name of ['Left', 'Helix', 'Jump'] as const) {
      add(name);
      expectAtEnd();
    }
    for (const edit of [setField(['length'], 60), duplicate, remove, remove, remove]) {
      expect(bench.apply(edit)).toBe(true);
      expectAtEnd();
    }
    const drag = (by: Vec3) => bench.apply((draft) => snapEnds(move(by)(draft)));
    drag([0, 0, 30]);
    expect(finish().position[1]).toBeCloseTo(0, 0);
    drag([0, 0, -29]);
    expectAtEnd();
    bench.select([bench.doc.parts.indexOf(finish())]);
    bench.apply(setField(['position'], [6, 0, 0]));
    add('Straight');
    expect(finish().position).toEqual([6, 0, 0]);
  });

  test('a course without a checkpoint is played to the end of its track', () => {
    const { bench, add } = benchOf(newCourse());
    add('Left');
    const parts = bench.doc.parts.filter(({ kind }) => kind !== 'checkpoint');
    expect(checkpointsOf(finished({ ...bench.doc, parts }))).toEqual(checkpointsOf(bench.doc));
  });

  test('a piece that is deleted leaves no hole, and the next is laid in its place', () => {
    const { bench, add } = benchOf(newCourse());
    const [, middle] = [add('Downhill'), add('Left'), add('Uphill')];
    bench.select([middle]);
    bench.apply(remove);
    expectUnbroken(bench.doc);
    const laid = add('Right');
    expectUnbroken(bench.doc);
    expect(openEndsOf(bench.doc.parts).exits).toMatchObject([{ slope: 0.15, turn: [0, -90, 0] }]);
    expect(bench.draft.value.selection).toEqual([laid]);
  });

  test('a circuit stays where it is when a piece of it is deleted', () => {
    const { bench, add } = benchOf(nothing());
    for (let quarter = 0; quarter < 4; quarter++) add('Left');
    const { parts } = bench.doc;
    expect(openEndsOf(parts).exits).toEqual([]);
    bench.apply(remove);
    expect(bench.doc.parts).toEqual(parts.slice(0, 3));
  });
});

group('a new part', () => {
  test('that is a floor meets the top of a ramp, if it is put near and no other is there', () => {
    const { bench, add } = benchOf(nothing());
    add('Ramp');
    const floors = [add('Floor', [9, 0, 20]), add('Floor', [8, 0, 1]), add('Floor', [8, 0, 1])];
    expect(floors.map((index) => String(bench.doc.parts[index].position))).toEqual(['9,0,20', '9,2,0', '8,0,1']);
  });

  test('that is a fence goes round the floor that it is put on', () => {
    const { bench, add } = benchOf(newArena());
    add('Boards', [3, 0, 4]);
    expect(partsOf(bench.doc, 'boards')[0].position).toEqual(ORIGIN);
    expect(partsOf(bench.doc, 'boards')[0].corners.flat().map(Math.abs)).toEqual(Array(8).fill(9.5));
  });

  test('has the name that it had in the palette, and none has the name of another', () => {
    const names = ['Ice', 'Spinner', 'Downhill', 'Jump', 'Half-pipe', 'Tunnel', 'Helix', 'Platform', 'Ice'] as const;
    expect(namesOf(names.map((name) => ITEMS[name]))).toEqual(names.with(-1, 'Ice 2' as never));
  });
});

group('a try from here', () => {
  const startOf = (draft, mode, position = ORIGIN) => {
    const layout = layoutOf(droppedIn(draft, mode, { position, turn: 0 })!, mode);
    return { ...layout.starts[0], layout };
  };

  test('of a course begins before the selected jump, along the track, with only the checkpoints ahead', () => {
    const { bench, add, piece } = benchOf(newCourse());
    add('Checkpoint', frameOn(piece(add('Left')), 0.5).position);
    const runUp = add('Downhill');
    bench.select([add('Jump') - 1]);
    const { position, facing, layout } = startOf(bench.draft.value, 'race');
    expect(distance(position, piece(runUp).position)).toBeLessThan(2.5);
    expect(facing[1]).toBeCloseTo(-1, 1);
    expect(layout.course!.gates.length).toBe(1);
    expect(distance(layout.course!.gates[0].position, checkpointsOf(bench.doc)[1].position)).toBeLessThan(0.1);
  });

  test('begins short of a launch pad, or where the player looks, or on the floor nearest to that', () => {
    const { bench, add } = benchOf(newArena());
    add('Floor', [40, 5, 0]);
    add('Launch pad', [43, 5, 0]);
    expect(distance(startOf(bench.draft.value, 'hunt').position, [38, 5.5, 0])).toBeLessThan(1);
    bench.select([]);
    expect(distance(startOf(bench.draft.value, 'sumo', [5, 0, 5]).position, [5, 0.5, 5])).toBeLessThan(1);
    expect(distance(startOf(bench.draft.value, 'hunt', [30, 0, 0]).position, [40, 5.5, 0])).toBeLessThan(1);
    expect(droppedIn({ doc: nothing(), selection: [] }, 'hunt', { position: ORIGIN, turn: 0 })).toBeUndefined();
  });

  test('of a pitch may begin in either half', () => {
    const { bench, add } = benchOf(newArena());
    for (const x of [-8, 8]) add('Goal', [x, 0, 0]);
    bench.select([]);
    for (const x of [-4, 4])
      expect(distance(startOf(bench.draft.value, 'ball', [x, 0, 5]).position, [x, 0.5, 5])).toBeLessThan(1);
  });
});

group('the selection', () => {
  test('is not mirrored onto what is there already', () => {
    const { bench, add, refusals } = benchOf(newArena());
    add('Goal', [-8, 0, 0]);
    const counts = (['x', 'x', 'z', 'z'] as const).map((axis) => {
      bench.select([...bench.doc.parts.keys()]);
      bench.apply(mirrorCopy(axis));
      return bench.doc.parts.length;
    });
    expect([counts, refusals]).toEqual([[8, 8, 10, 10], []]);
  });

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

test('a new arena and a new course play as they are', () => {
  expect(likelyMode(newCourse())).toBe('race');
  expect(modesOf(newCourse()).playable).toContain('race');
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
