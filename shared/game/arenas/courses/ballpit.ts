/** Splashdown: a soft-play frame of slides and tubes, each of which tips you into a pool of balls. */
import { block, bumper, type Fixture, gliding, launcher, stack } from './fixtures';
import type { Track } from './track';

const punchBag = (across: number, phase: number): Fixture =>
  gliding(bumper(0.9), [0, 0, across], { seconds: 4, phase });

/** A drop into a level pool, and a ramp out of it that the balls roll back from. */
function splash(track: Track): void {
  track.straight(6, { slope: 0, curl: 0, width: 9, rails: 'both' }).ledge(1.6);
  track.straight(15, { surface: 'accent' }).pool().straight(9, { slope: 0.2, surface: 'floor' });
}

export function ballpit(track: Track): void {
  // The big slide.
  track.straight(16, { slope: -0.14, width: 11, curl: 2.8, surface: 'ramp' }).left(0.17, 20).right(0.17, 20);
  splash(track);
  track.straight(6, { slope: 0 }).pad(1, -2.5, 'mega').pad(1, 2.5, 'shove');
  track.gate();

  // Punch bags, and a trampoline up to the crawling tube.
  track.right(0.25, 14, { bank: 0.2 }).straight(27);
  track.put(0.15, -2.6, punchBag(5.2, 0)).put(0.5, -2.6, punchBag(5.2, 0.33)).put(0.85, -2.6, punchBag(5.2, 0.66));
  track.fling(11, 4).straight(12, { width: 8 }).pad(0.9, 0, 'super-speed');
  track.right(0.25, 13, { curl: 2, roof: 'closed', rails: 'none', slope: -0.04 });
  track.gate({ width: 9, rails: 'both' });

  // The beam runs straight past the pool that everybody else wades through.
  track.straight(12, { width: 10.2 });
  const beam = track.fork('The beam', 'left', 2.2);
  beam.straight(14).left(0.04, 20, { width: 1.8 }).right(0.08, 20).left(0.04, 20).straight(8, { width: 2.2 });
  track.right(0.25, 10, { slope: -0.1 }).left(0.25, 10, { slope: 0 }).ledge(1.6);
  track.straight(15, { surface: 'accent' }).pool();
  track.left(0.25, 10, { slope: 0.2, surface: 'floor' }).right(0.25, 10, { slope: 0 });
  track.join(beam, 'left').straight(12, { width: 9 });
  track.gate();

  // The helter-skelter, and at its foot a heap of balls that go down the funnel with you.
  track.straight(6, { slope: -0.1, width: 8 });
  track.right(1.25, 10.5, { bank: 0.3, surface: 'ramp' });
  track.put(0.5, 10.5, stack(-6, ['wall', 4, 4], ['ramp', 3.6, 4], ['wall', 3.2, 4], ['ramp', 2.2, 2], ['wall', 1, 2]));
  track.straight(11, { slope: 0, width: 6.5, surface: 'floor' }).straight(13).pool();
  track.funnel({ side: 'right', radius: 12 }, 0.25).straight(10, { width: 9 });
  track.gate();

  // Two small trampolines cut the corner that the soft blocks guard.
  track.straight(12, { width: 11 });
  const bounce = track.fork('The trampolines', 'left', 3);
  bounce.left(0.125, 10).straight(5).put(0.8, 0, launcher(13, 8)).gap(7.5, 0, { leastSpeed: 12 });
  bounce.straight(4).put(0.45, 0, launcher(13, 8)).gap(6, 0, { leastSpeed: 12 }).straight(5);
  track.straight(25).put(0.3, -2.4, gliding(block(1.6, 2.4, 1.6), [0, 0, 4.8], { seconds: 4.5 }));
  track
    .left(0.25, 13, { bank: 0.2 })
    .straight(28)
    .put(0.4, 2.4, gliding(block(1.6, 2.4, 1.6), [0, 0, -4.8], { seconds: 4.5 }));
  track.join(bounce, 'left').straight(12, { slope: -0.1, width: 9 });
  splash(track);
}
