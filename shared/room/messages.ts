/** What a room and its members say to each other reliably, as JSON. Game state travels separately, as packets. */
import type { ArenaId, BotLevel, Mode } from '../game/setup';
import type { Seat } from '../netcode/core/entities';
import type { Model } from '../netcode/model-names';
import type { Venue } from './venues';

/** In characters as a reader sees them. names.ts has the whole rule. */
export const MAX_NAME_LENGTH = 20;
export const MAX_SPECTATORS = 16;
export const MIN_ROUND_SECONDS = 10;
export const MAX_ROUND_SECONDS = 3600;
/** The next round's countdown begins by itself this long after a round ends. */
export const INTERMISSION_SECONDS = 20;
/** A seat outlasts a drop of 60 s, with time on top for noticing that the network is back. */
export const SEAT_KEPT_MS = 70_000;
/** For this long after a room has emptied, its code opens it again with the same settings. */
export const SETTINGS_KEPT_MS = 10 * 60_000;
export const MARBLE_PATTERNS = ['swirl', 'stripes', 'dots', 'checks', 'star', 'rings', 'zigzag', 'split'] as const;
export const MARBLE_COLOUR_COUNT = 12;

export interface MarbleDesign {
  pattern: (typeof MARBLE_PATTERNS)[number];
  /** From 0 to `MARBLE_COLOUR_COUNT - 1`. */
  colour: number;
}

export interface Profile {
  /** Any text, shown as typed. */
  name: string;
  design: MarbleDesign;
}

export interface RoomSettings {
  mode: Mode;
  arena: ArenaId;
  /** The netcode. Like mode and arena, it changes at once in a warm-up, and otherwise with the next round. */
  model: Model;
  /** From 10 to 3,600. */
  roundSeconds: number;
  /** Bots fill free seats, and give them up to people. */
  bots: number;
  botLevel: BotLevel;
  /** Left out of the room list. */
  private: boolean;
}

export const DEFAULT_SETTINGS: Readonly<RoomSettings> = {
  mode: 'hunt',
  arena: 'meadow',
  model: 'affection',
  roundSeconds: 120,
  bots: 0,
  botLevel: 'normal',
  private: false,
};

/** No two members' names look alike: the second Bob is `Bob (2)`. */
export interface Member extends Profile {
  id: number;
  /** What they call themselves, if `name` has a number added. */
  chosenName?: string;
  /** Undefined for a spectator. */
  seat?: Seat;
  bot: boolean;
  /** False while their seat is kept for their return. */
  connected: boolean;
}

export interface RoomState {
  code: string;
  settings: RoomSettings;
  members: Member[];
  hostId: number;
  /** The member to whom this was sent. */
  youId: number;
}

export type Command =
  | { type: 'profile'; profile: Profile }
  | { type: 'spectate'; spectate: boolean }
  /** The rest are for the room's host. */
  | { type: 'settings'; settings: Partial<RoomSettings> }
  /** Begins the countdown to a round, or to a rematch. */
  | { type: 'start' }
  /** Returns to free rolling. */
  | { type: 'stop' }
  | { type: 'kick'; memberId: number };

export type EndReason =
  'host-stopped' | 'unreachable' | 'version' | 'no-such-room' | 'full' | 'kicked' | 'replaced' | 'refused' | 'crashed';

/** Why somebody is not, or no longer, in a room. `message` is a sentence for the player. */
export interface Ending {
  reason: EndReason;
  message: string;
}

/** Who is at the door. */
export interface Entry {
  profile: Profile;
  spectate?: boolean;
  /** From an earlier `welcome`, to take the same place again. */
  token?: string;
}

/** What a room tells one member. */
export type Notice =
  | { type: 'welcome'; code: string; token: string }
  /**
   * Load what it `needs`, and then start a new play session of this model, on this epoch's packets. It follows
   * `welcome`, and each change of model or of what is needed.
   */
  | { type: 'netcode'; model: Model; epoch: number; needs?: Venue }
  | { type: 'room'; room: RoomState }
  | { type: 'refusal'; message: string }
  | ({ type: 'ended' } & Ending);

/** One entry of `GET /api/rooms`. */
export interface RoomListing {
  code: string;
  hostName: string;
  mode: Mode;
  arena: ArenaId;
  players: number;
  maxPlayers: number;
  playing: boolean;
}
