import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { courseFingerprint } from '../game/arenas/fingerprint';
import { arenaFor, loadCourses } from '../game/arenas/index';
import { EventKind } from '../game/events';
import { arenasFor } from '../game/setup';
import { findBestMoment } from './best-moment';
import { describeReplay, exportFrames } from './export-lines';
import { BlockKind, joinBytes, writeBlock } from './format/blocks';
import { MAX_BLOCK_BYTES, MAX_METRES, MAX_TRIANGLES } from './format/limits';
import { packMeshes, sizeOf, unpackMeshes } from './format/meshes';
import { pack, unpack } from './format/packing';
import { Replay } from './replay';
import { poseAt, posesOf, runsIn } from './runs';
import { splice, takeApart } from './splice';
import { blocksOf, chunksOf, withHeader, withPayloads } from './testing/forge';
import { expectLikeness } from './testing/likeness';
import { fullCourse, recordRace, wavyMesh } from './testing/record-race';
import { scriptedFile } from './testing/scripted-game';

await loadCourses();

const { course, file, views, summary, closed } = recordRace();
const replay = new Replay(file);
const splitsOf = (seat) => views.get(950).racers[seat].splits;
const framesOf = (each) => [...exportFrames(each)];

describe('a recorded race', () => {
  test('shows every frame as it was, with the end as it then stood', () => {
    expect([closed, replay.lastFrame, replay.setup.endFrame]).toEqual([true, 1340, 1100]);
    for (let frame = 1; frame <= 1340; frame += 7) expectLikeness(replay.at(frame).view, views.get(frame));
    const all = [...views.values()];
    expect(all.some(({ racers }) => racers.at(-1).isGoingWrongWay)).toBe(true);
    expect(all.some(({ marbles }) => marbles.at(-1).phantom)).toBe(true);
  });

  test('is summed up by places and times, by its recorder and its reader alike', () => {
    expect(replay.summary).toEqual(summary);
    expect(describeReplay(replay)).toMatchObject({
      finished: true,
      endFrame: 1100,
      gates: 3,
      players: [
        // She left after her finish.
        { player: 'Ada', place: 1, finishSeconds: expect.closeTo(splitsOf(0)[2] / 120, 2) },
        { player: 'Bo', place: 2, finishSeconds: expect.closeTo(splitsOf(1)[2] / 120, 2) },
        { player: 'Cy', place: 3, finishSeconds: null, splitSeconds: [expect.closeTo(splitsOf(2)[0] / 120, 2)] },
      ],
    });
  });

  test('has its gates as marks and in the export, and the winning finish as its best moment', () => {
    const ofAda = replay.marks.filter(({ subject }) => subject === 0);
    expect(ofAda.map(({ value }) => value)).toEqual(splitsOf(0));
    expect(findBestMoment(replay)).toMatchObject({ seat: 0, deeds: [{ kind: EventKind.finish }] });
    const line = framesOf(replay).find(({ events }) => events.some(({ type }) => type === 'finish'));
    const seconds = expect.closeTo(splitsOf(0)[2] / 120, 2);
    expect(line.events).toContainEqual({ type: 'finish', player: 'Ada', gate: 2, seconds });
    expect(line.racers[0]).toEqual({ player: 'Ada', place: 1, gatesPassed: 3, progress: 1 });
  });

  test('has its course as it is drawn', () => {
    expect(replay.arena.solids[3].shape.tiling).toEqual(course.solids[3].shape.tiling);
    expect(replay.arena.solids[2]).toEqual(course.solids[2]);
    expect(replay.arena.course.gates).toEqual(course.course.gates);
  });

  test('is of version 2, while other rounds are still of version 1', () => {
    expect([replay.version, new Replay(scriptedFile(10)).version]).toEqual([2, 1]);
  });

  test('is spliced from overlapping recordings with its meshes once', () => {
    const { opening, strips } = takeApart(file);
    const joined = splice([strips.slice(0, 2), strips.slice(1)].map((some) => ({ opening, strips: some })));
    expect(joined).toEqual(file);
    expect(blocksOf(joined).filter(({ kind }) => kind === BlockKind.meshes)).toHaveLength(1);
  });
});

describe('runs', () => {
  const runs = runsIn(replay);

  test('are listed best first, with a finisher who left before the end, and only for a race', () => {
    expect(runs.map(({ player, splits, hasFinished }) => [player.name, splits, hasFinished])).toEqual([
      ['Ada', splitsOf(0), true],
      ['Bo', splitsOf(1), true],
      ['Cy', splitsOf(2), false],
    ]);
    expect(runsIn(new Replay(scriptedFile(10)))).toEqual([]);
  });

  test('give the pose at any time from the start, and never one between the ends of a respawn', () => {
    const poses = posesOf(replay, runs[2]);
    for (let frame = 60; frame < 900; frame++) {
      const [now, next] = [frame, frame + 1].map((each) => views.get(each).marbles[2]);
      const expected = now.position.map((value, i) =>
        now.life === next.life ? (value + next.position[i]) / 2 : value,
      );
      const { position } = poseAt(poses, frame - 60 + 0.5);
      expect(Math.hypot(...position.map((value, i) => value - expected[i]))).toBeLessThan(0.005);
    }
    expect(poseAt(poses, -100)).toEqual(poseAt(poses, 0));
  });

  test('have no pose where the file has no frames', () => {
    const { start, end } = chunksOf(file)[1];
    const holed = new Replay(joinBytes([file.subarray(0, start), file.subarray(end)]));
    const poses = posesOf(holed, runs[1]);
    expect([200, 400, 700].map((frames) => poseAt(poses, frames) !== undefined)).toEqual([true, false, true]);
  });
});

describe('a fingerprint', () => {
  test('is the same for a course and its replay, whatever it is called', () => {
    expect(courseFingerprint(replay.arena)).toBe(courseFingerprint(course));
    expect(courseFingerprint({ ...fullCourse(), id: 'crater', name: 'Other' })).toBe(courseFingerprint(course));
  });

  test.each(arenasFor('race'))('of the %s course comes back from a file', (id) => {
    const { arena } = new Replay(scriptedFile(2, [], { mode: 'race', arena: id }));
    expect(courseFingerprint(arena)).toBe(courseFingerprint(arenaFor(id, 'race')));
    // What only changes the look is no part of it, and must not be lost either.
    const fieldsOf = ({ solids }) =>
      solids.map((solid) =>
        Object.entries({ ...solid, ...solid.shape })
          .flatMap(([name, value]) => (value === undefined ? [] : name))
          .sort(),
      );
    expect(fieldsOf(arena)).toEqual(fieldsOf(arenaFor(id, 'race')));
  });

  test.each([
    ['a vertex', ({ solids }) => (solids[1].shape.vertices[40] += 0.002)],
    ['a corner', ({ solids }) => solids[1].shape.triangles[7]++],
    ['a surface', ({ solids }) => (solids[0].surface = 'ice')],
    ['a turn', ({ solids }) => (solids[0].rotation = [0, 0.0001, 0, 1])],
    ['a spinner', ({ solids }) => (solids[2].spin.phase = 0)],
    ['a platform', ({ solids }) => solids[3].motion.periodFrames++],
    ['a gate', ({ course }) => (course.gates[1].halfWidth = 5)],
    ['a start', ({ starts }) => starts[0].position[0]++],
    ['a pad', ({ pads }) => (pads[0].powerUp = 'super-speed')],
    ['the balls', (layout) => (layout.looseBalls = 0)],
  ])('changes with %s', (_, change) => {
    const changed = fullCourse();
    change(changed);
    expect(courseFingerprint(changed)).not.toBe(courseFingerprint(course));
  });
});

describe('meshes', () => {
  const anyMesh = fc.integer({ min: 1, max: 12 }).chain((count) =>
    fc.record({
      kind: fc.constant('mesh'),
      vertices: fc.float32Array({
        minLength: 3 * count,
        maxLength: 3 * count,
        min: -MAX_METRES,
        max: MAX_METRES,
        noNaN: true,
      }),
      triangles: fc.array(fc.tuple(...Array(3).fill(fc.nat(count - 1)))).map((each) => Uint32Array.from(each.flat())),
    }),
  );

  test('of any shape come back to the millimetre', () => {
    const millimetres = ({ vertices, triangles }) => [
      [...vertices].map((each) => Math.round(1000 * each) + 0),
      triangles,
    ];
    const property = fc.property(fc.array(anyMesh, { minLength: 1, maxLength: 3 }), (meshes) => {
      expect(unpackMeshes(packMeshes(meshes), meshes.map(sizeOf)).map(millimetres)).toEqual(meshes.map(millimetres));
    });
    fc.assert(property, { seed: 1 });
  });

  test('that are smooth take under a byte for each triangle', () => {
    expect(packMeshes([wavyMesh(250, 20)]).length).toBeLessThan(10_000);
  });

  const meshBlock = writeBlock(BlockKind.meshes, new Uint8Array(MAX_BLOCK_BYTES));
  test.each([
    [
      'triangles',
      () => withHeader(file, ({ arena }) => (arena.solids[1].shape.triangleCount = MAX_TRIANGLES)),
      /400018 triangles, above the limit of 400000/,
    ],
    [
      'vertices',
      () => withHeader(file, ({ arena }) => (arena.solids[1].shape.vertexCount = 2 ** 31)),
      /vertices, above the limit/,
    ],
    [
      'bytes',
      () => joinBytes([takeApart(file).opening, meshBlock, meshBlock, meshBlock, meshBlock]),
      /bytes of meshes/,
    ],
    [
      'gates off the path',
      () => withHeader(file, ({ arena }) => (arena.course.gates[0].pathIndex = 999)),
      /arena.course is/,
    ],
  ])('a file with too many %s is refused', (_, bytes, cause) => {
    expect(() => new Replay(bytes())).toThrow(cause);
  });

  test('that are damaged are safe to draw or left out, with a warning, and the race still plays', () => {
    const verdicts = new Set();
    const property = fc.property(fc.nat(), fc.nat(255), (at, byte) => {
      const damaged = new Replay(
        withPayloads(file, BlockKind.meshes, (packed) => {
          const bytes = unpack(packed, 1e6);
          return pack(bytes.with(at % bytes.length, byte));
        }),
      );
      const { vertices, triangles } = damaged.arena.solids[1].shape;
      expect(triangles.every((index) => 3 * index < vertices.length)).toBe(true);
      expect(vertices.every((metres) => Math.abs(metres) <= MAX_METRES)).toBe(true);
      expect(damaged.missing.warnings).toEqual(triangles.length > 0 ? [] : [expect.stringMatching(/the track/)]);
      expect(damaged.summary).toEqual(summary);
      verdicts.add(triangles.length > 0);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
    expect(verdicts.size).toBe(2);
  });
});

/** `version-2.marble` and `version-2.json` must never be made again: if this fails, the reader is what has to change. */
test('a version 2 file plays as it was recorded, and its course keeps its fingerprint', () => {
  const sample = new Replay(readFileSync(new URL('testing/version-2.marble', import.meta.url)));
  const truth = JSON.parse(readFileSync(new URL('testing/version-2.json', import.meta.url), 'utf8'));
  sample.verify();
  expect([sample.version, sample.missing.warnings]).toEqual([2, []]);
  expect(courseFingerprint(sample.arena)).toBe(truth.fingerprint);
  expect(sample.arena.solids[3].shape.tiling[31]).toBe(7.75);
  for (const view of truth.views) expectLikeness(sample.at(view.frame).view, view);
  expect(runsIn(sample).map(({ player, splits }) => [player.name, splits])).toEqual(truth.runs);
});
