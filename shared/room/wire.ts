/**
 * How a room is reached over a network. One HTTP request reserves a place. A WebSocket then carries three kinds of
 * frame: packets of game state, pieces of players' arenas, and JSON for everything else.
 */
import type { Command, Ending, Entry, Notice, RoomSettings } from './messages';

/** Relative to the page, so that it works under any path prefix. */
export const MATCHMAKE_PATH = 'matchmake';

export interface MatchRequest {
  /** `PROTOCOL_VERSION`. It is checked before the rest, whose shape may differ between versions. */
  version: number;
  entry: Entry;
  /** Without one, a room is created under a fresh code. */
  code?: string;
  /**
   * The settings with which to create the room, if it does not exist. Without them, only a room that has
   * lately emptied is made again.
   */
  create?: Partial<RoomSettings>;
}

/** `socketPath` is relative to the page too, unless several hosts share their rooms: then it may name the room's. */
export type MatchReply = { socketPath: string } | { refusal: Ending };

export function socketUrl(baseUrl: string, socketPath: string): string {
  return new URL(socketPath, baseUrl).href.replace(/^http/, 'ws');
}

/** Colyseus message types. */
export const PACKET_FRAME = 0;
export const JSON_FRAME = 1;
export const ARENA_FRAME = 2;

/** A later offer replaces the channel before it. An answer repeats its offer's `attempt`. */
export type ToHost = Command | { type: 'offer'; sdp: string; attempt?: number };

export type FromHost =
  | Notice
  | { type: 'answer'; sdp: string; attempt?: number }
  /** A page cannot see WebSocket pings, so this is how it tells a quiet socket from a dead one. */
  | { type: 'heartbeat' };

export const HEARTBEAT_MS = 1000;

export const encodeJson = (message: ToHost | FromHost): Uint8Array => new TextEncoder().encode(JSON.stringify(message));

/** Undefined if the bytes are not JSON. */
export function decodeJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
