/**
 * A claim names the state in which it found each record, and not who wrote it. So it can build on a rival's claim that
 * was only predicted. The lowest bit says "as at the beginning", since the relay does not know those bytes.
 */
import { checksum } from '../core/bytes';

export const fingerprint = (state: Uint8Array, isInitial = false): number =>
  ((checksum(state) & ~1) | Number(isInitial)) >>> 0;

/** `state` is missing or empty for a record that is as at the beginning. */
export const fits = (base: number, state: Uint8Array | undefined): boolean =>
  state?.length ? base >>> 1 === checksum(state) >>> 1 : base % 2 === 1;
