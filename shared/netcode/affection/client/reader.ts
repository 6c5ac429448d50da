/** Reads the relay's packets of one sync, whatever order they come in, and makes a replica of the checkpoint in them. */
import { noteArrival, type Acks } from '../../core/acks';
import type { EntityId } from '../../core/entities';
import type { Write } from '../../core/net-server';
import { StreamIn } from '../../link/stream';
import { PartJoiner } from '../long-items';
import type { Horizon, Notice, RelayPacket } from '../messages';
import { DOWN_WINDOW } from '../tuning';
import type { Replica } from './replica';
import type { Origin } from './timeline';

export class Reader {
  readonly acks: Acks = { highest: 0, earlier: 0 };
  /** Undefined until the checkpoint is in. */
  replica?: Replica;

  private readonly notices = new StreamIn<Notice, Horizon>(DOWN_WINDOW);
  private readonly writes = new PartJoiner<Write>();
  private checkpoint = new Map<EntityId, Uint8Array>();
  /** The newest packet heard on each body, so that one that was overtaken cannot turn anything back. */
  private readonly newestOnBody = new Map<EntityId, number>();

  constructor(private readonly makeReplica: (checkpoint: Origin) => Replica) {}

  /** Returns false for a packet that it has had already. */
  read({ sequence, notices, horizon, updates }: RelayPacket): boolean {
    if (!noteArrival(this.acks, sequence)) return false;
    for (const notice of this.notices.receive(notices)) {
      if (!this.replica) this.gather(notice);
      else if (!('commit' in notice)) this.replica.learn(notice);
      else {
        const writes = this.writes.add(notice.commit.writes, notice.goesOn);
        if (writes) this.replica.learn({ type: notice.type, commit: { ...notice.commit, writes } });
      }
    }
    for (const update of updates) {
      if (sequence < (this.newestOnBody.get(update.body) ?? 0)) continue;
      this.newestOnBody.set(update.body, sequence);
      this.replica?.learnState(update);
    }
    const reached = this.notices.reach(sequence === this.acks.highest ? horizon : undefined);
    if (reached) this.replica?.learnHorizon(reached);
    return true;
  }

  private gather(notice: Notice): void {
    if (notice.type === 'state') this.checkpoint.set(notice.entity, notice.state);
    if (notice.type !== 'checkpoint') return;
    this.replica = this.makeReplica({ frame: notice.frame, states: this.checkpoint });
    this.checkpoint = new Map();
  }
}
