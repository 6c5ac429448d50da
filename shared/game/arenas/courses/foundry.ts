/** Clockwork: a climb through a machine. Everything in it moves to a beat of three seconds. */
import {
  block,
  type Fixture,
  gliding,
  launcher,
  piston,
  slab,
  stack,
  type Storey,
  sweeper,
  swingBridge,
  turntable,
} from './fixtures';
import type { Track } from './track';

const BEAT = 3;

/** Punches across the track from beside it. */
const ram = (across: number, phase: number): Fixture =>
  gliding(block(2, 4, 1.5), [0, 0, across], { seconds: BEAT, phase });

const BANDS = Array.from({ length: 5 }, (_, i): Storey => (i % 2 ? ['wall', 2.8, 2.4] : ['accent', 3.1, 1.6]));
const chimney = stack(-6, ['floor', 4.4, 2], ...BANDS, ...BANDS.slice(1, 4), ['floor', 3.5, 1]);

export function foundry(track: Track): void {
  // Three ranks of pistons, which rise in a wave.
  track.straight(20, { width: 10.4 }).straight(27);
  for (let rank = 0; rank < 3; rank++) {
    for (let file = 0; file < 3; file++)
      track.put(0.15 + 0.35 * rank, 3.2 * (file - 1), piston(1.6, 3.1, { seconds: BEAT, phase: (file + rank) / 3 }));
  }
  track.right(0.25, 13, { bank: 0.2, width: 8 }).pad(0.9, -2, 'shove').pad(0.9, 2, 'super-jump');
  track.fling(10, 4).straight(10);
  track.gate();

  // Two cogs that turn against each other, and then the rams.
  track
    .straight(8, { width: 5.5 })
    .crossing(8.6)
    .put(0.5, 0, turntable(5.2, { seconds: 3 * BEAT }));
  track
    .straight(4, { rails: 'none' })
    .crossing(8.6)
    .put(0.5, 0, turntable(5.2, { seconds: -3 * BEAT }));
  track.straight(6).right(0.25, 12, { width: 7, rails: 'left', bank: 0.15 });
  track
    .straight(26, { rails: 'none' })
    .put(0.25, -5.6, ram(4.4, 0))
    .put(0.55, 5.6, ram(-4.4, 0.25))
    .put(0.85, -5.6, ram(4.4, 0.5));
  track.gate({ width: 8, rails: 'both' });

  // The swing bridge, for those who can time it.
  track.straight(12, { width: 10 });
  const swing = track.fork('The swing bridge', 'right', 3);
  swing
    .straight(18)
    .crossing(10)
    .put(0.5, 0, swingBridge(10.8, 4, { seconds: 4 * BEAT }))
    .straight(8);
  track.left(0.25, 9).right(0.25, 10, { bank: 0.15 });
  track.straight(9, { swell: 2 }).put(0.5, 0, sweeper(2.8, { seconds: BEAT }));
  track.right(0.25, 10, { bank: 0.15 }).left(0.25, 9);
  track.join(swing, 'right').straight(12, { width: 8 });
  track.gate();

  // Up round the chimney and over the way in, or out of the cannon onto a narrow gantry.
  track.straight(12, { width: 9.6 });
  const cannon = track.fork('The cannon', 'right', 2.6);
  cannon
    .straight(1)
    .right(0.25, 7)
    .straight(4)
    .put(0.75, 0, launcher(11, 17))
    .gap(10, -5.6, {}, { width: 2 })
    .straight(8);
  track.straight(18).straight(4, { slope: 0.125 }).left(0.75, 9, { bank: 0.2 }).put(0.5, -9, chimney);
  track.straight(21, { slope: 0 }).straight(30);
  for (const step of [0, 1, 2])
    track.put(0.1 + 0.27 * step, step % 2 ? 1.5 : -1.5, piston(1.6, 3, { seconds: BEAT, phase: -step / 4 }));
  track.join(cannon, 'right').straight(12, { width: 8 });
  track.gate();

  // Two bridges that slide, but never quite leave the middle, and a last rank of pistons.
  track
    .straight(13)
    .crossing(7)
    .put(0.5, -2, gliding(slab(7, 5.6), [0, 0, 4], { seconds: 2 * BEAT }));
  track.straight(12, { rails: 'none' });
  track.crossing(7).put(0.5, -2.2, gliding(slab(7, 5.2), [0, 0, 4.4], { seconds: 2 * BEAT, phase: 0.5 }));
  track.straight(5, { rails: 'both' }).pad(1, 0, 'super-speed').right(0.25, 13, { bank: 0.2 }).straight(14);
  for (const side of [-1, 1]) track.put(0.5, 1.8 * side, piston(1.6, 3.5, { seconds: BEAT, phase: 0.25 * side }));
  track.gate();

  // Through the furnace, where two arms turn, and a throw up to the finish.
  track.right(0.25, 12, { bank: 0.2, roof: 'closed' }).straight(32, { swell: 2, roof: 'ribs' });
  track.put(0.27, 0, sweeper(3.7, { seconds: BEAT })).put(0.73, 0, sweeper(3.7, { seconds: -BEAT }));
  track.fling(10, 4).straight(8);
}
