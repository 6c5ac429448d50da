/**
 * Change detection. A snapshot travels as its difference from a baseline that the client has acknowledged: for each
 * entity that changed, one bit for each byte, and then only the bytes whose bit is set.
 */
import { DecodeError, sameBytes, type ByteReader, type ByteWriter } from '../core/bytes';
import { MAX_STATE_BYTES } from '../core/entities';
import type { States } from './simulation';

export function mostDeltaBytes(baseline: States, states: States): number {
  return states.reduce(
    (bytes, state, entity) => (state === baseline[entity] ? bytes : bytes + 5 + 2 * state.length),
    1,
  );
}

export function writeDelta(baseline: States, states: States, out: ByteWriter): void {
  for (let entity = 0; entity < states.length; entity++) {
    const [before, state] = [baseline[entity], states[entity]];
    if (state === before) continue;
    out.varint(entity + 1);
    out.varint(state.length);
    for (let start = 0; start < state.length; start += 8) {
      const maskAt = out.offset++;
      let mask = 0;
      for (let i = start; i < Math.min(start + 8, state.length); i++) {
        if (state[i] === before[i]) continue;
        mask |= 1 << (i - start);
        out.u8(state[i]);
      }
      out.buffer[maskAt] = mask;
    }
  }
  out.varint(0);
}

export function readDelta(baseline: States, from: ByteReader): States {
  const states = baseline.slice();
  for (let next; (next = from.varint(baseline.length)) > 0;) {
    const before = baseline[next - 1];
    const state = (states[next - 1] = new Uint8Array(from.varint(MAX_STATE_BYTES)));
    for (let i = 0, mask = 0; i < state.length; i++, mask >>= 1) {
      if (i % 8 === 0) mask = from.u8();
      if (!(mask & 1) && i >= before.length) throw new DecodeError('a delta keeps a byte that its baseline lacks');
      state[i] = mask & 1 ? from.u8() : before[i];
    }
  }
  return states;
}

/** Gives each entity that is as in `earlier` that very object again, so that no change shows as no change. */
export function shareUnchanged(states: States, earlier: States): States {
  return states.map((state, entity) =>
    state === earlier[entity] || !sameBytes(state, earlier[entity]) ? state : earlier[entity],
  );
}
