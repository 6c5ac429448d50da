import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ArenaError } from './error';
import { excessOf } from './excess';
import { fitted, KINDS, newPart } from './fields';
import { hashOf } from './hash';
import { LIMITS } from './limits';
import { modesOf } from './modes';
import { readArena } from './read';
import { writeArena } from './write';

const bytesOf = (text: string) => new TextEncoder().encode(text);
const fileAt = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const first = fileAt('testing/version-1.arena');
const doc = readArena(bytesOf(first));

/** Its first part is on line 2. */
const withParts = (...parts: string[]) =>
  `{ "format": "marble-arena", "version": 1, "parts": [\n${parts.join(',\n')}\n]}`;
const withMesh = (mesh: string, ...parts: string[]) => withParts(...parts).replace(/}$/, `,\n"meshes": [${mesh}]}`);
const TRIANGLE = '{ "vertices": [0,0,0, 1,0,0, 0,0,1], "triangles": [0,1,2] }';

function refusalOf(file: string | Uint8Array): string {
  try {
    readArena(typeof file === 'string' ? bytesOf(file) : file);
  } catch (error) {
    expect(error).toBeInstanceOf(ArenaError);
    return error.message;
  }
  throw new Error('It was read');
}

describe('a file of version 1', () => {
  // Neither file may ever be changed. The second has every default that the first leaves out.
  test('means what it always did', () => {
    const plain = JSON.stringify(doc, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
    expect(JSON.parse(plain)).toEqual(JSON.parse(fileAt('testing/version-1.json')));
    expect(new Set(doc.parts.map(({ kind }) => kind))).toEqual(new Set(KINDS));
    expect(modesOf(doc)).toEqual({ playable: ['hunt', 'sumo', 'ball', 'race'], lacks: {} });
  });

  // Nor may this one. It has each kind with all of its defaults, and then with the ends of its ranges and its choices.
  test('keeps every default, and may hold all that it could', () => {
    const speck = '{ "vertices": [0,0,0, 0.1,0,0, 0,0,0.1], "triangles": [0,1,2] }';
    const seen = new Set<string>();
    for (const line of fileAt('testing/version-1-fields.jsonl').trim().split('\n')) {
      const part = JSON.parse(line);
      const isGroup = (value) => typeof value === 'object' && !Array.isArray(value);
      const groups = Object.keys(part).flatMap((name) => (isGroup(part[name]) ? [[name, {}]] : []));
      const given = seen.has(part.kind) ? line : JSON.stringify({ kind: part.kind, ...Object.fromEntries(groups) });
      expect(readArena(bytesOf(withMesh(speck, given))).parts).toMatchObject([part]);
      seen.add(part.kind);
    }
    expect(seen).toEqual(new Set(doc.parts.map(({ kind }) => kind)));
  });

  const little = (text: string) => Buffer.from(text, 'utf16le');
  test.each<[string, Uint8Array]>([
    ['a byte-order mark', bytesOf(`\ufeff${first}`)],
    ['CRLF', bytesOf(first.replaceAll('\n', '\r\n'))],
    ['UTF-16', little(`\ufeff${first.replaceAll('\n', '\r\n')}`)],
    ['big-endian UTF-16', little(`\ufeff${first}`).swap16()],
    ['UTF-16 with no mark', little(first)],
    ['big-endian UTF-16 with no mark', little(first).swap16()],
    ['no white space', bytesOf(JSON.stringify(JSON.parse(first)))],
  ])('is the same arena with %s', (_, bytes) => expect(readArena(bytes)).toEqual(doc));

  test('is written with a part to a line, and reads back', () => {
    const bytes = writeArena(doc);
    expect(readArena(bytes)).toEqual(doc);
    const lines = new TextDecoder().decode(bytes).split('\n');
    expect(lines.filter((line) => /^ {4}\{ "kind".* \},?$/.test(line))).toHaveLength(doc.parts.length);
    expect(lines).toContain('    { "kind": "start", "position": [-4, 0, 0], "turn": 0 },');
    expect(hashOf(bytes)).toBe(createHash('sha256').update(bytes).digest('hex'));
  });
});

test('whatever an editor makes of a part, it is written so that it can be read', () => {
  const wild = (value, number) =>
    typeof value === 'number' ? number : Array.isArray(value) ? value.map((each) => wild(each, number)) : value;
  for (const number of [NaN, Infinity, -1e9, 0, 1e-9, -179.99999]) {
    const parts = KINDS.filter((kind) => kind !== 'model').map((kind) => ({
      ...Object.fromEntries(Object.entries(newPart(kind)).map(([name, value]) => [name, wild(value, number)])),
      spin: { seconds: number },
    }));
    const bytes = writeArena({ ...doc, parts, name: `\u001b[2J${'🎱'.repeat(30)}` });
    expect(writeArena(readArena(bytes))).toEqual(bytes);
    expect(readArena(bytes)).toMatchObject({ name: `[2J${'🎱'.repeat(18)}`, meshes: [] });
    expect(readArena(bytes).parts.map(fitted)).toEqual(readArena(bytes).parts);
  }
});

test.each([
  ['', /^it is empty$/],
  ['[1]', /^line 1, column 1: an arena is JSON that begins with \{/],
  ['glTF\u0002\0\0\0', /glTF model/],
  ['{ "asset": {} }', /glTF model/],
  ['{ "name": "x" }', /^line 1, format: must be "marble-arena", but it is missing$/],
  ['{ "format": "marble-arena",\n"version": 2, "new": 1 }', /^line 2, version: .* 2 needs a newer one$/],
  [withParts('{ "kind": "floor" },'), /^line 2, column 20, parts: JSON allows no comma before \]$/],
  [
    withParts('{ "kind": "floor" }\n{ "kind": "wall" }'),
    /^line 3, column 1, parts: expected a comma or \], but found "\{"$/,
  ],
  [withParts('// a floor'), /^line 2, column 1, parts\[0\]: JSON allows no comments$/],
  [withParts('{ “kind”: 1 }'), /^line 2, column 3, parts\[0\]: JSON needs straight double quotes/],
  [withParts('{ kind: 1 }'), /expected a name in double quotes, but found "kind"$/],
  [withParts('{\u00a0}'), /the unseen character U\+00A0$/],
  [withParts('{ "kind": "floor }'), /^line 2, column 11, parts\[0\].kind: this text has no closing quote/],
  [withParts('{ "turn": 1, "turn": 2 }'), /"turn" is given twice$/],
  [withParts('{ "kind": "floor", "turn": NaN }'), /parts\[0\].turn: expected a value, but found "NaN"$/],
  [withParts('{ "kind": "floor", "turn": 1e999 }'), /parts\[0\].turn: .* but it is Infinity$/],
  [withParts('{ "kind": "floor", "turn": null }'), /parts\[0\].turn: .* but it is null$/],
  [withParts('{ "kind": "floor" }').slice(0, -9), /^line 2, .*no closing quote/],
  [withParts('{ "kind": "floor" }').slice(0, -1), /^line 3, .*the file ends where/],
  [
    withParts('{ "kind": "constructor" }'),
    /^line 2, parts\[0\].kind: must be "floor", "disc", .* the text "constructor"$/,
  ],
  [
    withParts('{ "kind": "gems", "__proto__": 1 }'),
    /parts\[0\].__proto__: no such field: use kind, position, turn or radius$/,
  ],
  [withParts('{ "kind": "gems", "\\u001b[2J": 1 }'), /parts\[0\]\["\[2J"\]: no such field/],
  [
    withParts('{ "kind": "start" }', '{ "kind": "wall",\r\n"size": [1,\r"2", 3] }'),
    /^line 5, parts\[1\].size\[1\]: .* 0.05 to 100, but it is the text "2"$/,
  ],
  [withParts('{ "kind": "wall", "size": [1, 2] }'), /size: must be a list of 3 numbers, but it is a list of 2$/],
  [
    withParts('{ "kind": "wall", "spin": { "seconds": 0 } }'),
    /spin.seconds: must be a number from 0.5 to 60, or the same below zero/,
  ],
  [withParts('{ "kind": "bowl", "turn": [10, 20, 0] }'), /only a floor, a wall or a model can tilt/],
  [withParts('{ "kind": "model" }'), /^line 2, parts\[0\]: there is no mesh 0/],
  [
    withMesh(TRIANGLE.replace('1,2]', '1,3]')),
    /^line 4, meshes\[0\].triangles\[2\]: must be a whole number from 0 to 2, but it is 3$/,
  ],
  [withMesh(TRIANGLE.replace('0,0,1]', '0,0]')), /vertices: must be a list of numbers in threes/],
])('%j is refused with its place and cause', (text, message) => expect(refusalOf(text)).toMatch(message));

test('a file in a code page is refused at its first such letter', () => {
  expect(refusalOf(Buffer.from(first, 'latin1'))).toBe(
    'line 4, column 15: this is not valid UTF-8: save the file as UTF-8',
  );
});

describe('limits', () => {
  const many = (count: number, part: string) => Array<string>(count).fill(part);
  const hundreds = TRIANGLE.replace('0,1,2', many(200, '0,1,2').join());
  test.each<[string, (extra: number) => string, RegExp]>([
    ['parts', (extra) => withParts(...many(LIMITS.parts + extra, '{"kind":"post"}')), /at most 2,000 parts/],
    [
      'starts',
      (extra) => withParts(...many(16 + extra, '{"kind":"start"}')),
      /^line 18, parts\[16\]: .* 16 of the kind "start"/,
    ],
    ['moving parts', (extra) => withParts(...many(128 + extra, '{"kind":"post","spin":{}}')), /128 parts that glide/],
    ['track', (extra) => withParts(...many(600 + extra, '{"kind":"track","length":1}')), /3,000 metres of track/],
    ['pits', (extra) => withParts(...many(10 + extra, '{"kind":"pit"}')), /1,000 balls/],
    [
      'a mesh placed many times',
      (extra) => withMesh(hundreds, ...many(1000 + extra, '{"kind":"model"}')),
      /200,000 triangles/,
    ],
    ['position', (extra) => withParts(`{"kind":"post","position":[0,${500 + extra},0]}`), /-500 to 500/],
    [
      'a model',
      (extra) => withMesh(TRIANGLE, `{"kind":"model","turn":90,"scale":[${500 + extra},1,1]}`),
      /reaches 501 m/,
    ],
  ])('of %s hold exactly', (_, textWith, message) => {
    expect(excessOf(readArena(bytesOf(textWith(0))))).toBeUndefined();
    expect(refusalOf(textWith(1))).toMatch(message);
  });

  test('of bytes, depth and values hold before anything is parsed', () => {
    expect(refusalOf(new Uint8Array(LIMITS.bytes + 1))).toMatch(/too large/);
    // None of these is whole, so only what comes before parsing can have named the limit.
    expect(refusalOf(`{"parts":${'['.repeat(100_000)}`)).toMatch(/nested more deeply/);
    expect(refusalOf(`{"parts":[${'"",'.repeat(700_000)}`)).toMatch(/too many values/);
    expect(refusalOf(`{"name":"${'a'.repeat(10_000)}`)).toMatch(/far too long/);
  });
});

test('a mode says what it lacks', () => {
  expect(modesOf({ parts: [newPart('floor'), newPart('goal'), newPart('goal')] })).toMatchObject({
    playable: [],
    lacks: { sumo: 'a start', ball: 'a start and a goal for each team' },
  });
});
