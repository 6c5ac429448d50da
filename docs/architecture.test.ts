/** The source can be read from the bottom up: no file leads back to itself, even through a type or a lazy import. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const ENDINGS = ['', '.ts', '.tsx', '/index.ts', '/index.tsx'];

/** For each file, the files among `sources` that it imports. */
function importsOf(sources: Map<string, string>): Map<string, string[]> {
  const imported = (path: string, text: string) =>
    ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .flatMap(({ fileName }) => ENDINGS.map((ending) => join(dirname(path), fileName + ending)))
      .filter((candidate) => sources.has(candidate));
  return new Map([...sources].map(([path, text]) => [path, [...new Set(imported(path, text))]]));
}

function circlesIn(imports: Map<string, string[]>): string[] {
  const circles: string[] = [];
  const seen = new Set<string>();
  function visit(path: string, trail: string[]) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    if (seen.has(path)) return;
    seen.add(path);
    for (const next of imports.get(path)!) visit(next, [...trail, path]);
  }
  for (const path of imports.keys()) visit(path, []);
  return circles;
}

test('a circle is found through a type, a re-export and a lazy import', () => {
  const sources = new Map([
    ['a.ts', "import type { B } from './b';"],
    ['b.tsx', "export { c } from './c';"],
    ['c.ts', "export const c = () => import('./a');"],
    ['d.ts', "import './a';"],
  ]);
  expect(circlesIn(importsOf(sources))).toEqual(['a.ts → b.tsx → c.ts → a.ts']);
});

test('the source has no import circles', () => {
  const paths = ['client', 'server', 'shared', 'docs', '.scripts']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && /\.(tsx?|js)$/.test(entry.name))
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)));
  const imports = importsOf(new Map(paths.map((path) => [path, readFileSync(join(ROOT, path), 'utf8')])));
  expect(imports.get(join('client/ui/replays.tsx'))).toContain(join('client/replay/index.ts'));
  expect(circlesIn(imports)).toEqual([]);
});
