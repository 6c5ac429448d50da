import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compare, MECHANISMS } from './testing/mechanisms';

const rows = readFileSync(new URL('../../docs/protocol.md', import.meta.url), 'utf8')
  .split('\n')
  .map((line) => line.split('|').map((cell) => cell.trim()));
const printedFor = (name) => rows.find((cells) => cells[1] === name && cells.length === 7)?.slice(4, 6);

test.each(MECHANISMS)('docs/protocol.md shows a difference for: $name', (mechanism) => {
  const [withIt, without] = printedFor(mechanism.name);
  const [{ prototype }, method] = mechanism.off;
  expect(without).not.toBe(withIt);
  expect(prototype[method]).toBeTypeOf('function');
  // Whole matches take too long to play twice here.
  if (mechanism.isQuick) expect(compare(mechanism)).toEqual([withIt, without]);
});
