// A real relay whose clients are written by hand, bundle by bundle.
import { fingerprint } from '../affection/fingerprint';
import { Relay } from '../affection/relay/relay';
import { decodeRelayPacket, encodeBundle } from '../affection/wire';
import { NO_BYTES } from '../core/bytes';
import { connectedPair } from '../core/connection';
import { FRAME_MS } from '../core/game';

export const bytes = (...values) => Uint8Array.from(values);

class ScriptedPeer {
  sequence = 0;
  packets = [];
  notices = [];
  /** The newest true update of each body. */
  updates = new Map();
  /** While false, it sends nothing by itself. */
  talking = true;
  /** While false, it says nothing of the claims of further frames. */
  speaking = true;
  lastSentFrame = 0;
  spokenThrough = 0;
  counts = { statements: 0, checkpoint: 0 };

  constructor(relay, seat) {
    const [near, far] = connectedPair();
    Object.assign(this, { relay, seat, connection: near, id: relay.join(far) });
    if (seat !== undefined) relay.assign(seat, this.id);
  }

  get duties() {
    return this.notices.findLast((notice) => notice?.type === 'duties')?.duties;
  }

  /** An update of the newest closed frame, under the last version that this peer has heard of. */
  update(body, state, more = {}) {
    const version = this.updates.get(body)?.version ?? 0;
    return { body, state, frame: this.relay.chronicle.closed, version, challengeable: true, ...more };
  }

  touch(body, value, more = {}) {
    return this.update(body, bytes(value), { touchFrame: more.frame ?? this.relay.chronicle.closed, ...more });
  }

  /** A claim of the present frame on a record that it found as at the beginning, or else holding `found`. */
  claim(record, value, { found, ...more } = {}) {
    const base = found === undefined ? fingerprint(NO_BYTES, true) : fingerprint(bytes(found));
    const parts = [{ record, base, state: bytes(value) }];
    return { type: 'claim', frame: this.relay.frame, order: 0, voice: this.seat, parts, ...more };
  }

  input(value, more = {}) {
    return { type: 'input', seat: this.seat, frame: this.relay.frame, input: bytes(value), ...more };
  }

  bundle({ frame = this.relay.frame, statements = [], checkpoint = [], ...content } = {}) {
    const number = (items, stream) => items.map((item) => ({ number: this.counts[stream]++, item }));
    const last = this.packets.at(-1);
    if (this.speaking) this.spokenThrough = last?.horizon.closed ?? 0;
    return encodeBundle({
      sync: 1,
      sequence: ++this.sequence,
      acks: { highest: last?.sequence ?? 0, earlier: 0xffffffff },
      statements: number(statements, 'statements'),
      checkpoint: number(checkpoint, 'checkpoint'),
      progress: {
        count: this.counts.statements,
        frame,
        spokenThrough: Math.min(frame, this.spokenThrough),
        voices: this.duties?.voices ?? 0,
      },
      ...{ updates: [], edges: [] },
      ...content,
    });
  }

  send(content) {
    this.lastSentFrame = this.relay.frame;
    this.connection.send(this.bundle(content));
  }

  poll() {
    for (let next; (next = this.connection.receive());) {
      const packet = decodeRelayPacket(next);
      this.packets.push(packet);
      for (const { number, item } of packet.notices) this.notices[number] = item;
      for (const update of packet.updates) this.updates.set(update.body, update);
    }
  }
}

/** Peer n plays seat n, and peer 0 is the steward. They keep their leases alive until told to stop talking. */
export function scriptedRelay(count) {
  const commits = [];
  const relay = new Relay({ onCommit: (commit) => commits.push(commit) });
  const peers = Array.from({ length: count }, (_, seat) => new ScriptedPeer(relay, seat));
  const run = (frames) => {
    for (let i = 0; i < frames; i++) {
      for (const peer of peers) if (peer.talking && relay.frame - peer.lastSentFrame >= 4) peer.send();
      // A host that watches has states passed on, as a dispute would.
      relay.trueState(0);
      relay.tick((relay.frame + 1) * FRAME_MS);
      for (const peer of peers) peer.poll();
    }
  };
  const join = (seat) => peers[peers.push(new ScriptedPeer(relay, seat)) - 1];
  relay.tick(0);
  run(300);
  return { relay, peers, run, join, commits, truth: (entity) => relay.trueState(entity)?.[0] };
}
