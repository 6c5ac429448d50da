/**
 * Prediction without reconciliation: the own avatar moves at once, and when the server turns out to disagree, the
 * parts that differ are replaced by the server's. Those are a round trip old and no input is replayed, so the avatar
 * snaps back in time. A wide tolerance keeps that rare, at the price of being that far off for a while.
 */
import type { EntityId } from '../../core/entities';
import type { AuthorityModel } from '../model';
import { onArrival } from '../on-arrival';
import { OwnAvatar } from '../own-avatar';
import type { SnapshotMessage } from '../wire';

const DEFAULT_TOLERANCE = 0.5;

class ReplaceDivergingParts extends OwnAvatar {
  /** Predictions up to this input were made before the last replacement, and are known to be wrong. */
  private staleThrough = 0;
  private lastVerified?: Uint8Array;

  protected reconcile(avatar: EntityId, message: SnapshotMessage): void {
    const { simulation, tuning } = this.context;
    const [shown, verified] = [simulation.states[avatar], message.states[avatar]];
    // At rest, old is as good as new, so the whole state is taken for even the smallest difference.
    const isAtRest = verified === this.lastVerified && shown === this.predictionFor(message);
    this.lastVerified = verified;
    if (message.inputsApplied <= this.staleThrough) return;

    const tolerance = isAtRest ? 0 : (tuning.tolerance ?? DEFAULT_TOLERANCE);
    const errors = this.errors(avatar, message);
    if (errors.every((error) => error <= tolerance)) return;
    const old = simulation.motionIn(avatar, verified);
    if (!isAtRest) {
      const present = simulation.motionIn(avatar, shown);
      simulation.setMotion(
        avatar,
        old.map((value, i) => (errors[i] > tolerance ? value : present[i])),
      );
    }
    this.staleThrough = this.predictedThrough;
  }
}

export const predict: AuthorityModel = {
  id: 3,
  predicts: 'own avatar',
  server: onArrival,
  client: (context) => new ReplaceDivergingParts(context),
};
