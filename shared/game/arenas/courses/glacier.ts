/** Bobsleigh: a chute of ice, where the walls do the steering, broken by snow on which a marble must do its own. */
import { block, type Fixture, gliding, post, slab, stack, sweeper } from './fixtures';
import type { Track } from './track';

const CHUTE = { surface: 'ice', curl: 3.4, width: 10, rails: 'both' } as const;

const peak = (base: number): Fixture =>
  stack(base, ['accent', 6, 4], ['ice', 4.8, 4], ['accent', 3.6, 3.5], ['floor', 2.4, 3], ['floor', 1.2, 2]);

/** A curling stone that slides across the ice. Put it at the left end of its path. */
const stone = (across: number, phase: number): Fixture => gliding(post(1.1, 1), [0, 0, across], { seconds: 5, phase });

export function glacier(track: Track): void {
  // The push start, and the first bends of the chute.
  track.straight(16, { slope: -0.1, width: 11 }).straight(12, { ...CHUTE, slope: -0.07 });
  track
    .right(0.25, 20)
    .left(0.4, 16, { roof: 'ribs' })
    .put(0.5, -16, peak(-6))
    .right(0.4, 16)
    .straight(10, { slope: 0.06 });
  track.gate({ width: 10 });

  // The curling rink, and then the snowy way round the crevasse or the bridge of ice across it.
  track.straight(30, { surface: 'ice', swell: 3, rails: 'none' }).put(0.3, -4, stone(8, 0)).put(0.7, -4, stone(8, 0.4));
  track.pad(0.5, 4, 'shove').pad(0.5, -4, 'mega');
  track.straight(12, { surface: 'floor', rails: 'both' });
  const bridge = track.fork('The ice bridge', 'right', 2.8);
  bridge.straight(1).right(0.15, 17, { surface: 'ice' }).straight(10);
  track.straight(25, { rails: 'left' }).right(0.3, 11, { bank: 0.25 }).straight(24).put(0.4, 1.5, block(1.4, 2.4));
  track.join(bridge, 'right').straight(12, { width: 9, rails: 'both' });
  track.gate();

  // The carousel winds round the peak, and leaves by a cave under its own way in.
  track
    .straight(12, { ...CHUTE, slope: -0.1 })
    .left(0.75, 16)
    .put(0.5, -16, peak(-7));
  track.straight(14, { slope: -0.04 }).straight(26, { roof: 'closed', slope: 0.03, rails: 'none' });
  track.gate({ width: 9, rails: 'both' });

  // The ski jump.
  track.straight(14, { slope: -0.22, surface: 'ice' }).straight(10, { slope: 0.2 });
  track.gap(4, 2.5, { leastSpeed: 10 }, { slope: -0.15, width: 11 }).straight(12, { surface: 'floor' });
  track
    .straight(10, { slope: 0.05 })
    .left(0.25, 15, { bank: 0.3, slope: 0, width: 9, rails: 'left' })
    .pad(0.9, 0, 'super-speed');
  track.gate({ rails: 'both' });

  // Floes drift in the gap that the snow goes round.
  track.straight(12, { width: 10.5 });
  const floes = track.fork('The floes', 'left', 3.5);
  floes.straight(15).crossing(14);
  floes.put(0.25, -1.6, gliding(slab(7, 3.4, 'ice'), [0, 0, 3.2], { seconds: 5 }));
  floes.put(0.75, -1.6, gliding(slab(7, 3.4, 'ice'), [0, 0, 3.2], { seconds: 5, phase: 0.88 }));
  floes.straight(8);
  track.right(0.25, 10).left(0.25, 11, { surface: 'ice', rails: 'right', bank: 0.2 });
  track.straight(8, { swell: 2 }).put(0.5, 0, sweeper(2.6, { seconds: -5 }));
  track.left(0.25, 11, { bank: 0.2 }).right(0.25, 10, { surface: 'floor', rails: 'both' });
  track.join(floes, 'left').straight(12, { slope: -0.08, width: 10 });
}
