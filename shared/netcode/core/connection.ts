/** Every packet is shorter than 1,200 bytes, so it crosses any path as one datagram. */
export const MAX_PACKET_BYTES = 1150;
/** About what IP and the transport add to each packet. */
export const TRANSPORT_HEADER_BYTES = 60;

/** One end of a link that may lose, repeat and reorder packets. */
export interface Connection {
  /** Never throws and never waits: a packet that cannot go now is dropped. */
  send(packet: Uint8Array): void;
  /** The next packet that has arrived, if any. */
  receive(): Uint8Array | undefined;
  /** True once the link is gone for good. Packets that came before that can still be received. */
  readonly closed?: boolean;
  /** Hangs up. Never throws, and may be called again. */
  close?(): void;
  /** Tells the time, on every tick, to a link that has upkeep to do. A link must carry packets without it too. */
  update?(nowMs: number): void;
}

/** Packets waiting to be read. When nobody reads, the oldest are dropped, since newer ones repeat what matters. */
export class Inbox {
  private readonly packets: Uint8Array[] = [];

  constructor(private readonly capacity = 64) {}

  push(packet: Uint8Array): void {
    if (this.packets.push(packet) > this.capacity) this.packets.shift();
  }

  shift(): Uint8Array | undefined {
    return this.packets.shift();
  }
}

/** Two ends of a perfect link in memory. */
export function connectedPair(): [Connection, Connection] {
  const end = (outgoing: Inbox, incoming: Inbox): Connection => ({
    send: (packet) => outgoing.push(packet),
    receive: () => incoming.shift(),
  });
  const [a, b] = [new Inbox(), new Inbox()];
  return [end(a, b), end(b, a)];
}
