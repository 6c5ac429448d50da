/**
 * Local sync: the server takes inputs as they arrive and never looks back. A client checks only its own avatar against
 * its recent predictions, and only if that has drifted does it replay its inputs from the server's state. Other
 * players are accepted as being seen late, so one player's bad link costs nobody else any work.
 */
import type { EntityId } from '../../core/entities';
import type { AuthorityModel } from '../model';
import { onArrival } from '../on-arrival';
import { OwnAvatar } from '../own-avatar';
import type { SnapshotMessage } from '../wire';

const DEFAULT_TOLERANCE = 0.005;

class ReplayOnDrift extends OwnAvatar {
  protected reconcile(avatar: EntityId, message: SnapshotMessage): void {
    const tolerance = this.context.tuning.tolerance ?? DEFAULT_TOLERANCE;
    if (!this.errors(avatar, message).every((error) => error <= tolerance)) this.replay(avatar, message);
  }
}

export const localSync: AuthorityModel = {
  id: 4,
  predicts: 'own avatar',
  server: onArrival,
  client: (context) => new ReplayOnDrift(context),
};
