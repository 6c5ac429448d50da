// A real relay whose clients are written by hand, bundle by bundle.
import { Relay } from '../affection/relay';
import { decodeRelayPacket, encodeBundle } from '../affection/wire';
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
  lastSentFrame = 0;

  constructor(relay, seat) {
    const [near, far] = connectedPair();
    Object.assign(this, { relay, connection: near, id: relay.join(far) });
    if (seat !== undefined) relay.assign(seat, this.id);
  }

  /** An update under the last version that this peer has heard of. */
  update(body, state, more = {}) {
    return { body, state, frame: this.relay.frame, version: this.updates.get(body)?.version ?? 0, ...more };
  }

  bundle(content = {}) {
    const frame = content.frame ?? this.relay.frame;
    return encodeBundle({
      sync: 1,
      sequence: ++this.sequence,
      acks: { highest: this.packets.at(-1)?.sequence ?? 0, earlier: 0xffffffff },
      noticesSeen: this.notices.length,
      ...{ frame, basis: frame, inputs: [], claims: [], updates: [], edges: [] },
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
      packet.notices.forEach((notice, i) => (this.notices[packet.firstNotice + i] = notice));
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
      relay.tick((relay.frame + 1) * FRAME_MS);
      for (const peer of peers) peer.poll();
    }
  };
  relay.tick(0);
  run(100);
  return { relay, peers, run, commits, truth: (entity) => relay.trueState(entity)?.[0] };
}
