/**
 * Updates that affected one another stand or fall together. When one body of a bundle is illegal, so is whatever
 * lies downstream of it, since those states could not have come about without it.
 */
import { hasSeat, type EntityId, type SeatMask } from '../../core/entities';
import type { Edge } from '../../core/game';

/** An illegal body does not take down the sender's own avatar, or every bump into a contested ball would. */
export function groupOf(illegal: readonly EntityId[], edges: readonly Edge[], senderSeats: SeatMask): Set<EntityId> {
  const group = new Set(illegal);
  // A Set's iterator also visits what is added along the way.
  for (const body of group)
    for (const { from, to } of edges) if (from === body && !hasSeat(senderSeats, to)) group.add(to);
  return group;
}
