/** A body's state as numbers, for the netcode models that interpolate bodies or add corrections to them. */
import { Quaternion, Vec3 } from 'cannon-es';
import { ByteReader } from '../../netcode/core/bytes';
import type { Motion } from '../../netcode/core/game';
import { Marble } from './pieces';
import type { GameState } from './state';

/** Speeds count as the distance that they cover in this time, which puts all the numbers in metres. */
const SECONDS = 1 / 8;
/** About a marble's radius, and a power of two so that scaling loses nothing. */
const SPIN_METRES = SECONDS / 2;

const start = { position: new Vec3(), velocity: new Vec3(), quaternion: new Quaternion() };

export function motionOf(state: GameState): Motion {
  return {
    read(id) {
      const { position, velocity, angularVelocity } = state.peek(id).body;
      return [position, velocity.scale(SECONDS), angularVelocity.scale(SPIN_METRES)].flatMap((part) => part.toArray());
    },

    write(id, [x, y, z, ...rest]) {
      const [vx, vy, vz] = rest.slice(0, 3).map((value) => value / SECONDS);
      const [wx, wy, wz] = rest.slice(3).map((value) => value / SPIN_METRES);
      state.piece(id).body.setMotion([x, y, z], [vx, vy, vz], [wx, wy, wz]);
    },

    // A rotation is always a little out when the motion is, and who touched it last matters only to the server.
    agrees(id, predicted, actual) {
      const piece = state.piece(id);
      const [a, b] = [predicted, actual].map((bytes) => {
        piece.restore(new ByteReader(bytes));
        const run = piece instanceof Marble ? [piece.run.lap, piece.run.splits.length, piece.run.isPhantom] : [];
        return String([piece.life, piece.stamp, piece.kickOff, piece.outFrames, piece.body.radius, run]);
      });
      return a === b;
    },

    blend(id, from, to, share) {
      const piece = state.piece(id);
      const { position, velocity, quaternion } = piece.body;
      piece.restore(new ByteReader(from));
      const { life, stamp } = piece;
      start.position.copy(position);
      start.velocity.copy(velocity);
      start.quaternion.copy(quaternion);
      piece.restore(new ByteReader(to));
      // There is no way between the two ends of a teleport.
      if (piece.life !== life || piece.stamp !== stamp)
        return share < 1 ? piece.restore(new ByteReader(from)) : undefined;
      start.position.lerp(position, share, position);
      start.velocity.lerp(velocity, share, velocity);
      turnTowards(start.quaternion, quaternion, share);
    },
  };
}

/** Leaves the result in `to`. A straight blend is near enough for the small turn between two snapshots. */
function turnTowards(from: Quaternion, to: Quaternion, share: number): void {
  const sameWay = from.x * to.x + from.y * to.y + from.z * to.z + from.w * to.w >= 0;
  const rest = sameWay ? 1 - share : share - 1;
  to.set(
    from.x * rest + to.x * share,
    from.y * rest + to.y * share,
    from.z * rest + to.z * share,
    from.w * rest + to.w * share,
  );
  to.normalize();
}
