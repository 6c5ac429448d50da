/**
 * The bytes that a model refers to: its own, those in a `data:` address, and those of files beside it. Nothing is ever
 * fetched. A name becomes a plain path within the model's folder here, or is refused, before anybody is asked for it.
 */
import { BufferUtils } from '@gltf-transform/core';
import { Allowance, damaged, megabytes, MODEL_LIMITS, ModelError, quoted } from '../limits';
import type { Gltf } from './gltf';

/** A file that has been found and not yet read. A browser's `File` is one. */
export type Stored = Pick<Blob, 'size' | 'arrayBuffer'>;

/** `path` is relative to the model's folder, and has forward slashes and no `..`. */
export type FindSibling = (path: string) => Promise<Stored | undefined>;

export function siblingPath(uri: string): string {
  let name = uri;
  try {
    name = decodeURIComponent(uri);
  } catch {
    // Some exporters leave a name such as "50%.bin" as it is.
  }
  name = name.replaceAll('\\', '/');
  if (/^([a-z][\w+.-]+:|\/\/)/i.test(name)) throw new ModelError(`${quoted(uri)} is an address, and none is fetched`);
  if (/^(\/|[a-z]:)|\0/i.test(name)) throw outsideFolder(uri);
  const steps: string[] = [];
  for (const step of name.split('/')) {
    if (step === '..' && steps.pop() === undefined) throw outsideFolder(uri);
    if (!['', '.', '..'].includes(step)) steps.push(step);
  }
  return steps.join('/');
}

export const outsideFolder = (name: string): ModelError =>
  new ModelError(`${quoted(name)} is outside the model's folder, where nothing is read`);

export class Resources {
  /** The `.glb`'s own buffer. */
  binary?: Uint8Array;
  private readonly files = new Map<string, Uint8Array>();
  private readonly buffers = new Map<number, Uint8Array>();
  private readonly room = new Allowance(
    MODEL_LIMITS.bytes,
    (bytes) => `it takes ${megabytes(bytes)}, and the limit is ${megabytes(MODEL_LIMITS.bytes)}`,
  );

  constructor(private readonly findSibling: FindSibling) {}

  async read(file: Stored): Promise<Uint8Array> {
    this.room.spend(file.size);
    return new Uint8Array(await file.arrayBuffer());
  }

  async named(uri: string): Promise<Uint8Array> {
    if (/^data:/i.test(uri)) {
      try {
        return BufferUtils.createBufferFromDataURI(uri);
      } catch {
        throw damaged(`${quoted(uri.slice(0, 40))} is not valid base64`);
      }
    }
    const path = siblingPath(uri);
    if (!this.files.has(path)) {
      const file = await this.findSibling(path);
      if (!file) throw new ModelError(`${quoted(path)} is missing: it must be in the model's folder`);
      this.files.set(path, await this.read(file));
    }
    return this.files.get(path)!;
  }

  async slice(gltf: Gltf, range: { buffer: number; byteOffset: number; byteLength: number }): Promise<Uint8Array> {
    const { buffer, byteOffset, byteLength } = range;
    const { uri } = gltf.get('buffers', buffer);
    const bytes = this.buffers.get(buffer) ?? (uri === undefined ? this.binary : await this.named(uri));
    if (!bytes) throw damaged(`buffer ${buffer} names no file, and has no bytes of its own`);
    this.buffers.set(buffer, bytes);
    const end = byteOffset + byteLength;
    if (end <= bytes.length) return bytes.subarray(byteOffset, end);
    const name = uri === undefined || /^data:/i.test(uri) ? `buffer ${buffer}` : quoted(uri);
    throw new ModelError(`${name} is cut short: it has ${bytes.length} bytes, where ${end} are needed`);
  }
}
