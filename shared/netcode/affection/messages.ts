/** What clients and the relay say to each other. wire.ts turns these into bytes. */
import type { Acks } from '../core/acks';
import type { SeatInputs } from '../core/codecs';
import type { EntityId, SeatMask } from '../core/entities';
import type { Edge, GameEvent } from '../core/game';
import type { Arrival } from '../core/link-timer';

/** "After this frame, this body was in this state." */
export interface BodyUpdate {
  body: EntityId;
  frame: number;
  state: Uint8Array;
  /** The last version of the body that the relay gave the sender. */
  version: number;
  /** When the sender's own avatar last affected it. Present means "I own this". */
  touchFrame?: number;
}

/** The write on which a claim builds: a revision that the relay confirmed, or one of the sender's earlier claims. */
export type Base = { revision: number } | { claimId: number };

export interface ClaimPart {
  record: EntityId;
  base: Base;
  /** Empty if the claim only relies on the record. */
  state: Uint8Array;
}

/** "If these records still are as I saw them, change them all." */
export interface Claim {
  /** Counts up for each client, which makes resending harmless. */
  id: number;
  frame: number;
  /** The body that acted, with the sender's version of it. */
  by?: { body: EntityId; version: number };
  parts: ClaimPart[];
  event?: GameEvent;
}

/** What a client has to say. Inputs and claims are in every bundle until answered, and states again if they were lost. */
export interface Bundle {
  /** Counts a client's fetches of the whole state. A new number asks for one. */
  sync: number;
  sequence: number;
  acks: Acks;
  noticesSeen: number;
  /** Zero while the client is waiting for the state. */
  frame: number;
  /** The client knew the others' input up to this frame. Beyond it, it guessed. */
  basis: number;
  inputs: SeatInputs[];
  claims: Claim[];
  updates: BodyUpdate[];
  edges: Edge[];
}

/** A body's true state, as the relay passes it on. */
export interface TrueUpdate {
  body: EntityId;
  frame: number;
  state: Uint8Array;
  /** The recipient's version of the body. */
  version: number;
  /** False if the steward only looks after it. */
  owned: boolean;
  /** What its author did not have to guess: their own seats, and everything up to their basis. */
  authorSeats: SeatMask;
  basis: number;
}

export interface Write {
  record: EntityId;
  revision: number;
  /** Empty means as at the beginning. */
  state: Uint8Array;
}

export interface Commit {
  frame: number;
  writes: Write[];
  event?: GameEvent;
}

/** News that every client gets exactly once, and in order. */
export type Notice =
  /** `claimId` is set for the client whose claim it was. */
  | { type: 'commit'; commit: Commit; claimId?: number }
  | { type: 'rejection'; claimId: number }
  /** The whole state is a commit for each record, a `body` for each body, and then `ready`. */
  | { type: 'body'; update: TrueUpdate }
  | { type: 'ready' };

export interface Duties {
  /** The seats that the recipient plays. */
  seats: SeatMask;
  /** Whether the recipient looks after the bodies that nobody owns. */
  steward: boolean;
  /** Seats whose player is away, so that their avatars are such bodies. */
  unattended: SeatMask;
}

export interface RelayHeader {
  sync: number;
  sequence: number;
  frame: number;
  /** The relay has the other players' input up to this frame. */
  basis: number;
  /** When the latest bundles came in, for the client's clock. */
  arrivals: Arrival[];
  /** Which bundles have been judged. */
  judged: Acks;
  duties: Duties;
}

export interface RelayPacket extends RelayHeader {
  /** The number of the first of `notices`, counting from 0. */
  firstNotice: number;
  notices: Notice[];
  inputs: SeatInputs[];
  updates: TrueUpdate[];
}
