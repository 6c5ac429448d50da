// Physics that is not exact, as when each player's engine rounds in its own way.
import { MarbleGame } from '../../game/marble-game';
import { hash } from '../../netcode/core/random';

/** On this machine every change of velocity is scaled by 1 + `error`. */
export class NoisyGame extends MarbleGame {
  constructor(error) {
    super();
    this.error = error;
  }

  step(step) {
    const before = this.state.spheres.map(({ velocity }) => velocity.clone());
    super.step(step);
    this.state.spheres.forEach(({ velocity, resting }, i) => {
      if (resting || velocity.length() > 31) return;
      for (const axis of ['x', 'y', 'z'])
        velocity[axis] = Math.fround(velocity[axis] + (velocity[axis] - before[i][axis]) * this.error);
    });
  }
}

/** Options for a match in which each seat is out by between a half and the whole of `noise`, alternately up and down. */
export const withNoise = (noise) => ({
  withoutOneHistory: true,
  createGame: (seat = 0) => new NoisyGame(noise * (seat % 2 === 0 ? 1 : -1) * (1 - hash(seat) / 2 ** 33)),
});

/** Watches how far apart the first player's settled history and each other's have the bodies, on every eighth frame. */
export function watchDisagreement(histogram) {
  const tracks = new Map();
  return {
    onSettled(player, frame) {
      tracks.set(player.seat, player.settled);
      if (player.seat !== 0 || frame % 8 !== 0) return;
      for (const [seat, track] of tracks) {
        let worst = 0;
        for (const body of seat === 0 ? [] : player.settledGame.bodies) {
          // Half a second back, where the other has settled too.
          const [ours, theirs] = [player.settled, track].map((each) => each.get(body, frame - 60));
          if (ours && theirs) worst = Math.max(worst, Math.hypot(...ours.map((value, axis) => value - theirs[axis])));
        }
        if (seat !== 0) histogram.add(worst);
      }
    },
  };
}
