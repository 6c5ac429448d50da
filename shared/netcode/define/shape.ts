/** Some named fields as one state: this is what takes the place of a hand-written save, restore, check and motion. */
import { ByteReader, ByteWriter, DecodeError } from '../core/bytes';
import { MAX_STATE_BYTES } from '../core/entities';
import type { Random } from '../core/random';
import { show, type FieldType } from './fields';
import type { Fields } from './schema';

export type Bag = Record<string, unknown>;

const scratch = new ByteWriter(MAX_STATE_BYTES);

export class Shape {
  readonly bytes: number;
  readonly fields: readonly { name: string; type: FieldType<unknown>; offset: number }[];

  /** `label` names the thing in errors. `reserved` are the names that the library gives it. */
  constructor(
    readonly label: string,
    fields: Fields | undefined,
    maxBytes: number,
    reserved: readonly string[] = [],
  ) {
    if (typeof fields !== 'object') throw new TypeError(`${label} has no fields: give it an object of them`);
    let bytes = 0;
    this.fields = Object.entries(fields).map(([name, given]) => {
      const type = given as FieldType<unknown> | undefined;
      if (!type?.write) throw new TypeError(`${label}.${name} is no field: make it with field.float() or the like`);
      if (reserved.includes(name))
        throw new TypeError(`${label} may not have a field "${name}": the library sets that`);
      return { name, type, offset: (bytes += type.bytes) - type.bytes };
    });
    if (bytes > maxBytes)
      throw new RangeError(
        `the fields of ${label} take ${bytes} bytes, and the limit is ${maxBytes}: use smaller ones, or split it`,
      );
    this.bytes = bytes;
  }

  /** Differs between two shapes whose bytes mean different things. */
  get signature(): string {
    return this.fields.map(({ name, type }) => `${name} ${type.bytes} ${type.rule} ${show(type.initial)}`).join();
  }

  /** A new object with these values, rounded, and with the initial ones for the rest. */
  make(values: Bag = {}): Bag {
    const full: Bag = {};
    for (const { name, type } of this.fields) full[name] = values[name] ?? type.initial;
    return this.decode(this.encode(full));
  }

  checkNames(values: Bag): Bag {
    const odd = Object.keys(values).find((key) => !this.fields.some(({ name }) => name === key));
    if (odd === undefined) return values;
    throw new TypeError(`${this.label} has no field "${odd}", only ${this.fields.map(({ name }) => name).join(', ')}`);
  }

  write(values: Bag, out: ByteWriter): void {
    for (const { name, type } of this.fields) {
      const value = values[name];
      if (!type.accepts(value))
        throw new RangeError(`${this.label}.${name} is ${show(value)}, and must be ${type.rule}`);
      type.write(value, out);
    }
  }

  read(from: ByteReader, into: Bag): Bag {
    for (const { name, type } of this.fields) into[name] = type.read(from);
    return into;
  }

  encode(values: Bag): Uint8Array {
    scratch.offset = 0;
    this.write(values, scratch);
    return scratch.take();
  }

  decode(bytes: Uint8Array): Bag {
    return this.read(new ByteReader(bytes), {});
  }

  /** Undefined for bytes that `encode` never gives. */
  tryDecode(bytes: Uint8Array): Bag | undefined {
    try {
      return bytes.length === this.bytes ? this.decode(bytes) : undefined;
    } catch (error) {
      if (error instanceof DecodeError) return undefined;
      throw error;
    }
  }

  /** Sets the fields of `into` that can be smoothed. */
  blend(from: Bag, to: Bag, share: number, into: Bag): Bag {
    for (const { name, type } of this.fields) if (type.blend) into[name] = type.blend(from[name], to[name], share);
    return into;
  }

  readMotion(values: Bag): number[] {
    return this.fields.flatMap(({ name, type }) => type.motion?.read(values[name]) ?? []);
  }

  writeMotion(numbers: readonly number[], into: Bag): void {
    let at = 0;
    for (const { name, type } of this.fields) {
      if (type.motion) into[name] = type.motion.make(numbers.slice(at, (at += type.motion.count)));
    }
  }

  /** Only for a shape whose fields all have limits. */
  pick(random: Random): Bag {
    return Object.fromEntries(this.fields.map(({ name, type }) => [name, type.pick!(random)]));
  }
}
