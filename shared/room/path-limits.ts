import { MAX_BUFFERED_BYTES, type PathLimits } from '../netcode/transport/path';
import { MAX_ROOM_PACKET_BYTES } from './epoch';

/** For both ends of a room's connection. They are tight, since a host has many guests and trusts none. */
export const ROOM_LIMITS: PathLimits = {
  packetBytes: MAX_ROOM_PACKET_BYTES,
  bufferedBytes: MAX_BUFFERED_BYTES,
  inboxPackets: 64,
};
