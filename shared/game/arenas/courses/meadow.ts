/** Garden Run: a ramble with hedges all the way, which shows each kind of track once. */
import { block, bumper, gliding, stack, sweeper } from './fixtures';
import type { Track } from './track';

/** A tree clipped into tiers, on a lawn that starts `depth` below the track. */
const tree = (depth: number, height: number): ReturnType<typeof stack> =>
  stack(
    -depth - 2,
    ['floor', 3.2, 2],
    ['accent', 0.7, depth + height],
    ['floor', 3, 1.4],
    ['floor', 2.1, 1.3],
    ['floor', 1.1, 1.2],
  );

export function meadow(track: Track): void {
  // Over two rolling hills and round a banked bend, with room for sixteen to sort themselves out.
  track.straight(14, { slope: -0.12, width: 11 }).straight(10, { slope: 0.06 }).straight(12, { slope: -0.12 });
  track.right(0.25, 20, { slope: 0, bank: 0.22, width: 10 }).put(0.5, 12, tree(1, 2));
  track.straight(26).put(0.2, -1.8, bumper()).put(0.55, 2, bumper()).put(0.9, -1.2, bumper());
  track.pad(0.55, -2.4, 'super-speed').pad(0.2, 2.4, 'shove');
  track.gate();

  // The hedge goes round the tree. The plank goes straight over.
  track.straight(12, { width: 10.4 });
  const plank = track.fork('The plank', 'right', 2.4);
  plank.straight(14).straight(10, { width: 1.8 }).straight(10).straight(8, { width: 2.4 });
  track.left(0.25, 11).right(0.5, 13, { bank: 0.2 }).put(0.5, 11, tree(1, 3)).left(0.25, 11);
  track.join(plank, 'right').straight(12, { width: 10 });
  track.right(0.25, 18, { slope: -0.05, bank: 0.22 });
  track.gate();

  // Molehills, and two windmills that are slow enough to follow round.
  for (let hill = 0; hill < 2; hill++) track.straight(8, { slope: 0.16 }).straight(10, { slope: -0.16 });
  track.straight(8, { slope: 0 });
  track.straight(20, { swell: 5 }).put(0.5, 0, sweeper(5, { seconds: 7 }));
  track
    .straight(20, { swell: 5 })
    .put(0.5, 0, sweeper(5, { seconds: -7, phase: 0.25 }))
    .pad(0.5, 5.8, 'mega');

  // A half-pipe that swings from side to side.
  track.straight(12, { curl: 3, slope: -0.08, surface: 'accent' });
  track.left(0.14, 24).right(0.39, 20).straight(12, { curl: 0, slope: 0, width: 9 });
  track.gate();

  // Once round the big tree, and out under the way in.
  track.straight(8, { slope: -0.085 });
  track.left(0.75, 14, { bank: 0.25 }).put(0.5, -14, tree(5, 6));
  track.straight(22, { slope: 0.03 });
  track.straight(15, { slope: 0, roof: 'ribs' }).pad(0.5, 0, 'super-speed');
  track.gate();

  // The long way round the pond, or a hop across it.
  track.straight(12, { width: 11 });
  const hop = track.fork('The hop', 'left', 3);
  hop.left(0.15, 13).straight(6).gap(5, 0, { leastSpeed: 10, jump: true }).straight(7);
  track.straight(23).left(0.3, 12, { bank: 0.2 }).straight(23);
  track.join(hop, 'left').straight(12);

  // Hedges that slide, and a dash for the line.
  track.straight(20);
  track.put(0.2, -3.2, gliding(block(1.2, 2.4), [0, 0, 6.4], { seconds: 6 }));
  track.put(0.8, 3.2, gliding(block(1.2, 2.4), [0, 0, -6.4], { seconds: 6 }));
  track.straight(6, { slope: -0.1 });
}
