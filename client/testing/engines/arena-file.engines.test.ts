import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readArena } from '../../../shared/game/arenas/file/read';
import { asModel, carried } from '../../../shared/game/arenas/file/testing/docs';
import { writeArena } from '../../../shared/game/arenas/file/write';
import { MODES } from '../../../shared/game/setup';
import { ENGINES, useEngines } from './harness';
import { playFile } from './scripted/arena-file';

const arena = useEngines({ page: 'client/testing/engines/scripted' });

const doc = carried(readArena(readFileSync('shared/game/arenas/file/testing/version-1.arena')), 17, [3, 2, 1]);
const textOf = (each) => new TextDecoder().decode(writeArena(each));
const rounds = [
  ...MODES.map((mode) => ({ mode, text: textOf(doc) })),
  // Its path has to be searched for.
  { mode: 'race' as const, text: textOf(asModel({ ...doc, parts: doc.parts.filter(({ kind }) => kind !== 'model') })) },
];
const inNode: object[] = [];
for (const round of rounds) inNode.push(await playFile(round));

test.each(ENGINES)("%s lays out and plays a player's arena as Node does", async (engine) => {
  const tab = await arena.open(engine);
  for (const [i, round] of rounds.entries())
    expect(await tab.evaluate((round) => window.playFile(round), round)).toEqual(inNode[i]);
});
