import { expect, test } from 'vitest';
import { EventKind } from '../../../shared/game/events';
import { arenasFor, MODES } from '../../../shared/game/setup';
import { ENGINES, useEngines } from './harness';
import { playScripted } from './scripted/match';

const arena = useEngines({ page: 'client/testing/engines/scripted' });

/** A minute is long enough that some round has a goal, however the bots are stirred. One race is run to its finish. */
const secondsFor = (mode, arena) => (mode !== 'race' ? 60 : arena === 'crater' ? 120 : 10);
const rounds = MODES.flatMap((mode) =>
  arenasFor(mode).map((arena) => ({ mode, arena, seconds: secondsFor(mode, arena) })),
);
const inNode = await Promise.all(rounds.map(async (round) => ({ ...round, ...(await playScripted(round)) })));

test('the scripted rounds never stand still, and use the rules', () => {
  const checksums = inNode.flatMap(({ checksums }) => checksums);
  expect(new Set(checksums).size).toBe(checksums.length);
  const { gem, goal, fall, usePowerUp, checkpoint, finish } = EventKind;
  expect(inNode.flatMap(({ eventKinds }) => eventKinds)).toEqual(
    expect.arrayContaining([gem, goal, fall, usePowerUp, checkpoint, finish]),
  );
});

test.each(ENGINES)('%s computes the same states as Node, in every mode and arena', async (engine) => {
  const tab = await arena.open(engine);
  for (const [i, round] of rounds.entries()) {
    expect({ ...round, ...(await tab.evaluate((round) => window.playScripted(round), round)) }).toEqual(inNode[i]);
  }
});
