/**
 * A walk over JSON that builds nothing. It comes before `JSON.parse`, which says little about a mistake, and says it
 * differently in each engine, and would make millions of objects for a file that asks for them.
 */
import { ArenaError, type Place } from './error';
import { atMost } from './excess';
import { plainText } from './fields';
import { LIMITS } from './limits';
import { placeAt } from './text';

export type Path = readonly (string | number)[];

/** Each is more than a valid file can need. */
const DEEPEST = 8;
const LONGEST_STRING = 4096;
const MOST_NUMBERS = 3 * (LIMITS.vertices + LIMITS.triangles) + 120 * LIMITS.parts;
const MOST_OTHERS = 300 * LIMITS.parts;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])/y;
const WORD = /true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Throws an `ArenaError` for text that is not JSON, or is more than any arena. */
export function parseJson(text: string): unknown {
  new Walk(text).document();
  return JSON.parse(text);
}

/** The line of the value at a path, or of as much of the path as there is. */
export function placeOf(text: string, path: Path): Place {
  const walk = new Walk(text, path);
  walk.document();
  return { line: placeAt(text, walk.found).line, path: pathText(path) };
}

/** Somebody's text, made fit for a message. */
export const quoted = (text: string): string => `"${plainText(text, 40)}${text.length > 40 ? '…' : ''}"`;

const pathText = (path: Path): string =>
  path
    .map((step) =>
      typeof step === 'number' ? `[${step}]` : /^\w{1,40}$/.test(step) ? `.${step}` : `[${quoted(step)}]`,
    )
    .join('')
    .replace(/^\./, '');

class Walk {
  /** Where the deepest value on the way to `wanted` begins. */
  found = 0;
  private at = 0;
  private numbers = 0;
  private others = 0;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private readonly wanted?: Path,
  ) {}

  document(): void {
    const first = this.next();
    if (first === undefined) throw new ArenaError('it is empty');
    if (first !== '{')
      this.fail(first === '/' ? this.surprise('') : 'an arena is JSON that begins with {, and this is not');
    this.value(true);
    if (this.next() !== undefined) this.fail(this.surprise('the end of the file'));
  }

  private value(isOnTheWay: boolean): void {
    const first = this.next();
    if (isOnTheWay) this.found = this.at;
    if (this.skip(NUMBER)) {
      if (++this.numbers > MOST_NUMBERS)
        this.fail(atMost(LIMITS.triangles, 'triangles, and this has too many numbers'));
      return;
    }
    this.count();
    if (first === '{' || first === '[') this.members(first === '{', isOnTheWay);
    else if (first === '"') this.string();
    else if (!this.skip(WORD)) this.fail(this.surprise('a value'));
  }

  private members(isObject: boolean, isOnTheWay: boolean): void {
    const { path } = this;
    const depth = path.length;
    if (depth === DEEPEST) this.fail('this is nested more deeply than anything in an arena');
    const [close, names] = isObject ? ['}', new Set<string>()] : [']'];
    this.at++;
    for (let index = 0; this.next() !== close; index++) {
      if (index > 0) {
        const comma = this.at;
        this.expect(',', `a comma or ${close}`);
        if (this.next() === close) this.fail(`JSON allows no comma before ${close}`, comma);
      }
      const step = names ? this.name(names) : index;
      path.push(step);
      this.value(isOnTheWay && this.wanted?.[depth] === step);
      path.pop();
    }
    this.at++;
  }

  private name(names: Set<string>): string {
    if (this.next() !== '"') this.fail(this.surprise('a name in double quotes'));
    const start = this.at;
    this.count();
    this.string();
    const name = JSON.parse(this.text.slice(start, this.at)) as string;
    if (names.has(name)) this.fail(`${quoted(name)} is given twice`, start);
    names.add(name);
    this.expect(':', 'a colon');
    return name;
  }

  private string(): void {
    const { text } = this;
    const start = this.at++;
    while (text[this.at] !== '"') {
      if (this.at - start > LONGEST_STRING) this.fail('this text is far too long', start);
      if (text[this.at] === '\t') this.fail('a tab in a text must be written as \\t');
      if (!(text[this.at] >= ' ')) this.fail('this text has no closing quote on its line', start);
      if (text[this.at] !== '\\') this.at++;
      else if (!this.skip(ESCAPE)) this.fail('a backslash in a text must be written as \\\\');
    }
    this.at++;
  }

  private count(): void {
    if (++this.others > MOST_OTHERS) this.fail(atMost(LIMITS.parts, 'parts, and this has too many values'));
  }

  /** The next character that is not white space. */
  private next(): string | undefined {
    const { text } = this;
    for (let code; (code = text.charCodeAt(this.at)) === 32 || code === 10 || code === 13 || code === 9;) this.at++;
    return text[this.at];
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private expect(character: string, described: string): void {
    if (this.next() !== character) this.fail(this.surprise(described));
    this.at++;
  }

  private surprise(expected: string): string {
    const rest = this.text.slice(this.at, this.at + 24);
    if (rest === '') return `the file ends where ${expected} should be: is some of it missing?`;
    if (/^(\/[/*]|#)/.test(rest)) return 'JSON allows no comments';
    if (/^['‘’“”„]/.test(rest)) return `JSON needs straight double quotes, not ${rest[0]}`;
    const unseen = /^[\p{C}\p{Z}]/u.test(rest) && rest.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const found = unseen
      ? `the unseen character U+${unseen}`
      : quoted(/^"?[\w.+-]+|^./u.exec(rest)![0].replace(/^"(?=.)/, ''));
    return `expected ${expected}, but found ${found}`;
  }

  private fail(reason: string, offset = this.at): never {
    throw new ArenaError(reason, { ...placeAt(this.text, offset), path: pathText(this.path) });
  }
}
