/**
 * Fair: as naive, but the server holds each input back by as much as its player is faster than the slowest one. So
 * everybody's reaction to a snapshot lands on the same frame, and everybody has the slowest player's delay.
 */
import type { AuthorityModel } from '../model';
import { onArrival } from '../on-arrival';
import { slowestRttFrames } from '../server-seat';
import { naive } from './naive';

export const fair: AuthorityModel = {
  ...naive,
  id: 1,
  server: (world, seats) => ({
    ...onArrival(world, seats),
    holdFrames: ({ rttFrames }) => (rttFrames > 0 ? Math.round(slowestRttFrames(seats, world.frame) - rttFrames) : 0),
  }),
};
