import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readArena } from '../../../shared/game/arenas/file/read';
import { asModel, carried } from '../../../shared/game/arenas/file/testing/docs';
import { writeArena } from '../../../shared/game/arenas/file/write';
import { EventKind } from '../../../shared/game/events';
import { arenasFor, MODES } from '../../../shared/game/setup';
import { ENGINES, useEngines } from './harness';
import { playFile } from './scripted/arena-file';
import { playScripted } from './scripted/match';

const arena = useEngines({ page: 'client/testing/engines/scripted' });

/** A minute is long enough that some round has a goal, however the bots are stirred. One race is run to its finish. */
const secondsFor = (mode, arena) => (mode !== 'race' ? 60 : arena === 'crater' ? 120 : 10);
const rounds = MODES.flatMap((mode) =>
  arenasFor(mode).map((arena) => ({ mode, arena, seconds: secondsFor(mode, arena) })),
);
const inNode = await Promise.all(rounds.map(async (round) => ({ ...round, ...(await playScripted(round)) })));

const doc = carried(readArena(readFileSync('shared/game/arenas/file/testing/version-1.arena')), 17, [3, 2, 1]);
const textOf = (each) => new TextDecoder().decode(writeArena(each));
const files = [
  ...MODES.map((mode) => ({ mode, text: textOf(doc) })),
  // Its path has to be searched for.
  { mode: 'race' as const, text: textOf(asModel({ ...doc, parts: doc.parts.filter(({ kind }) => kind !== 'model') })) },
];
const filesInNode: object[] = [];
for (const file of files) filesInNode.push(await playFile(file));

test('the scripted rounds never stand still, and use the rules', () => {
  const checksums = inNode.flatMap(({ checksums }) => checksums);
  expect(new Set(checksums).size).toBe(checksums.length);
  const { gem, goal, fall, usePowerUp, checkpoint, finish } = EventKind;
  expect(inNode.flatMap(({ eventKinds }) => eventKinds)).toEqual(
    expect.arrayContaining([gem, goal, fall, usePowerUp, checkpoint, finish]),
  );
});

test.each(ENGINES)(
  "%s computes the same states as Node, in every mode and arena, and in a player's",
  async (engine) => {
    const tab = await arena.open(engine);
    for (const [i, round] of rounds.entries()) {
      expect({ ...round, ...(await tab.evaluate((round) => window.playScripted(round), round)) }).toEqual(inNode[i]);
    }
    for (const [i, file] of files.entries()) {
      expect(await tab.evaluate((file) => window.playFile(file), file)).toEqual(filesInNode[i]);
    }
  },
);
