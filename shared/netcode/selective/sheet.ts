/** What is noted of one frame, so that a rollback can leave most of it as it was. */
import { sameBytes } from '../core/bytes';
import type { EntityId } from '../core/entities';
import type { GameEvent } from '../core/game';
import type { Write } from '../core/net-server';
import { NumberList } from '../core/number-list';
import { Places } from './places';

const indexes = new WeakMap<readonly EntityId[], Int32Array>();

export class Sheet {
  frame = -1;
  /** The bodies that were in the world, in order of id. `places` has them by their index in this. */
  bodies: readonly EntityId[] = [];
  readonly places = new Places();
  /** By seat. */
  readonly inputs: Uint8Array[] = [];
  events: GameEvent[] = [];
  readonly edges = new NumberList();
  hasClaims = false;
  writes: readonly Write[] = [];

  lists(bodies: readonly EntityId[]): boolean {
    const isSame =
      bodies === this.bodies ||
      (bodies.length === this.bodies.length && bodies.every((body, i) => body === this.bodies[i]));
    if (isSame) this.bodies = bodies;
    return isSame;
  }

  /** By entity id, one more than its index, so that nothing stands for a body that is not there. */
  get indexes(): Int32Array {
    const { bodies } = this;
    let known = indexes.get(bodies);
    if (known) return known;
    indexes.set(bodies, (known = new Int32Array((bodies.at(-1) ?? 0) + 1)));
    for (let i = 0; i < bodies.length; i++) {
      if (i > 0 && bodies[i] <= bodies[i - 1])
        throw new RangeError('scope.select must be given its bodies in order of id');
      known[bodies[i]] = i + 1;
    }
    return known;
  }
}

export function sameWrites(a: readonly Write[], b: readonly Write[]): boolean {
  return (
    a.length === b.length && a.every(({ record, state }, i) => record === b[i].record && sameBytes(state, b[i].state))
  );
}
