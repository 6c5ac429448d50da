import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

test('the tutorial prints these very files, and so does the README of the package', () => {
  for (const name of ['game.ts', 'host.ts', 'page.ts', 'index.html', 'check.ts'])
    expect(read('../tutorial.md')).toContain(`\n${read(name)}\`\`\``);
  for (const name of ['game.ts', 'host.ts']) expect(read('../../shared/netcode/README.md')).toContain(read(name));
});

test('every export is in the reference, or on the page for hand-written games', async () => {
  const pages = read('../reference.md') + read('../hand-written.md');
  const names = Object.keys(await import('marble-netcode'));
  expect(names.filter((name) => !new RegExp(`\`(new )?[^\`\\n]*\\b${name}\\b`).test(pages))).toEqual([]);
});

test.each(['shooter', 'boxes'])('the %s has under 200 lines of rules and glue, on the public exports alone', (name) => {
  expect(read(`../examples/${name}/game.ts`).split('\n').length).toBeLessThan(200);
  for (const file of [`${name}/game.ts`, `${name}/page.ts`, 'table.ts'])
    expect(read(`../examples/${file}`)).not.toMatch(/from '.*(shared|client|server)\//);
});
