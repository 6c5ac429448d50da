/** What a model may hold. Each size is checked against these before anything of that size is allocated or inflated. */
import { LIMITS } from '../game/arenas/file/limits';

const MEBIBYTE = 1024 * 1024;

export const MODEL_LIMITS = {
  /** As placed, so a mesh that is used ten times counts ten times. */
  triangles: LIMITS.triangles,
  /** With the files beside it. The same bound holds again for its geometry, once that is unpacked. */
  bytes: 64 * MEBIBYTE,
  /** As placed, with every instance. */
  nodes: 200_000,
  /** Objects and lists in its JSON. Parsed, an empty one takes thirty times the room that it did as text. */
  entries: 4_000_000,
  /** Draco's own memory, in which it works on one mesh after another. */
  dracoBytes: 192 * MEBIBYTE,
  /** Of a texture that is read for its colours, and of all of them. Any beyond that are passed over. */
  pixelsOfOne: 2 * 2048 * 2048,
  pixels: 8 * 2048 * 2048,
};

/** A model that cannot be imported. The message names the cause, and is fit to show. */
export class ModelError extends Error {}

export const counted = (count: number): string => count.toLocaleString('en-US');
export const megabytes = (bytes: number): string => `${counted(Math.ceil((10 * bytes) / MEBIBYTE) / 10)} MB`;

/** Text from a file, made short and with nothing in it that a terminal would obey. */
export const printable = (text: string): string =>
  `${text.slice(0, 100).replace(/\p{C}/gu, '?')}${text.length > 100 ? '...' : ''}`;
export const quoted = (text: string): string => `"${printable(text)}"`;

export const damaged = (cause: string): ModelError => new ModelError(`it is damaged: ${cause}`);

/** Something that is used up, and refuses to be overdrawn. */
export class Allowance {
  private spent = 0;

  constructor(
    private readonly most: number,
    private readonly refusal: (needed: number) => string,
  ) {}

  spend(amount: number): void {
    if (this.spent + amount > this.most) throw new ModelError(this.refusal(this.spent + amount));
    this.spent += amount;
  }
}
