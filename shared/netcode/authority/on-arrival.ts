import { NO_BYTES } from '../core/bytes';
import type { ServerRule } from './model';
import type { ServerSeat } from './server-seat';
import type { World } from './world';

/** Computes one final frame. Bots think for themselves, and `playerInput` speaks for the players. */
export function advanceWith(
  world: World,
  seats: readonly ServerSeat[],
  playerInput: (seat: ServerSeat) => Uint8Array,
): void {
  for (const seat of seats) {
    if (seat.holder === 'player') seat.current = playerInput(seat);
    if (seat.holder === 'bot') seat.current = world.options.botInput?.(seat.number, world.frame + 1) ?? NO_BYTES;
  }
  world.advance((seat) => seats[seat].current);
  world.settle(world.frame);
}

/** The simplest server: it never waits and never looks back. An input counts from the frame on which it arrives. */
export function onArrival(world: World, seats: readonly ServerSeat[]): ServerRule {
  return { tick: (tick) => advanceWith(world, seats, (seat) => seat.nextInput(tick)) };
}
