/**
 * What the built worker gives colyseus.js in place of @colyseus/msgpackr. Our rooms send only bytes, so nothing is ever
 * packed or unpacked, and colyseus.js uses its packer only as a buffer in which to put a frame together.
 */
function leftOut(): never {
  throw new Error('this build of the page has no @colyseus/msgpackr: see without-msgpack.ts');
}

export class Packr {
  /** colyseus.js replaces it when a frame needs more. */
  buffer: Uint8Array = new Uint8Array(2048);
  readonly pack = leftOut;

  /** colyseus.js calls this once, with nothing, to have the buffer made. */
  encode(value: unknown): void {
    if (value !== undefined) leftOut();
  }

  useBuffer(buffer: Uint8Array): void {
    this.buffer = buffer;
  }
}

export { leftOut as unpack };
