/**
 * A client that runs no physics, and so costs a small part of what a real one does. It answers each of the relay's
 * packets with the next bundle of a tape. The relay cannot tell, since states are only bytes to it, as long as frames,
 * acknowledgements, versions and fingerprints are those of the room that the parrot is in.
 */
import { fingerprint } from '../../../shared/netcode/affection/fingerprint';
import { DIGEST_PERIOD_FRAMES } from '../../../shared/netcode/affection/tuning';
import type { Digest, Duties, RelayPacket, Statement } from '../../../shared/netcode/affection/messages';
import type { Numbered } from '../../../shared/netcode/link/packing';
import { decodeRelayPacket, encodeBundle } from '../../../shared/netcode/affection/wire';
import { noteArrival, type Acks } from '../../../shared/netcode/core/acks';
import { NO_BYTES } from '../../../shared/netcode/core/bytes';
import type { EntityId } from '../../../shared/netcode/core/entities';
import { SEND_PERIOD_FRAMES } from '../../../shared/netcode/core/timing';
import { silence, type Content, type Heard, type Tape } from './tape';

const SYNC = 1;

export class Parrot {
  /** The newest of its bundles that the relay has read. It rises for as long as the room works. */
  judged = 0;

  private readonly acks: Acks = { highest: 0, earlier: 0 };
  private readonly versions = new Map<EntityId, number>();
  private readonly records = new Map<EntityId, Uint8Array>();
  /** How many items each of its two streams has had. Its socket loses none, so each is sent once. */
  private readonly counts = { statements: 0, checkpoint: 0 };
  private duties: Pick<Duties, 'seats' | 'voices' | 'steward'> = { seats: 0, voices: 0, steward: false };
  private horizon = { closed: 0, decided: 0 };
  private sequence = 0;
  private noticesSeen = 0;
  private lastPeriod = 0;

  constructor(
    private readonly tape: Tape,
    private readonly heard: Heard,
    private readonly send: (packet: Uint8Array) => void,
  ) {
    this.say(0, []);
  }

  hear(bytes: Uint8Array): void {
    const packet = decodeRelayPacket(bytes);
    this.heard.count(bytes, packet);
    this.learn(packet);
    const period = Math.floor(packet.frame / SEND_PERIOD_FRAMES) + 1;
    if (period <= this.lastPeriod) return;
    this.lastPeriod = period;
    const { bySeat, chores } = this.tape.periods[period % this.tape.periods.length];
    const own = bySeat[Math.log2(this.duties.seats)] ?? silence();
    this.say(period * SEND_PERIOD_FRAMES, this.duties.steward ? [own, chores] : [own]);
  }

  private learn({ sequence, acks, horizon, notices, updates }: RelayPacket): void {
    noteArrival(this.acks, sequence);
    this.judged = acks.highest;
    this.horizon = horizon;
    for (const { number, item } of notices) {
      if (number < this.noticesSeen) continue;
      this.noticesSeen = number + 1;
      if (item.type === 'duties') this.duties = item.duties;
      if (item.type === 'state') this.records.set(item.entity, item.state);
      if ('commit' in item) for (const { record, state } of item.commit.writes) this.records.set(record, state);
    }
    for (const { body, version } of updates) this.versions.set(body, version);
  }

  /** Says on `frame` of this room what was said on another frame of the tape. */
  private say(frame: number, contents: Content[]): void {
    const { closed, decided } = this.horizon;
    const statements = this.number(
      'statements',
      contents.flatMap((content) => content.statements.map((each) => this.restate(each, frame - content.frame))),
    );
    const parts = contents.flatMap(({ checkpoint }) => checkpoint);
    const updates = contents.flatMap((content) => content.updates);
    const bundle = encodeBundle({
      sync: SYNC,
      sequence: ++this.sequence,
      acks: this.acks,
      progress: { count: this.counts.statements, frame, spokenThrough: closed, voices: this.duties.voices },
      statements,
      checkpoint: this.number(
        'checkpoint',
        parts.map((part) => (part.type === 'state' ? part : { ...part, frame: decided })),
      ),
      updates: updates.map((update) => ({
        ...update,
        frame: closed,
        version: this.versions.get(update.body) ?? 0,
        touchFrame: update.touchFrame && Math.max(0, update.touchFrame + closed - update.frame),
      })),
      digest: this.digestOn(frame),
      edges: contents.flatMap(({ edges }) => edges),
    });
    this.send(bundle);
  }

  /** All parrots agree, as real players do. */
  private digestOn(frame: number): Digest | undefined {
    const { decided } = this.horizon;
    const settled = decided - (decided % DIGEST_PERIOD_FRAMES);
    return frame % DIGEST_PERIOD_FRAMES === 0 ? { frame: settled, sum: settled, movingBodies: 0 } : undefined;
  }

  private restate(statement: Statement, framesLater: number): Statement {
    if (statement.type === 'input') return { ...statement, frame: statement.frame + framesLater };
    const parts = statement.parts.map(({ record, state }) => {
      const found = this.records.get(record) ?? NO_BYTES;
      if (state.length > 0) this.records.set(record, state);
      return { record, state, base: fingerprint(found, found.length === 0) };
    });
    return { ...statement, frame: this.horizon.closed, parts };
  }

  private number<T>(stream: keyof Parrot['counts'], items: T[]): Numbered<T>[] {
    return items.map((item) => ({ number: this.counts[stream]++, item }));
  }
}
