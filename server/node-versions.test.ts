import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { satisfies, subset } from 'semver';
import { expect, test } from 'vitest';
import { ROOT } from './testing/host-process';

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const { engines, scripts } = JSON.parse(read('package.json'));

test('the stated range of Node suits every package that builds or runs the game', () => {
  const narrower = Object.entries(JSON.parse(read('package-lock.json')).packages)
    .filter(
      ([folder, { dev }]) => !dev || /\/(vite|rolldown|@rolldown\/binding-(?!wasm).*|tsx|typescript)$/.test(folder),
    )
    .filter(([, locked]) => !subset(engines.node, locked.engines?.node ?? '*'));
  expect(narrower.map(([folder, locked]) => `${folder} ${locked.engines.node}`)).toEqual([]);
});

test('every script refuses just the versions outside that range', () => {
  for (const line of Object.values<string>(scripts).filter((line) => line.startsWith('node '))) {
    expect(line).toContain('-r ./.scripts/check-node.cjs');
  }
  const check = read('.scripts/check-node.cjs');
  for (let major = 16; major <= 28; major++) {
    for (const minor of [0, 9, 11, 12, 18, 19, 100]) {
      const node = `${major}.${minor}.0`;
      let runs = true;
      runInNewContext(check, { process: { versions: { node }, exit: () => (runs = false) }, console: { error() {} } });
      expect([node, runs]).toEqual([node, satisfies(node, engines.node)]);
    }
  }
});
