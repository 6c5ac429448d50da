/** Gravity Wells: three funnels, one below another, with moons that drift across the ways between them. */
import { booster, bumper, type Fixture, gliding, stack, sweeper } from './fixtures';
import type { Track } from './track';

/** A bumper that crosses the track and comes back. Put it at the left end of its path. */
const moon = (across: number, seconds: number, phase = 0): Fixture =>
  gliding(bumper(1), [0, 0, across], { seconds, phase });

const beacon = stack(-4, ['wall', 2.4, 1], ['floor', 0.6, 8], ['accent', 1.8, 0.5], ['bumper', 0.9, 1.3]);

export function crater(track: Track): void {
  // Through a field of moons to the first well.
  track.straight(20, { slope: -0.08, width: 11 }).straight(12, { slope: 0.06 }).straight(30, { slope: 0, swell: 2 });
  track
    .put(0.25, -4, moon(8, 5))
    .put(0.55, -4, moon(8, 5, 0.5))
    .put(0.85, -3.5, moon(7, 5, 0.25));
  track.left(0.25, 16, { bank: 0.25, width: 7.5, roof: 'ribs' }).put(0.5, -11, beacon).straight(8);
  track
    .funnel({ side: 'left', radius: 14 }, -0.25)
    .straight(12, { width: 9 })
    .pad(0.8, 2, 'shove')
    .pad(0.8, -2, 'super-speed');
  track.gate();

  // Round the crater's rim, or a boost and a leap across it.
  track.straight(12, { width: 10 });
  const leap = track.fork('The leap', 'left', 2.6);
  leap.straight(9).put(0.35, 0, booster(20)).straight(5, { slope: 0.25 });
  leap.gap(9, 0.6, { leastSpeed: 20 }).straight(15);
  track.right(0.22, 11, { rails: 'right' }).left(0.44, 15, { bank: 0.35 }).right(0.22, 11, { rails: 'both' });
  track.join(leap, 'left').straight(14, { width: 9 });
  track.gate();

  // A wall of death. Then the second well and its orbiting arm, or a plunge past both.
  track
    .straight(8, { slope: -0.06, width: 8 })
    .left(0.5, 15, { bank: 0.55, rails: 'right', surface: 'accent' })
    .put(0.5, -15, beacon);
  track.straight(14, { slope: 0, width: 9, rails: 'both', surface: 'floor' });
  const plunge = track.fork('The plunge', 'left', 2.4);
  plunge.straight(6).left(0.03, 30).right(0.03, 30, { width: 2 }).straight(8).straight(12, { slope: -0.3 });
  track.straight(12).funnel({ side: 'right', radius: 12 }, 0).straight(12, { width: 7 });
  track
    .straight(18, { swell: 4 })
    .put(0.5, 0, sweeper(3.4, { seconds: 4.5 }))
    .straight(14);
  track.join(plunge, 'left').straight(14, { width: 9 });
  track.gate();

  // An open deck, where a moon can put you over the side.
  track
    .right(0.25, 14, { bank: 0.25, rails: 'left', width: 8 })
    .pad(0.8, 1.5, 'super-jump')
    .straight(30, { rails: 'none' });
  track
    .put(0.2, -3, moon(6, 4))
    .put(0.55, -3, moon(6, 4, 0.5))
    .put(0.9, -3, moon(6, 4, 0.25));
  track.right(0.25, 14, { bank: 0.25, rails: 'both', roof: 'closed' });
  track.gate();

  // The last well is the smallest, and a row of arches leads home.
  track.straight(8, { width: 6 }).funnel({ side: 'right', radius: 10.5 }, 0.25);
  track.straight(10, { width: 8 }).straight(20, { roof: 'ribs' }).put(0.1, -2, booster(18)).put(0.1, 2, booster(18));
}
