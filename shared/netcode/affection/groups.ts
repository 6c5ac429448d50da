/**
 * Updates that affected one another stand or fall together. When one entity of a bundle is illegal, so is whatever
 * lies downstream of it, since those states could not have come about without it.
 */
import { hasSeat, type EntityId, type SeatMask } from '../core/entities';
import type { Edge } from '../core/game';

/**
 * The entities of a bundle that must be rejected.
 *
 * What a lost claim caused falls without exception: that is how a boost from a power-up that was never won is undone.
 * But an outdated body does not take down the sender's own avatar, or every bump into a contested ball would.
 */
export function rejectedEntities(
  edges: readonly Edge[],
  lostRecords: readonly EntityId[],
  illegalBodies: readonly EntityId[],
  senderSeats: SeatMask,
): Set<EntityId> {
  return new Set([
    ...withDownstream(lostRecords, edges),
    ...withDownstream(
      illegalBodies,
      edges.filter(({ to }) => !hasSeat(senderSeats, to)),
    ),
  ]);
}

function withDownstream(sources: readonly EntityId[], edges: readonly Edge[]): Set<EntityId> {
  const found = new Set(sources);
  // A Set's iterator also visits what is added along the way.
  for (const entity of found) for (const { from, to } of edges) if (from === entity) found.add(to);
  return found;
}
