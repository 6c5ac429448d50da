import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkArena } from '../../shared/game/arenas/file/check';
import { readArena } from '../../shared/game/arenas/file/read';

const folder = new URL('./shipped/', import.meta.url);

test('the check finds nothing wrong with any arena that is shipped', () => {
  const names = readdirSync(folder);
  expect(names).toContain('cloud-nine.arena');
  for (const name of names) {
    const check = checkArena(readArena(readFileSync(new URL(name, folder))));
    let step = check.next();
    while (!step.done) step = check.next();
    expect(step.value.warnings, name).toEqual([]);
  }
});
