/** The types that a field can have. Each knows its bytes, its limits, and how it looks between two ticks. */
import { DecodeError, type ByteReader, type ByteWriter } from '../core/bytes';
import { widthOf } from '../core/modifiers';
import type { Random } from '../core/random';

/** Made by the functions of `field`. */
export interface Field<T> {
  readonly initial: T;
}

export interface FieldType<T> extends Field<T> {
  readonly bytes: number;
  /** What a value must be, to end a sentence. */
  readonly rule: string;
  accepts(value: unknown): boolean;
  write(value: T, out: ByteWriter): void;
  /** Throws a DecodeError for bytes that `write` never gives. */
  read(from: ByteReader): T;
  /** Without it, the value changes at once. */
  blend?(from: T, to: T, share: number): T;
  /** The value as numbers to which a correction can be added. */
  readonly motion?: { count: number; read(value: T): number[]; make(numbers: readonly number[]): T };
  /** Only a field with limits has it. */
  pick?(random: Random): T;
  /** Only a whole number has it, and only that takes modifiers. */
  readonly range?: { min: number; max: number };
}

export type Vector = { x: number; y: number; z: number };
export type Rotation = { x: number; y: number; z: number; w: number };

const TURN = 2 * Math.PI;
const ANGLE_STEPS = 2 ** 16;

const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;
const isFloat = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(Math.fround(value));
const ONE_NUMBER = { count: 1, read: (value: number) => [value], make: ([value]: readonly number[]) => value };

export const show = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);

function checked<T>(type: FieldType<T>): Field<T> {
  if (type.accepts(type.initial)) return type;
  throw new RangeError(`a field begins as ${show(type.initial)}, and must be ${type.rule}`);
}

/** A count from 0 to `most`, in as few bytes as that takes. */
function counter(most: number, call: string): Pick<FieldType<number>, 'bytes' | 'write' | 'read'> {
  if (!Number.isInteger(most) || most < 0 || most >= 2 ** 32)
    throw new RangeError(`${call} must have from 1 to 2³² values, from its least up to its most`);
  const bytes = widthOf(most);
  return {
    bytes,
    write: (count, out) => (bytes === 1 ? out.u8(count) : bytes === 2 ? out.u16(count) : out.u32(count)),
    read(from) {
      const count = bytes === 1 ? from.u8() : bytes === 2 ? from.u16() : from.u32();
      if (count > most) throw new DecodeError('a field is above its limit');
      return count;
    },
  };
}

/** Adding zero turns −0 into 0, so that equal values are equal bytes. */
const writeFloat = (value: number, out: ByteWriter): void => out.f32(Math.fround(value) + 0);

function readFloat(from: ByteReader): number {
  const value = from.f32();
  if (!Number.isFinite(value)) throw new DecodeError('a field is not a finite number');
  return value;
}

function floats<T extends Record<string, number>>(initial: T, keys: string[]): FieldType<T> {
  return {
    initial,
    bytes: 4 * keys.length,
    rule: `an object with the finite numbers ${keys.join(', ')}`,
    accepts: (value) => keys.every((key) => isFloat((value as T | undefined)?.[key])),
    write: (value, out) => keys.forEach((key) => writeFloat(value[key], out)),
    read: (from) => withKeys<T>(keys, () => readFloat(from)),
  };
}

function withKeys<T>(keys: readonly string[], value: (key: string, index: number) => number): T {
  const made: Record<string, number> = {};
  keys.forEach((key, i) => (made[key] = value(key, i)));
  return made as T;
}

function choice<const T extends string | boolean>(choices: readonly T[], initial = choices[0]): Field<T> {
  const { bytes, write, read } = counter(choices.length - 1, 'field.choice');
  return checked<T>({
    initial,
    bytes,
    rule: `one of ${choices.map(show).join(', ')}`,
    accepts: (value) => choices.includes(value as T),
    write: (value, out) => write(choices.indexOf(value), out),
    read: (from) => choices[read(from)],
    pick: (random) => choices[Math.floor(random() * choices.length)],
  });
}

export const field = {
  /** True or false. One byte. */
  bool: (initial = false): Field<boolean> => choice<boolean>([false, true], initial),

  /** One of some words, by default the first. One byte. */
  choice: <const T extends string>(choices: readonly T[], initial?: NoInfer<T>): Field<T> => choice(choices, initial),

  /** A whole number. It is never smoothed, and a value out of range is an error. One, two or four bytes. */
  int(min: number, max: number, initial = Math.max(min, Math.min(max, 0))): Field<number> {
    const { bytes, write, read } = counter(Number.isInteger(min) ? max - min : NaN, `field.int(${min}, ${max})`);
    return checked<number>({
      initial,
      bytes,
      range: { min, max },
      rule: `a whole number from ${min} to ${max}`,
      accepts: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
      write: (value, out) => write(value - min, out),
      read: (from) => min + read(from),
      pick: (random) => min + Math.floor(random() * (max - min + 1)),
    });
  },

  /** A 32-bit float, which is smoothed. Four bytes. */
  float: (initial = 0): Field<number> =>
    checked<number>({
      initial,
      bytes: 4,
      rule: 'a finite number',
      accepts: isFloat,
      write: writeFloat,
      read: readFloat,
      blend: lerp,
      motion: ONE_NUMBER,
    }),

  /** A number that is rounded to a multiple of `step`, kept within its limits, and smoothed. One, two or four bytes. */
  fixed(min: number, max: number, step: number, initial = Math.max(min, Math.min(max, 0))): Field<number> {
    const [least, most] = [Math.round(min / step), Math.round(max / step)];
    const { bytes, write, read } = counter(most - least, `field.fixed(${min}, ${max}, ${step})`);
    return checked<number>({
      initial,
      bytes,
      rule: 'a finite number',
      accepts: isFloat,
      write: (value, out) => write(Math.max(least, Math.min(most, Math.round(value / step))) - least, out),
      read: (from) => (least + read(from)) * step,
      blend: lerp,
      motion: ONE_NUMBER,
      pick: (random) => lerp(min, max, random()),
    });
  },

  /** Radians, which wrap into −π to π and are smoothed the short way round. Two bytes. */
  angle: (initial = 0): Field<number> =>
    checked<number>({
      initial,
      bytes: 2,
      rule: 'a finite number of radians',
      accepts: isFloat,
      write: (value, out) => out.u16(Math.round((value / TURN) * ANGLE_STEPS) & (ANGLE_STEPS - 1)),
      read: (from) => (from.i16() / ANGLE_STEPS) * TURN,
      blend: (from, to, share) => lerp(from, to - TURN * Math.round((to - from) / TURN), share),
      pick: (random) => (random() - 0.5) * TURN,
    }),

  /** `{ x, y, z }` in floats, which is smoothed. Twelve bytes. */
  vector(initial: Vector = { x: 0, y: 0, z: 0 }): Field<Vector> {
    const keys = ['x', 'y', 'z'];
    return checked<Vector>({
      ...floats(initial, keys),
      blend: (a, b, share) => ({ x: lerp(a.x, b.x, share), y: lerp(a.y, b.y, share), z: lerp(a.z, b.z, share) }),
      motion: { count: 3, read: ({ x, y, z }) => [x, y, z], make: ([x, y, z]) => ({ x, y, z }) },
    });
  },

  /** A quaternion, `{ x, y, z, w }` in floats, which is smoothed. Sixteen bytes. */
  rotation(initial: Rotation = { x: 0, y: 0, z: 0, w: 1 }): Field<Rotation> {
    const keys = ['x', 'y', 'z', 'w'] as const;
    const blend = (from: Rotation, to: Rotation, share: number): Rotation => {
      const way = keys.reduce((dot, key) => dot + from[key] * to[key], 0) < 0 ? -1 : 1;
      const parts = keys.map((key) => lerp(from[key], way * to[key], share));
      const length = Math.hypot(...parts) || 1;
      return withKeys(keys, (_, i) => parts[i] / length);
    };
    return checked<Rotation>({ ...floats(initial, [...keys]), blend });
  },

  /** A string of at most this length. Two bytes for each place, and one more. */
  text(maxLength: number, initial = ''): Field<string> {
    const length = counter(maxLength, `field.text(${maxLength})`);
    return checked<string>({
      initial,
      bytes: length.bytes + 2 * maxLength,
      rule: `a string with a length of at most ${maxLength}`,
      accepts: (value) => typeof value === 'string' && value.length <= maxLength,
      write(value, out) {
        length.write(value.length, out);
        for (let i = 0; i < maxLength; i++) out.u16(i < value.length ? value.charCodeAt(i) : 0);
      },
      read(from) {
        const end = length.read(from);
        return String.fromCharCode(...Array.from({ length: maxLength }, () => from.u16())).slice(0, end);
      },
    });
  },

  /** An array with exactly this many of one field. */
  list<T>(of: Field<T>, length: number): Field<T[]> {
    const item = of as FieldType<T>;
    const times = (make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
    return checked<T[]>({
      initial: times(() => item.initial),
      bytes: item.bytes * length,
      rule: `an array of ${length}, each ${item.rule}`,
      accepts: (value) => Array.isArray(value) && value.length === length && times((i) => value[i]).every(item.accepts),
      write: (values, out) => values.forEach((value) => item.write(value, out)),
      read: (from) => times(() => item.read(from)),
      blend: item.blend && ((from, to, share) => times((i) => item.blend!(from[i], to[i], share))),
      pick: item.pick && ((random) => times(() => item.pick!(random))),
    });
  },
};
