/** Reads an `.arena` file, which may come from anybody. It builds no geometry, and its time follows the file's size. */
import { ARENA_IDS } from '../../setup';
import type { Vec3 } from '../../view';
import { MEDALS } from '../courses/titles';
import type { ArenaDoc, DocMesh, Kind, Part } from './doc';
import { ArenaError } from './error';
import { atMost, findExcess } from './excess';
import { canTilt, canTurnItself, COORDINATE, DEGREES, FALL_HEIGHT, FIELDS, FORMAT, KINDS } from './fields';
import { MEDAL_SECONDS, plainText, POSITION, type Range, UNTITLED, VERSION } from './fields';
import { parseJson, type Path, placeOf } from './json';
import { LIMITS } from './limits';
import { textOf } from './text';
import { wrapped } from './turns';
import { isWithin, type Members, Mistake, mustBe, readChoice, readColour, readFields, readList } from './values';
import { readNumber, readNumbers, readObject } from './values';

const NAMES = ['format', 'version', 'name', 'blurb', 'theme', 'medals', 'fallHeight', 'parts', 'meshes'];

/** Throws an `ArenaError`, and nothing else. */
export function readArena(bytes: Uint8Array): ArenaDoc {
  const text = textOf(bytes);
  try {
    return readDoc(parseJson(text) as Members);
  } catch (error) {
    throw error instanceof Mistake ? new ArenaError(error.message, placeOf(text, error.path)) : error;
  }
}

function readDoc(file: Members): ArenaDoc {
  readChoice(file.format, ['format'], [FORMAT]);
  if (typeof file.version === 'number' && file.version > VERSION)
    throw new Mistake(['version'], `this release reads up to version ${VERSION}, so ${file.version} needs a newer one`);
  readChoice(file.version, ['version'], [VERSION]);
  const {
    name = '',
    blurb = '',
    theme = ARENA_IDS[0],
    medals,
    fallHeight,
    parts,
    meshes = [],
  } = readObject(file, [], NAMES);
  const doc: ArenaDoc = {
    name: readText(name, ['name'], LIMITS.name) || UNTITLED,
    blurb: readText(blurb, ['blurb'], LIMITS.blurb),
    theme: readChoice(theme, ['theme'], ARENA_IDS),
    parts: readList(parts, ['parts'], LIMITS.parts, 'parts').map((part, i) => readPart(part, ['parts', i])),
    meshes: readMeshes(meshes),
  };
  if (medals !== undefined) doc.medals = readMedals(medals);
  if (fallHeight !== undefined) doc.fallHeight = readNumber(fallHeight, ['fallHeight'], FALL_HEIGHT);
  const excess = findExcess(doc);
  if (excess) throw new Mistake(['parts', excess.part], excess.reason);
  return doc;
}

function readText(value: unknown, path: Path, most: number): string {
  if (typeof value === 'string' && value.length <= most) return plainText(value, most);
  throw mustBe(path, `a text of at most ${most} characters`, value);
}

function readMedals(value: unknown): ArenaDoc['medals'] {
  const times = readObject(value, ['medals'], MEDALS);
  const [gold, silver, bronze] = MEDALS.map((medal) => readNumber(times[medal], ['medals', medal], MEDAL_SECONDS));
  if (gold > silver || silver > bronze)
    throw new Mistake(['medals'], 'gold must be the least time, and bronze the most');
  return { gold, silver, bronze };
}

function readPart(value: unknown, path: Path): Part {
  const kind = readChoice(readObject(value, path).kind, [...path, 'kind'], KINDS);
  const members = readObject(value, path, ['kind', 'position', 'turn', ...Object.keys(FIELDS[kind])]);
  const { turn = 0 } = members;
  return {
    kind,
    ...readFields(members, path, { position: POSITION }),
    turn: readTurn(turn, [...path, 'turn'], kind),
    ...(canTurnItself(kind) && !('turn' in members) && { autoTurn: true }),
    ...readFields(members, path, FIELDS[kind]),
  } as Part;
}

function readTurn(value: unknown, path: Path, kind: Kind): Vec3 {
  if (!Array.isArray(value)) return [0, wrapped(readNumber(value, path, DEGREES)), 0];
  const [x, y, z] = readNumbers(value, path, [DEGREES, DEGREES, DEGREES]).map(wrapped);
  if ((x === 0 && z === 0) || canTilt(kind)) return [x, y, z];
  throw new Mistake(path, `only a floor, a wall or a model can tilt: give this ${kind} one number, such as ${y}`);
}

function readMeshes(value: unknown): DocMesh[] {
  const used = { vertices: 0, triangles: 0 };
  return readList(value, ['meshes'], LIMITS.parts, 'meshes').map((each, i) => {
    const path = ['meshes', i];
    const mesh = readObject(each, path, ['vertices', 'triangles', 'tints']);
    const threes = (name: keyof typeof used, range: Range): number[] => {
      const list = mesh[name];
      if (!Array.isArray(list) || list.length === 0 || list.length % 3 !== 0)
        throw mustBe([...path, name], 'a list of numbers in threes', list);
      if ((used[name] += list.length / 3) > LIMITS[name])
        throw new Mistake([...path, name], atMost(LIMITS[name], name));
      const bad = list.findIndex((number) => !isWithin(number, range));
      if (bad >= 0) readNumber(list[bad], [...path, name, bad], range);
      return list;
    };
    const vertices = new Float32Array(threes('vertices', COORDINATE));
    const triangles = new Uint32Array(threes('triangles', { least: 0, most: vertices.length / 3 - 1, whole: true }));
    if (mesh.tints === undefined) return { vertices, triangles };
    return { vertices, triangles, tints: readTints(mesh.tints, [...path, 'tints'], triangles.length / 3) };
  });
}

function readTints(value: unknown, path: Path, left: number): DocMesh['tints'] {
  return readList(value, path, LIMITS.tints, 'runs of colour').map((each, i) => {
    const run = readObject(each, [...path, i], ['tint', 'triangles']);
    const triangles = readNumber(run.triangles, [...path, i, 'triangles'], { least: 0, most: left, whole: true });
    left -= triangles;
    return { tint: readColour(run.tint, [...path, i, 'tint']), triangles };
  });
}
