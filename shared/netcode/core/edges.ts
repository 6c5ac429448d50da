/** A crowd makes hundreds of edges a frame, so each is kept as one number and not as an object. */
import type { EntityId } from './entities';

export const edgeOf = (from: EntityId, to: EntityId): number => (from << 15) | to;
export const fromOf = (edge: number): EntityId => edge >> 15;
export const toOf = (edge: number): EntityId => edge & 0x7fff;
