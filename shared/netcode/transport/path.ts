/** What carries packets: a socket or a data channel, behind the two things that the netcode needs of either. */
import { MAX_PACKET_BYTES } from '../core/connection';

export interface Path<Message> {
  /** May throw once the path has closed. */
  send(message: Message): void;
  bufferedBytes(): number;
}

export type ChannelMessage = Uint8Array | string;

export interface PathLimits {
  /** A longer message is not a packet, and is passed by. */
  packetBytes: number;
  /** A packet that would wait behind more than this is dropped. */
  bufferedBytes: number;
  /** How many packets may wait to be read. */
  inboxPackets: number;
}

/** About a second of steady play. A packet that would wait behind more than this is stale. */
export const MAX_BUFFERED_BYTES = 16 * 1024;

/** For a game of unknown size. A big snapshot is sent as up to 64 packets at once, and is lost if any is dropped. */
export const BURST_LIMITS: PathLimits = {
  // The rest is for the header of a layer between the netcode and the connection.
  packetBytes: MAX_PACKET_BYTES + 49,
  bufferedBytes: 64 * MAX_PACKET_BYTES + MAX_BUFFERED_BYTES,
  inboxPackets: 256,
};

export function sendOrDrop<Message>(
  path: Path<Message>,
  message: Message,
  maxBufferedBytes = MAX_BUFFERED_BYTES,
): void {
  try {
    if (path.bufferedBytes() < maxBufferedBytes) path.send(message);
  } catch {
    // The path closed under us, which to the netcode is one more lost packet.
  }
}
