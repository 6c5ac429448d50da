/**
 * Algebraic reconciliation, after Philipp Hinz. The client remembers how much each input changed its avatar. When the
 * server says how much those inputs really changed it, the difference is added to the present:
 *
 *     correction = the server's delta − the predicted delta
 *
 * Nothing is resimulated. That is exact if a delta does not depend on the state that it starts from. Contacts break
 * this: the deltas made since a wrong guess are wrong too, each needs its own correction, and over a floor those
 * can feed each other for ever. So when corrections are large or do not die down, it resimulates once.
 *
 * Only the game's Motion is in the group. The rest of the state stays as it was predicted.
 */
import type { EntityId } from '../../core/entities';
import { add, fromFixed, sizeOf, subtract, toFixed, type Delta } from '../group';
import type { AuthorityModel } from '../model';
import { onArrival } from '../on-arrival';
import { OwnAvatar } from '../own-avatar';
import type { SnapshotMessage } from '../wire';

const DEFAULT_FALLBACK_FRAMES = 60;
/** Adding more than this at once would put the avatar inside a wall as likely as not. */
const MAX_CORRECTION = 1;

const QUIET_FRAMES = 12;

class AddCorrections extends OwnAvatar {
  /** Always the server's last state plus all the deltas that it has not answered. */
  private present?: Delta;
  private verified: Delta = [];
  private readonly deltas = new Map<number, Delta>();
  private correctingSince = 0;
  private lastCorrected = -Infinity;

  protected override predicted(avatar: EntityId, inputNumber: number): void {
    super.predicted(avatar, inputNumber);
    if (!this.present) return;
    const after = this.motionOf(avatar, this.context.simulation.states[avatar]);
    this.deltas.set(inputNumber, subtract(after, this.present));
    this.present = after;
  }

  protected override reset(avatar: EntityId, message: SnapshotMessage): void {
    super.reset(avatar, message);
    this.present = this.verified = this.motionOf(avatar, message.states[avatar]);
    this.deltas.clear();
    this.lastCorrected = -Infinity;
  }

  protected reconcile(avatar: EntityId, message: SnapshotMessage): void {
    const { simulation, tuning } = this.context;
    if (!this.present || !simulation.game.motion) return this.replay(avatar, message);

    const shown = simulation.states[avatar];
    const verified = this.motionOf(avatar, message.states[avatar]);
    let correction = subtract(verified, this.verified);
    for (const [number, delta] of this.deltas) {
      if (number > message.inputsApplied) break;
      correction = subtract(correction, delta);
      this.deltas.delete(number);
    }
    this.verified = verified;
    this.present = add(this.present, correction);

    const size = sizeOf(correction);
    // A correction echoes a round trip later, so only a whole round trip without one shows that they have died down.
    if (message.frame - this.lastCorrected > this.deltas.size + QUIET_FRAMES) this.correctingSince = message.frame;
    if (size > 0) this.lastCorrected = message.frame;
    const patience = tuning.fallbackFrames ?? DEFAULT_FALLBACK_FRAMES;
    const isOutOfHand = size > MAX_CORRECTION || message.frame - this.correctingSince >= patience;
    simulation.set(avatar, shown);
    if (size === 0) return;
    if (isOutOfHand && patience < Infinity) this.replay(avatar, message);
    else simulation.setMotion(avatar, fromFixed(this.present));
  }

  /** Leaves the avatar in that state. */
  private motionOf(avatar: EntityId, state: Uint8Array): Delta {
    return toFixed(this.context.simulation.motionIn(avatar, state));
  }
}

export const algebraic: AuthorityModel = {
  id: 6,
  predicts: 'own avatar',
  server: onArrival,
  client: (context) => new AddCorrections(context),
};
