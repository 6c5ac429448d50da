/** Checks parsed JSON against the table of fields. */
import { grouped } from './excess';
import { type Field, type Fields, isColour, type Range } from './fields';
import { type Path, quoted } from './json';
import { LIMITS } from './limits';

/** The reader adds its line. */
export class Mistake extends Error {
  constructor(
    readonly path: Path,
    reason: string,
  ) {
    super(reason);
  }
}

export type Members = Record<string, unknown>;

function described(value: unknown): string {
  if (value === undefined) return 'it is missing';
  if (typeof value === 'string') return `it is the text ${quoted(value)}`;
  if (Array.isArray(value)) return `it is a list of ${grouped(value.length)}`;
  return `it is ${typeof value === 'object' && value ? 'an object' : String(value)}`;
}

export const mustBe = (path: Path, wanted: string, value: unknown): Mistake =>
  new Mistake(path, `must be ${wanted}, but ${described(value)}`);

const listed = (words: readonly unknown[]): string => words.join(', ').replace(/, ([^,]*)$/, ' or $1');

/** With `names`, it may have no other members. A misspelt one would otherwise be ignored without a word. */
export function readObject(value: unknown, path: Path, names?: readonly string[]): Members {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw mustBe(path, 'an object in { }', value);
  const unknown = names && Object.keys(value).find((name) => !names.includes(name));
  if (names && unknown !== undefined) throw new Mistake([...path, unknown], `no such field: use ${listed(names)}`);
  return value as Members;
}

export function readList(value: unknown, path: Path, most: number, things: string): unknown[] {
  if (Array.isArray(value) && value.length <= most) return value;
  throw mustBe(path, `a list of at most ${grouped(most)} ${things}`, value);
}

export const isWithin = (value: unknown, { least, most, whole, apart = 0 }: Range): value is number =>
  typeof value === 'number' &&
  value >= least &&
  value <= most &&
  Math.abs(value) >= apart &&
  (!whole || Number.isInteger(value));

export function readNumber(value: unknown, path: Path, range: Range): number {
  if (isWithin(value, range)) return value + 0;
  const { least, most, whole, apart } = range;
  const span = apart ? `${apart} to ${most}, or the same below zero` : `${least} to ${most}`;
  throw mustBe(path, `a ${whole ? 'whole ' : ''}number from ${span}`, value);
}

export function readNumbers(value: unknown, path: Path, ranges: readonly Range[]): number[] {
  if (!Array.isArray(value) || value.length !== ranges.length)
    throw mustBe(path, `a list of ${ranges.length} numbers`, value);
  return ranges.map((range, i) => readNumber(value[i], [...path, i], range));
}

export function readChoice<Choice>(value: unknown, path: Path, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  throw mustBe(path, listed(choices.map((each) => JSON.stringify(each))), value);
}

export function readColour(value: unknown, path: Path): string {
  if (isColour(value)) return value.toLowerCase();
  throw mustBe(path, 'a colour such as "#ff8800"', value);
}

export function readFields(members: Members, path: Path, fields: Fields): Members {
  const result: Members = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = name in members ? members[name] : field.default;
    if (value !== undefined) result[name] = readField(value, [...path, name], field);
  }
  return result;
}

function readField(value: unknown, path: Path, field: Field): unknown {
  switch (field.type) {
    case 'number':
      return readNumber(value, path, field);
    case 'numbers':
      return readNumbers(value, path, field.of);
    case 'choice':
      return readChoice(value, path, field.choices);
    case 'colour':
      return readColour(value, path);
    case 'group':
      return readFields(readObject(value, path, Object.keys(field.fields)), path, field.fields);
    case 'corners': {
      const corners = readList(value, path, LIMITS.corners, 'corners');
      if (corners.length < 3) throw mustBe(path, 'a list of at least 3 corners', value);
      return corners.map((corner, i) => readNumbers(corner, [...path, i], field.of));
    }
  }
}
