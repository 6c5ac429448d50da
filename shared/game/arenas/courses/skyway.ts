/** Skyway: a ribbon with hardly a rail, which loops over and under itself, and now and then is not there at all. */
import { booster, bumper, gliding, slab, stack, sweeper } from './fixtures';
import type { Track } from './track';

const spire = (base: number): ReturnType<typeof stack> =>
  stack(base, ['accent', 3.4, 1], ['wall', 1, 9], ['ramp', 2.4, 0.6], ['wall', 0.6, 4], ['ramp', 1.4, 0.5]);

export function skyway(track: Track): void {
  // The dive: the rails end once the field has had time to string out.
  track.straight(20, { slope: -0.14, width: 10 }).right(0.17, 26, { bank: 0.25, width: 8, slope: -0.04 });
  track.left(0.17, 22, { bank: 0.3, width: 7, rails: 'none' });
  track.straight(9, { slope: 0.25 }).gap(4.5, 2.2, { leastSpeed: 10.5 }, { width: 8 }).straight(16);
  track.gate({ width: 7 });

  // The knot: a loop to the left that passes under its way in, and one to the right that passes over.
  track.straight(9, { slope: -0.1, width: 6 }).left(0.75, 13, { bank: 0.4 }).put(0.5, -13, spire(-6));
  track.straight(24, { slope: 0 }).pad(0.7, 0, 'super-jump');
  track.gate({ width: 6.5 });
  track.straight(18, { slope: 0.1, width: 6 }).right(0.75, 11, { bank: 0.3 }).put(0.5, 11, spire(-6));
  track.straight(18, { slope: 0 }).fling(14, -2, { width: 8 }).straight(12);
  track.gate({ width: 7 });

  // Stepping stones, or the snake.
  track.straight(12, { width: 8.4 }).pad(0.2, 0, 'shove');
  const stones = track.fork('The stepping stones', 'left', 2.8);
  const stride = { leastSpeed: 10.8, mostSpeed: 11.5, jump: true };
  stones.straight(9).gap(5, 0, stride).straight(7).gap(5, 0, stride).straight(10);
  track.right(0.25, 10, { bank: 0.2, slope: -0.14 }).left(0.25, 12, { bank: 0.3, slope: 0 });
  track.left(0.25, 12, { bank: 0.3, slope: 0.13 }).right(0.25, 10, { bank: 0.2, slope: 0 });
  track.join(stones, 'left').straight(12, { width: 7 });
  track.gate();

  // A propeller with no rail round it, a swoop, and a cloud that drifts.
  track.straight(18, { swell: 5 }).put(0.5, 0, sweeper(5.4, { seconds: -4.5 }));
  track.straight(9, { slope: -0.22 }).right(0.25, 14, { bank: 0.4, slope: 0.12 }).straight(10, { slope: 0 });
  track
    .crossing(8)
    .put(0.5, -2.2, gliding(slab(8, 4.2), [0, 0, 4.4], { seconds: 5 }))
    .straight(5);
  track.gate();

  // The high wire, or the switchback with its bumpers, and then one boost for the last leap.
  track.straight(12, { width: 7.8 });
  const wire = track.fork('The high wire', 'right', 1.8);
  wire.right(0.15, 12, { width: 1.4 }).straight(18);
  track.straight(24).put(0.6, -2, gliding(bumper(), [0, 0, 4], { seconds: 4 }));
  track.right(0.3, 10, { bank: 0.3 }).straight(26);
  track.join(wire, 'right').straight(12, { width: 7 }).put(0.8, 0, booster(18));
  track.straight(8, { slope: 0.25 }).gap(4.5, 2.2, { leastSpeed: 10.5 }, { width: 9 }).straight(14, { rails: 'both' });
}
