import { MAX_LIST_LENGTH, type Codec } from '../core/codecs';
import { MAX_PACKET_BYTES } from '../core/connection';
import { HEADER_BYTES, sizeOf } from './wire';

/** The room left in one packet. Things go in whole or not at all. */
export class Budget {
  private bytesLeft = MAX_PACKET_BYTES - HEADER_BYTES;

  constructor(private readonly frame: number) {}

  /** Returns the first of `values` that fit. */
  take<T>(values: readonly T[], codec: Codec<T>): T[] {
    const taken: T[] = [];
    for (const value of values) {
      const size = sizeOf(value, codec, this.frame);
      if (size > this.bytesLeft || taken.length === MAX_LIST_LENGTH) break;
      this.bytesLeft -= size;
      taken.push(value);
    }
    return taken;
  }
}
