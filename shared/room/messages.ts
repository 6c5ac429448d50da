/** What a room and its members say to each other reliably, as JSON. Game state travels separately, as packets. */
import type { Medal } from '../game/arenas/courses/titles';
import type { ArenaHash, ArenaId, ArenaRef, BotLevel, Mode } from '../game/setup';
import type { Seat } from '../netcode/core/entities';
import type { Model } from '../netcode/model-names';
import type { CupPlan } from './cup/plan';
import type { Venue } from './venues';

/** In characters as a reader sees them. names.ts has the whole rule. */
export const MAX_NAME_LENGTH = 20;
export const MAX_SPECTATORS = 16;
export const MIN_ROUND_SECONDS = 10;
export const MAX_ROUND_SECONDS = 3600;
/** The next round's countdown begins by itself this long after a round ends. */
export const INTERMISSION_SECONDS = 20;
/** After a cup's last round, the champion is crowned this long after. */
export const DRUM_ROLL_SECONDS = 10;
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
  arena: ArenaRef;
  /** The netcode. Like mode and arena, it changes at once in a warm-up, and otherwise with the next round. */
  model: Model;
  /** From 10 to 3,600. It does not apply to a race. */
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

/** Enough of a member to show them, also after they have left. */
export type Face = Pick<Member, 'id' | 'name' | 'design'>;

export interface Placing {
  member: Face;
  /** From 1. In Team Ball it is the team's. */
  place: number;
  team: 0 | 1;
  /** As the mode counts them. */
  points: number;
  /** `frames` is the finishing time, and is undefined for one who did not finish. */
  race?: { frames?: number; checkpoints: number };
  /** False for one who reached no checkpoint, or who sat down after half time and scored nothing. */
  tookPart: boolean;
}

/** Nothing in them is a prediction, and they do not change as people come and go. */
export interface RoundResults {
  /** The number in the round's set-up. */
  round: number;
  /** Best first. */
  placings: Placing[];
  teamScores?: [number, number];
}

export interface CupStanding {
  member: Face;
  place: number;
  points: number;
  /** From the last round that counted. Undefined if they took no part in it. */
  gain?: number;
  wins: number;
  hasLeft: boolean;
}

export type TieBreak = 'wins' | 'later-round';

export interface CupState extends CupPlan {
  /** Of the round that is being played, or else of the next. After the last, it is the number of rounds. */
  index: number;
  /** How many rounds have given points. */
  counted: number;
  /** Whoever is in first place is champion. */
  isOver: boolean;
  /** Best first. */
  standings: CupStanding[];
  /** What puts first place ahead of the next, if points do not. */
  tieBreak?: TieBreak;
}

/** What a menu says of a player's arena. Its words are any text, shown as typed. */
export interface ArenaCard {
  hash: ArenaHash;
  name: string;
  blurb: string;
  theme: ArenaId;
  /** Those that it has the parts for. */
  modes: Mode[];
  /** In seconds. */
  medals?: Record<Medal, number>;
  /** The size of its file. */
  bytes: number;
}

/** What is under way with players' arenas in a room. */
export interface ArenaNews {
  /** This member is sending one. `share` is from 0 to 1. */
  upload?: { memberId: number; share: number };
  /** The round waits for these members to load its arena, for this long at most. */
  wait?: { memberIds: number[]; seconds: number };
}

export interface RoomState {
  code: string;
  settings: RoomSettings;
  members: Member[];
  hostId: number;
  results?: RoundResults;
  cup?: CupState;
  /** Nobody has chosen its settings: it was opened with none, and the host remembered none. */
  isBlank?: true;
  /** The member to whom this was sent. */
  youId: number;
}

export type Command =
  | { type: 'profile'; profile: Profile }
  | { type: 'spectate'; spectate: boolean }
  /** The rest are for the room's host. */
  | { type: 'settings'; settings: Partial<RoomSettings> }
  /** Begins the countdown to a round or a rematch. In a cup, that is its next round, or the present one afresh. */
  | { type: 'start' }
  /** Returns to free rolling. A cup keeps its standings, and waits. */
  | { type: 'stop' }
  /** Begins a cup, and the countdown to its first round. */
  | { type: 'cup'; cup: CupPlan }
  /** Passes over the cup's round of this index, which must be the present or next one. */
  | { type: 'skip'; index: number }
  /** Ends the cup early, and crowns whoever leads. */
  | { type: 'end-cup' }
  | { type: 'kick'; memberId: number };

export type EndReason =
  | 'host-stopped'
  | 'unreachable'
  | 'version'
  | 'no-such-room'
  | 'full'
  | 'kicked'
  | 'replaced'
  | 'refused'
  | 'crashed'
  | 'no-arena';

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
  /** `cards` are of all the players' arenas that the room may play, and come only when those change. */
  | ({ type: 'arenas'; cards?: ArenaCard[] } & ArenaNews)
  | { type: 'refusal'; message: string }
  | ({ type: 'ended' } & Ending);

/** One entry of `GET /api/rooms`. */
export interface RoomListing {
  code: string;
  hostName: string;
  mode: Mode;
  arena: ArenaRef;
  /** If it is a player's arena, whose `arena` is a hash. */
  arenaName?: string;
  players: number;
  maxPlayers: number;
  playing: boolean;
}
