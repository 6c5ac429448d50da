/**
 * A client that runs no physics, and so costs a small part of what a real one does. It answers each of the relay's
 * packets with the next bundle of a tape. The relay cannot tell, since states are only bytes to it, as long as frames,
 * acknowledgements, versions and revisions are those of the room that the parrot is in.
 */
import type { Claim, RelayPacket } from '../../../shared/netcode/affection/messages';
import { decodeRelayPacket, encodeBundle } from '../../../shared/netcode/affection/wire';
import { noteArrival, type Acks } from '../../../shared/netcode/core/acks';
import type { EntityId } from '../../../shared/netcode/core/entities';
import { SEND_PERIOD_FRAMES } from '../../../shared/netcode/core/timing';
import type { Content, Heard, Tape } from './tape';

const SYNC = 1;
const NOTHING: Content = { frame: 0, basis: 0, inputs: [], claims: [], updates: [], edges: [] };

export class Parrot {
  /** The newest of its bundles that the relay has judged. It rises for as long as the room works. */
  judged = 0;

  private readonly acks: Acks = { highest: 0, earlier: 0 };
  private readonly versions = new Map<EntityId, number>();
  private readonly revisions = new Map<EntityId, number>();
  private sequence = 0;
  private noticesSeen = 0;
  private lastClaimId = 0;
  private lastPeriod = 0;

  constructor(
    private readonly tape: Tape,
    private readonly heard: Heard,
    private readonly send: (packet: Uint8Array) => void,
  ) {
    this.say(NOTHING);
  }

  hear(bytes: Uint8Array): void {
    const packet = decodeRelayPacket(bytes);
    this.heard.count(bytes, packet);
    this.learn(packet);
    const period = Math.floor(packet.frame / SEND_PERIOD_FRAMES) + 1;
    if (period <= this.lastPeriod) return;
    this.lastPeriod = period;
    const { bySeat, chores } = this.tape.periods[period % this.tape.periods.length];
    const frame = period * SEND_PERIOD_FRAMES;
    const content = this.moved(bySeat[Math.log2(packet.duties.seats)] ?? NOTHING, frame);
    if (packet.duties.steward) {
      const { claims, updates } = this.moved({ ...NOTHING, ...chores }, frame);
      content.claims.push(...claims);
      content.updates.push(...updates);
    }
    this.say(content);
  }

  private learn({ sequence, judged, firstNotice, notices, updates }: RelayPacket): void {
    noteArrival(this.acks, sequence);
    this.judged = judged.highest;
    this.noticesSeen = Math.max(this.noticesSeen, firstNotice + notices.length);
    for (const notice of notices) {
      if (notice.type === 'body') this.versions.set(notice.update.body, notice.update.version);
      if (notice.type !== 'commit') continue;
      for (const { record, revision } of notice.commit.writes) this.revisions.set(record, revision);
    }
    for (const { body, version } of updates) this.versions.set(body, version);
  }

  /** What was said on one frame of the tape, as it would be said on `frame` of this room. */
  private moved(content: Content, frame: number): Content {
    const at = (then: number): number => Math.max(0, then + frame - content.frame);
    const versionOf = (body: EntityId): number => this.versions.get(body) ?? 0;
    const claimAnew = ({ frame, by, parts, event }: Claim): Claim => ({
      id: ++this.lastClaimId,
      frame: at(frame),
      by: by && { body: by.body, version: versionOf(by.body) },
      parts: parts.map((part) => ({ ...part, base: { revision: this.revisions.get(part.record) ?? 0 } })),
      event,
    });
    return {
      frame,
      basis: at(content.basis),
      inputs: content.inputs.map(({ seat, changes }) => ({
        seat,
        changes: changes.map(({ frame, input }) => ({ frame: at(frame), input })),
      })),
      claims: content.claims.map(claimAnew),
      updates: content.updates.map(({ body, frame, touchFrame, state }) => ({
        body,
        frame: at(frame),
        version: versionOf(body),
        touchFrame: touchFrame === undefined ? undefined : at(touchFrame),
        state,
      })),
      edges: content.edges,
    };
  }

  private say({ frame, basis, inputs, claims, updates, edges }: Content): void {
    const { acks, noticesSeen } = this;
    const sequence = ++this.sequence;
    this.send(encodeBundle({ sync: SYNC, sequence, acks, noticesSeen, frame, basis, inputs, claims, updates, edges }));
  }
}
