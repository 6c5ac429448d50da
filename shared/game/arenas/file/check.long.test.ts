import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EventKind } from '../../events';
import { sheetOf } from '../../testing/meshes';
import { checkArena, checkedNow } from './check';
import { type ArenaDoc, type Part, partsOf } from './doc';
import { newPart } from './fields';
import { furnished } from './furnish';
import { layoutOf } from './layout';
import { endsOf, PIECES } from './pieces';
import { readArena } from './read';
import { asModel, at, carried, docWith, floor, PLAIN_COURSES, snappedInTurn, stops, tableFor } from './testing/docs';

const gems = at('gems', [0, 0, -3]);
const warningsOf = (...parts: Part[]) => checkedNow(docWith(parts)).warnings.map(({ code, part }) => `${code} ${part}`);
const lawn = [floor([0, 0, 0], 14, 14), at('start', [-4, 0, 0])];
const { straight, left, down, halfPipe, helix, funnel, jump, up } = PIECES;

function finishes(doc: ArenaDoc): boolean {
  const table = tableFor(doc, 'race', ['normal']);
  const { run } = table.game.state.marbles[0];
  for (let second = 0; second < 60 && !run.hasFinished; second++) table.play(1);
  return run.hasFinished;
}

describe('a bot finishes a course whose path nobody drew', () => {
  test.each(Object.entries(PLAIN_COURSES))('%s', (_, parts) =>
    expect(finishes(carried(docWith(parts), 33, [50, -20, 70]))).toBe(true),
  );

  const chain = snappedInTurn([
    straight,
    left,
    down,
    halfPipe,
    helix,
    straight,
    funnel,
    straight,
    jump,
    straight,
    up,
    straight,
  ]);
  const course = docWith([...chain, ...stops([4, 0, 0], endsOf(chain.at(-1)!)[0]!.position)]);
  test('of every piece', () => expect(finishes(course)).toBe(true));
  test('of the same as bare triangles', () => expect(finishes(asModel(course))).toBe(true));

  test('with a piece that was laid from its far end', () => {
    const pieces = [straight, at('track', [24, 0, 0], { turn: [0, 180, 0] }), at('track', [24, 0, 0])];
    const doc = docWith([...pieces, ...stops([3, 0, 0], [30, 0, 0])]);
    expect(layoutOf(doc, 'race').course!.path.every(([, , z]) => z === 0)).toBe(true);
    expect(finishes(doc)).toBe(true);
  });
});

test('the examples of version 1 and of the manual can be played', () => {
  const manual = readFileSync(new URL('../../../../docs/arena-format.md', import.meta.url), 'utf8');
  const { warnings, medals, modes } = checkedNow(readArena(Buffer.from(/```json(.*?)```/s.exec(manual)![1])));
  expect({ warnings, modes: modes.playable }).toEqual({ warnings: [], modes: ['hunt', 'sumo', 'race'] });
  expect(medals!.gold).toBeLessThan(medals!.silver);
  expect(finishes(readArena(readFileSync(new URL('testing/version-1.arena', import.meta.url))))).toBe(true);
});

describe('the check warns of', () => {
  const island = (x: number, y: number) => [floor([x, y, 0], 6, 6), at('gems', [x, y, 0])];
  const road = [floor([15, 0, 0], 40, 6), at('start', [0, 0, 0])];
  const rails = [-3, 3].map((z) => at('wall', [15, 0, z], { size: [40, 3, 0.5] }));

  test.each<[string, Part[], string[]]>([
    ['nothing at all', [], ['mode-lacks-parts undefined']],
    ['one goal', [...lawn, at('goal', [5, 0, 0])], ['mode-lacks-parts 2']],
    [
      'starts in the air and in a wall',
      [
        ...lawn,
        at('start', [0, 5, 0]),
        at('start', [30, 0, 0]),
        at('start', [4, 0, 4]),
        at('post', [4, 0, 4], { radius: 2, height: 4 }),
        gems,
      ],
      ['start-in-air 2', 'start-in-air 3', 'start-in-air 4'],
    ],
    ['a start that is thrown off', [...lawn, at('launcher', [-4, 0, 0], { speed: 25 }), gems], ['start-unsafe 1']],
    [
      'a floor that leaves no place to come back to',
      [{ ...lawn[0], shrink: { from: 0, to: 0.5, scale: 0.2 } } as Part, lawn[1]],
      ['start-unsafe 1'],
    ],
    ['gems too far away', [...lawn, ...island(30, 0)], ['gem-unreachable 3']],
    ['gems too high up', [...lawn, ...island(10, 4)], ['gem-unreachable 3']],
    ['gems that only a jump gets to', [...lawn, ...island(14, 0)], ['bots-fail 3']],
    ['a power-up in the sky', [...lawn, at('power-up', [0, 9, 0]), gems], ['power-up-unreachable 2']],
    [
      'a goal off the pitch',
      [...lawn, at('goal', [-5, 0, 4]), at('goal', [0, 0, 40], { team: 1 }), at('ball', [0, 0, 0], { match: true })],
      ['goal-unreachable 3'],
    ],
    [
      'a checkpoint too far away',
      [...road, floor([70, 0, 0], 8, 8), at('checkpoint', [70, 0, 0])],
      ['checkpoint-unreachable 3'],
    ],
    [
      'a checkpoint in the sky',
      [...road, at('checkpoint', [20, 12, 0])],
      ['checkpoint-in-air 2', 'checkpoint-unreachable 2'],
    ],
    [
      'a checkpoint that faces backwards',
      [...road, at('checkpoint', [20, 0, 0], { turn: [0, 180, 0] }), ...rails],
      ['checkpoint-backwards 2'],
    ],
    [
      'track that is walled off',
      [
        at('track', [-4, 0, 0], { length: 40 }),
        road[1],
        at('checkpoint', [30, 0, 0]),
        at('wall', [15, 0, 0], { size: [1, 5, 12] }),
      ],
      ['checkpoint-unreachable 2'],
    ],
    ['too many parts in one place', [...lawn, ...Array<Part>(160).fill(at('post', [5, 0, 5])), gems], ['crowded 161']],
  ])('%s', (_, parts, expected) => expect(warningsOf(...parts)).toEqual(expected));

  test('no gem that a power-up gets to', () => {
    expect(warningsOf(...lawn, ...island(10, 4), at('power-up', [0, 0, 5]))).not.toContain('gem-unreachable 3');
  });

  test('a place, and gets there in steps', () => {
    const check = checkArena(docWith([...lawn, ...island(30, 0)]));
    const shares: number[] = [];
    let step = check.next();
    for (; !step.done; step = check.next()) shares.push(step.value.share);
    expect(step.value.warnings).toMatchObject([{ mode: 'hunt', position: [30, 0.55, 0] }]);
    expect(shares.length).toBeGreaterThan(50);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
  });
});

describe('bare ground is furnished for a hunt', () => {
  const bare = (parts: Part[]) => asModel(docWith(parts));
  const groove = sheetOf(60, 8, (u, v) => [40 * u, -0.9 * Math.sin(Math.PI * v), 2.6 * v + 3 * Math.sin(6 * u)]);
  test.each<[string, () => ArenaDoc]>([
    ['a helix', () => bare([helix])],
    ['a narrow groove', () => docWith([newPart('model')], { meshes: [groove] })],
    ['the larger of two islands', () => docWith([floor([0, 0, 0], 8, 8), floor([250, 40, 0], 400, 300)])],
  ])('%s', (_, make) => {
    const doc = furnished(make());
    const table = tableFor(doc, 'hunt', ['hard', 'hard']);
    table.play(45);
    expect(partsOf(doc, 'gems').length).toBeGreaterThan(2);
    expect(table.eventsOf(EventKind.gem).length).toBeGreaterThan(16);
  });

  test('unless there is no room for a marble', () => {
    const doc = docWith([floor([0, 0, 0], 0.4, 20)]);
    expect(furnished(doc)).toBe(doc);
  });
});
