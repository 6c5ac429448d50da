/** A Draco stream has counts of its own, which need not be those in the JSON, and a decoder that believes them. */
import type { DecoderModule } from 'draco3dgltf';
import { damaged, MODEL_LIMITS, ModelError } from '../limits';

/** The bytes of `draco_decoder_gltf.wasm`, which Node and a browser come by in different ways. */
export type LoadDracoWasm = () => Promise<BufferSource>;

const [MESH, SEQUENTIAL, HAS_METADATA] = [1, 0, 0x80];
const PAGE_BYTES = 65_536;

/** Reads how much a stream holds from its header, by version 2.2 of Draco's format, which glTF prescribes. */
export function dracoCounts(bytes: Uint8Array): { triangles: number; vertices: number } {
  if (String.fromCharCode(...bytes.subarray(0, 5)) !== 'DRACO' || bytes[7] !== MESH)
    throw damaged('a Draco mesh is none');
  if (bytes[5] !== 2 || bytes[6] !== 2) {
    throw new ModelError(`it has a mesh in Draco ${bytes[5]}.${bytes[6]}, and only 2.2 can be read: export it again`);
  }
  let at = 11;
  const byte = (): number => {
    if (at >= bytes.length) throw damaged('a Draco mesh is cut short');
    return bytes[at++];
  };
  const varint = (): number => {
    let value = 0;
    for (let unit = 1, more = true; more; unit *= 128) {
      if (unit > 2 ** 32) throw damaged('a Draco mesh has a count that is no number');
      const next = byte();
      value += (next & 127) * unit;
      more = next > 127;
    }
    return value;
  };
  const skip = (length: number): void => void (at += length);
  /** Named values, and then named groups of the same form. */
  const skipMetadata = (): void => {
    for (let groups = 1, isFirst = true; groups > 0; groups--, isFirst = false) {
      if (!isFirst) skip(byte());
      for (let values = varint(); values > 0; values--) {
        skip(byte());
        skip(varint());
      }
      groups += varint();
    }
  };
  if (bytes[10] & HAS_METADATA) {
    for (let attributes = varint(); attributes > 0; attributes--) {
      varint();
      skipMetadata();
    }
    skipMetadata();
  }
  if (bytes[8] === SEQUENTIAL) return { triangles: varint(), vertices: varint() };
  // The kind of traversal.
  byte();
  return { vertices: varint(), triangles: varint() };
}

let compiled: WebAssembly.Module | undefined;

let spare: DecoderModule | undefined;

/** A decoder is dear to start, so it serves the next model too, unless this one has made it fail or grow. */
export async function withDracoDecoder<Result>(
  loadWasm: LoadDracoWasm,
  use: (decoder: DecoderModule) => Promise<Result>,
): Promise<Result> {
  const taken = spare;
  spare = undefined;
  const decoder = taken ?? (await dracoDecoder(loadWasm));
  const bytes = decoder.HEAPU8.length;
  const result = await use(decoder);
  if (decoder.HEAPU8.length === bytes) spare = decoder;
  return result;
}

/** Its memory cannot grow past the limit, whatever else a stream claims. */
export async function dracoDecoder(loadWasm: LoadDracoWasm): Promise<DecoderModule> {
  const [{ default: createDecoder }, code] = await Promise.all([
    import('draco3dgltf/draco_decoder_gltf_nodejs.js'),
    compiled ?? loadWasm().then((bytes) => WebAssembly.compile(bytes)),
  ]);
  compiled = code;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, use: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(code, imports).then((instance) => {
        for (const each of Object.values(instance.exports)) if (each instanceof WebAssembly.Memory) bound(each);
        use(instance);
      }, reject);
    };
    createDecoder({ instantiateWasm, printErr() {} }).then(resolve, reject);
  });
}

function bound(memory: WebAssembly.Memory): void {
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * PAGE_BYTES > MODEL_LIMITS.dracoBytes) throw new RangeError('Out of memory');
    return grow(pages);
  };
}
