/**
 * A room gets a new server whenever it changes its netcode model, while packets for the old one are still on their
 * way. Each server's time is an *epoch*. Every packet begins with its epoch's number, and both ends drop the rest.
 * The model's name would not do, since a host may change to another model and straight back.
 */
import { MAX_PACKET_BYTES, type Connection } from '../netcode/core/connection';

export const MAX_ROOM_PACKET_BYTES = MAX_PACKET_BYTES + 1;

export const FIRST_EPOCH = 0;
export const nextEpoch = (epoch: number): number => (epoch + 1) & 0xff;

/** The part of a connection that belongs to one epoch. Read only through the newest: each drops the others' packets. */
export function inEpoch(connection: Connection, epoch: number): Connection {
  return {
    send(packet) {
      const marked = new Uint8Array(1 + packet.length);
      marked[0] = epoch;
      marked.set(packet, 1);
      connection.send(marked);
    },
    receive() {
      for (let packet; (packet = connection.receive());) if (packet[0] === epoch) return packet.subarray(1);
      return undefined;
    },
  };
}
