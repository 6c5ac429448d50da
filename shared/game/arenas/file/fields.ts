/**
 * Every field of every kind of part, with its range and its default. The reader, the writer and the editor all go by
 * this table. A released default can never change, since files leave defaults out.
 */
import { POWER_UPS, type Vec3 } from '../../view';
import { clamp } from '../geometry';
import type { Kind, Part, PartOf } from './doc';
import { LIMITS } from './limits';
import { wrapped } from './turns';

export interface Range {
  least: number;
  most: number;
  whole?: true;
  /** It is at least this far from zero, on either side. */
  apart?: number;
}

type Typed =
  | ({ type: 'number' } & Range)
  | { type: 'numbers'; of: Range[] }
  | { type: 'choice'; choices: readonly (string | number | boolean)[] }
  | { type: 'colour' }
  | { type: 'group'; fields: Fields }
  /** From three up to `LIMITS.corners` pairs of numbers. */
  | { type: 'corners'; of: Range[] };

/** One with no default may be left out, and then is not there. One that is `shown` is written even at its default. */
export type Field = Typed & { default?: unknown; shown?: true };
export type Fields = Readonly<Record<string, Field>>;

const range = (least: number, most: number): Range => ({ least, most });
const number = (least: number, most: number, usual?: number): Field => ({
  type: 'number',
  least,
  most,
  default: usual,
});
const whole = (least: number, most: number, usual: number): Field => ({
  type: 'number',
  least,
  most,
  whole: true,
  default: usual,
  shown: true,
});
const numbers = (of: Range[], usual: number[]): Field => ({ type: 'numbers', of, default: usual });
const choice = (...choices: (string | number | boolean)[]): Field => ({ type: 'choice', choices, default: choices[0] });
const group = (fields: Fields): Field => ({ type: 'group', fields });
const shown = (field: Field): Field => ({ ...field, shown: true });
const thrice = (each: Range): Range[] => [each, each, each];

const { extent } = LIMITS;
const LONG = range(0.05, 500);
const HIGH = range(0.05, 100);
const NEARBY = thrice(range(-100, 100));
const LONGEST_SECONDS = 60;

export const POSITION = numbers(thrice(range(-extent, extent)), [0, 0, 0]);
export const DEGREES = range(-3600, 3600);

const size = (usual: Vec3): Field => shown(numbers([LONG, HIGH, LONG], usual));
const radius = (most: number, usual: number): Field => shown(number(0.05, most, usual));
const surface = (usual = 'floor'): Field => ({ ...choice('floor', 'accent', 'ramp', 'ice', 'wall'), default: usual });
const phase = number(-1, 1, 0);
const tint: Field = { type: 'colour' };
const rails = choice('both', 'left', 'right', 'none');
const curve = (most: number): Field => number(-most, most, 0);

const block = {
  tint,
  glide: group({ by: shown(numbers(NEARBY, [0, 0, 6])), seconds: shown(number(0.5, LONGEST_SECONDS, 6)), phase }),
  spin: group({
    seconds: { type: 'number', ...range(-LONGEST_SECONDS, LONGEST_SECONDS), apart: 0.5, default: 6, shown: true },
    phase,
  }),
  shrink: group({ from: shown(number(0, 1, 0.3)), to: shown(number(0, 1, 0.9)), scale: shown(number(0, 1, 0.5)) }),
};
const profile = { width: shown(number(1, 40, 8)), slope: number(-1, 1, 0), curl: number(0, 8, 0) };
const from = group(profile);

type Own<K extends Kind> = Exclude<keyof PartOf<K>, 'kind' | 'position' | 'turn' | 'autoTurn'>;

/** Besides these, every part has a `kind`, a `position` and a `turn`. */
export const FIELDS: { readonly [K in Kind]: Readonly<Record<Own<K>, Field>> } = {
  floor: { size: size([10, 1, 10]), surface: surface(), ...block },
  disc: { radius: radius(250, 5), thickness: number(HIGH.least, HIGH.most, 1), surface: surface(), ...block },
  ramp: { size: size([8, 2, 4]), surface: surface('ramp'), ...block },
  wall: { size: size([8, 1.2, 0.6]), ...block },
  post: { radius: radius(250, 0.5), height: number(HIGH.least, HIGH.most, 1.5), ...block },
  bumper: { radius: radius(20, 0.75), height: number(HIGH.least, HIGH.most, 1), ...block },
  bowl: { radius: radius(250, 6), depth: shown(number(0.01, 100, 1)), surface: surface('ramp'), ...block },
  launcher: {
    radius: number(0.3, 10, 0.95),
    speed: shown(number(0, 32, 10)),
    lift: shown(number(0, 32, 11)),
    ...block,
  },
  boards: {
    // prettier-ignore
    corners: { type: 'corners', of: [range(-200, 200), range(-200, 200)], shown: true, default: [[18, -10], [18, 10], [-18, 10], [-18, -10]] },
    height: number(0.3, 20, 1.9),
  },
  model: {
    mesh: whole(0, LIMITS.parts - 1, 0),
    scale: numbers(thrice({ ...range(-1000, 1000), apart: 0.001 }), [1, 1, 1]),
    surface: surface(),
    tint,
  },
  track: {
    length: shown(number(0.5, 300, 12)),
    curve: curve(1440),
    ...profile,
    bank: number(-1, 1, 0),
    swell: number(0, 20, 0),
    rails,
    roof: choice('none', 'closed', 'ribs'),
    surface: surface(),
    from,
  },
  link: { to: shown(numbers(NEARBY, [12, 0, 0])), curve: curve(180), ...profile, rails, surface: surface(), from },
  gap: {
    length: shown(number(0.1, 100, 4)),
    rise: number(-100, 100, 0),
    by: choice('jumping', 'flying', 'riding', 'step'),
    ...profile,
    arch: number(0, 30, 0),
    leastSpeed: number(1, 32),
    mostSpeed: number(1, 32),
    from,
  },
  funnel: { radius: shown(number(8, 30, 12)), side: choice('left', 'right'), curve: curve(180), from },
  start: {},
  respawn: {},
  gems: { radius: number(0.5, 2.6, 2.3) },
  'power-up': { power: shown(choice(...POWER_UPS)) },
  ball: { match: choice(false, true) },
  pit: {
    size: shown(numbers([range(1, 60), range(1, 60)], [10, 10])),
    round: choice(false, true),
    balls: whole(1, LIMITS.pitBalls, 100),
  },
  goal: { team: shown(choice(0, 1)), size: numbers([range(1, 20), range(1, 20), range(2, 40)], [3, 2.8, 6.8]) },
  checkpoint: {
    number: whole(0, 1_000_000, 1),
    width: number(1, 100, 10),
    height: number(1, 100, 7),
    fallDepth: number(1, 100),
  },
};

export const KINDS = Object.keys(FIELDS) as Kind[];

export const canTilt = (kind: Kind): boolean => kind === 'floor' || kind === 'wall' || kind === 'model';
export const canTurnItself = (kind: Kind): boolean => kind === 'start' || kind === 'checkpoint';

/** A part with every default, but for some changes. */
export const newPart = <K extends Kind>(kind: K, changes: Partial<PartOf<K>> = {}): PartOf<K> =>
  fitted({ ...changes, kind } as PartOf<K>);

/** A copy that a file can hold: each field is within its range, and any that is missing or no number has its default. */
export function fitted<P extends Part>(part: P): P {
  const { kind, position, turn = [0, 0, 0] } = part;
  const degrees = turn.map((each, axis) =>
    Number.isFinite(each) && (axis === 1 || canTilt(kind)) ? wrapped(each) : 0,
  );
  const autoTurn = canTurnItself(kind) && 'autoTurn' in part && part.autoTurn;
  const placed = { kind, position: fit(POSITION, position), turn: degrees, ...(autoTurn && { autoTurn }) };
  return { ...placed, ...fitAll(FIELDS[kind], part) } as P;
}

function fitAll(fields: Fields, values: object): object {
  const result: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = fit(field, (values as Record<string, unknown>)[name]);
    if (value !== undefined) result[name] = value;
  }
  return result;
}

function fit(field: Field, given: unknown): unknown {
  const value = given ?? field.default;
  if (value === undefined) return undefined;
  const fitEach = (of: Range[], values: number[], usual: number[] = []): number[] =>
    of.map((each, i) => fitNumber(each, values[i], usual[i]));
  switch (field.type) {
    case 'number':
      return fitNumber(field, value as number, field.default as number);
    case 'numbers':
      return fitEach(field.of, value as number[], field.default as number[]);
    case 'choice':
      return field.choices.includes(value as string) ? value : field.default;
    case 'colour':
      return isColour(value) ? value.toLowerCase() : undefined;
    case 'group':
      return fitAll(field.fields, value as object);
    case 'corners': {
      const corners = ((value as unknown[]).length < 3 ? field.default : value) as number[][];
      return corners.slice(0, LIMITS.corners).map((corner) => fitEach(field.of, corner));
    }
  }
}

export function fitNumber({ least, most, whole, apart = 0 }: Range, value: number, usual = 0): number {
  const within = clamp(value === undefined || Number.isNaN(value) ? usual : value, least, most) + 0;
  if (Math.abs(within) < apart) return within < 0 ? -apart : apart;
  return whole ? Math.round(within) : within;
}

export const isColour = (value: unknown): value is string => typeof value === 'string' && /^#[\da-f]{6}$/i.test(value);

/** One line that a terminal or a page shows as it is: no controls, changes of direction or halves of characters. */
export const plainText = (text: string, most: number): string =>
  text
    .slice(0, most)
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, ' ')
    .trim();

// The fields of a document itself.
export const FORMAT = 'marble-arena';
export const VERSION = 1;
export const UNTITLED = 'Untitled';
export const FALL_HEIGHT = range(-950, extent);
export const MEDAL_SECONDS = range(0.1, 3600);
/** Of a mesh, before it is scaled and placed. */
export const COORDINATE = range(-1e6, 1e6);
