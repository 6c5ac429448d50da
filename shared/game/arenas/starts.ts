import type { Seat } from '../../netcode/core/entities';
import { hash } from '../../netcode/core/random';
import { MARBLE_RADIUS } from '../tuning';
import type { Arena, Layout, Start } from './arena';
import { groundAt } from './geometry';

/** Where a seat starts. On a pitch the starts alternate between the halves, and a player starts on their team's. */
export function startFor(arena: Arena & Pick<Layout, 'otherStarts'>, seat: Seat, team: 0 | 1): Start {
  if (arena.goals.length === 0 || seat % 2 === team) return arena.starts[seat];
  if (arena.otherStarts) return arena.otherStarts[seat];
  // The neighbouring seat may be on this team too, so stand beside its start.
  const { position, facing } = arena.starts[seat ^ 1];
  const [x, z] = [position[0], position[2] + 1.2];
  return { position: [x, (groundAt(arena.solids, x, z)?.height ?? 0) + MARBLE_RADIUS, z], facing };
}

/** Racers in the order in which they take a course's starts. It is drawn anew for each round, and leaves no gaps. */
export function gridOrder<Racer extends { seat: Seat }>(racers: readonly Racer[], seed: number): Racer[] {
  return [...racers].sort((a, b) => hash(seed, a.seat) - hash(seed, b.seat));
}

/** The way that a racer who has passed so many gates faces on coming back to the course. */
export function facingAfter(
  { course, starts }: Pick<Arena, 'course' | 'starts'>,
  gatesPassed: number,
): Start['facing'] {
  return (course?.gates[gatesPassed - 1] ?? starts[0]).facing;
}
