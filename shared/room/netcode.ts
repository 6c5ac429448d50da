import type { Relay } from '../netcode/affection/relay';

/** All that a room asks of the netcode. Another model takes the relay's place by offering the same. */
export type RoomNetcode = Pick<Relay, 'frame' | 'join' | 'leave' | 'assign' | 'vacate' | 'publish' | 'tick'>;

export type Peer = ReturnType<RoomNetcode['join']>;
