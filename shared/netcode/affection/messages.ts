/** What clients and the relay say to each other. wire.ts turns these into bytes. */
import type { Acks } from '../core/acks';
import type { EntityId, Seat, SeatMask } from '../core/entities';
import type { Edge, GameEvent } from '../core/game';
import type { Arrival } from '../core/link-timer';
import type { Modifier } from '../core/modifiers';
import type { Commit } from '../core/net-server';
import type { Numbered } from '../link/packing';
import type { Voice, VoiceMask } from '../core/voices';

/** "From this frame on, this seat's input is this." It replaces whatever was said of that frame and later ones. */
export interface SeatInput {
  type: 'input';
  seat: Seat;
  frame: number;
  input: Uint8Array;
}

export interface ClaimPart {
  record: EntityId;
  /** The fingerprint of the record as the claim found it. */
  base: number;
  /** Empty if the claim only relies on the record. */
  state: Uint8Array;
  /** With these, the claim takes the record as it comes. `state` is then the initial one, which the relay may lack. */
  modifiers?: readonly Modifier[];
}

/** "If these records still are as I saw them, change them all." */
export interface Claim {
  type: 'claim';
  frame: number;
  /** How many claims the rules made before it on that frame. */
  order: number;
  voice: Voice;
  parts: ClaimPart[];
  /** The next statement has more of its parts. */
  goesOn?: boolean;
  event?: GameEvent;
}

/** What a client tells the relay exactly once, and in order. */
export type Statement = SeatInput | Claim;

/** A checkpoint is the state of each entity that the recipient lacks, and then the frame that they are of. */
export type CheckpointPart =
  { type: 'state'; entity: EntityId; state: Uint8Array } | { type: 'checkpoint'; frame: number };

/** "After this frame, this body was in this state." The frame is a closed one, so no state rests on a guessed input. */
export interface BodyUpdate {
  body: EntityId;
  frame: number;
  state: Uint8Array;
  /** The last version of the body that the relay gave the sender. */
  version: number;
  /** When the sender's own avatar last affected it. Present means "I own this". */
  touchFrame?: number;
  /** Whether another player may take it from the sender by touching it. */
  challengeable: boolean;
}

/** One number for all bodies on a settled frame. */
export interface Digest {
  frame: number;
  sum: number;
  movingBodies: number;
}

/** Whether the clients' digests have differed: not lately, lately, or just now. */
export const AGREEMENTS = ['agreed', 'mended', 'disputed'] as const;
export type Agreement = (typeof AGREEMENTS)[number];

/** How far a client has got. It holds once the relay has read `count` statements. */
export interface Progress {
  count: number;
  /** It has stated its inputs up to this frame. Zero while it is waiting for the state. */
  frame: number;
  /** It has stated every claim of these voices up to this frame. */
  spokenThrough: number;
  voices: VoiceMask;
}

export interface Bundle {
  /** Counts a client's fetches of the whole state. A new number asks for one, and begins all numbering anew. */
  sync: number;
  sequence: number;
  acks: Acks;
  progress: Progress;
  statements: Numbered<Statement>[];
  checkpoint: Numbered<CheckpointPart>[];
  digest?: Digest;
  updates: BodyUpdate[];
  /** Those among the bodies of `updates`. */
  edges: Edge[];
}

/** A body's true state, as the relay passes it on. */
export interface TrueUpdate {
  body: EntityId;
  frame: number;
  /** Empty if the relay has none, and only tells the version. */
  state: Uint8Array;
  /** The recipient's version of the body. */
  version: number;
  /** The seats of its owner. None if the steward only looks after it. */
  ownerSeats: SeatMask;
}

export interface Duties {
  /** The seats that the recipient plays. */
  seats: SeatMask;
  /** The voices whose claims it is to state. */
  voices: VoiceMask;
  /** Whether it looks after the bodies that nobody owns, and saves checkpoints. */
  steward: boolean;
  /** Seats whose player is away, so that their avatars are such bodies. */
  unattended: SeatMask;
  /** The seats that the steward plays: their own and the bots'. It is only for showing who owns what. */
  stewardSeats: SeatMask;
  agreement: Agreement;
  /** Whether the host reads bodies' states, so that they are needed even while all agree. */
  isWatched: boolean;
  /** Whether a joiner is waiting for the steward's next checkpoint. */
  wantsCheckpoint: boolean;
}

/** Nobody was there to simulate the frames after the first of these, up to the second. No body moves in them. */
export interface Pause {
  type: 'pause';
  after: number;
  through: number;
}

/** What the relay tells a client exactly once, and in order. A sync begins with a checkpoint. */
export type Notice =
  | SeatInput
  | CheckpointPart
  | Pause
  /** An accepted claim, or a write by the host, which comes after the claims of its frame. */
  | { type: 'commit' | 'host'; commit: Commit; goesOn?: boolean }
  | { type: 'duties'; duties: Duties };

/** How far the history is final. It holds once the client has read `count` notices. */
export interface Horizon {
  count: number;
  /** No input and no write by the host up to this frame will change. */
  closed: number;
  /** Nor, up to this frame, will any claim. */
  decided: number;
}

export interface RelayPacket {
  sync: number;
  sequence: number;
  acks: Acks;
  frame: number;
  horizon: Horizon;
  /** When the latest bundles came in, for the client's clock. */
  arrivals: Arrival[];
  notices: Numbered<Notice>[];
  updates: TrueUpdate[];
}
