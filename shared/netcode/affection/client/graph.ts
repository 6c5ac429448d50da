/**
 * The affection graph: which entity influenced which, and when. Influence only travels forwards in time, so a ball
 * that hit another before you touched it does not make that other one yours.
 */
import {
  hasSeat,
  isAvatar,
  isBody,
  isPrivateRecord,
  seatOfPrivateRecord,
  type EntityId,
  type SeatMask,
} from '../../core/entities';
import type { Edge } from '../../core/game';

export interface TimedEdge extends Edge {
  frame: number;
}

/** The first and the last frame on which influence reached a body. */
export type Reach = Map<EntityId, { first: number; last: number }>;

/** Whether an entity acts for one of these seats: their avatars, and their private records. */
function belongsTo(entity: EntityId, seats: SeatMask): boolean {
  if (isAvatar(entity)) return hasSeat(seats, entity);
  return isPrivateRecord(entity) && hasSeat(seats, seatOfPrivateRecord(entity));
}

export class AffectionGraph {
  /** In the order of their frames. */
  private edges: TimedEdge[] = [];

  add(frame: number, from: EntityId, to: EntityId): void {
    this.edges.push({ frame, from, to });
  }

  rewind(frame: number): void {
    this.edges.length = this.indexAfter(frame);
  }

  forgetThrough(frame: number): void {
    this.edges.splice(0, this.indexAfter(frame));
  }

  /** Each distinct edge of these frames. */
  between(after: number, through: number): Edge[] {
    const distinct = new Map<number, Edge>();
    for (const edge of this.edges.slice(this.indexAfter(after), this.indexAfter(through)))
      distinct.set((edge.from << 16) | edge.to, edge);
    return [...distinct.values()];
  }

  /** Floods ownership from these seats. It reaches another player's avatar, but goes no further: they take it from there. */
  touchedBy(seats: SeatMask, after: number, through: number): Reach {
    return this.flood(
      after,
      through,
      (entity) => belongsTo(entity, seats),
      (body) => !isAvatar(body),
    );
  }

  /** The bodies that some entities have influenced. */
  downstreamOf(isSource: (entity: EntityId) => boolean, after: number, through: number): Reach {
    return this.flood(after, through, isSource);
  }

  /** The records that have influenced a body since a frame, the latest first. */
  recordsUpstreamOf(body: EntityId, after: number): EntityId[] {
    const upstream = new Set([body]);
    for (let i = this.edges.length - 1; i >= 0 && this.edges[i].frame > after; i--) {
      if (upstream.has(this.edges[i].to)) upstream.add(this.edges[i].from);
    }
    return [...upstream].filter((entity) => !isBody(entity));
  }

  private flood(
    after: number,
    through: number,
    isSource: (entity: EntityId) => boolean,
    conducts: (body: EntityId) => boolean = () => true,
  ): Reach {
    const reach: Reach = new Map();
    const end = this.indexAfter(through);
    for (let i = this.indexAfter(after), frameStart = i; i < end; i++) {
      const { frame, from, to } = this.edges[i];
      if (this.edges[frameStart].frame !== frame) frameStart = i;
      if (!isSource(from) && !(reach.has(from) && conducts(from))) continue;
      const known = reach.get(to);
      if (known) {
        known.last = frame;
      } else {
        reach.set(to, { first: frame, last: frame });
        // Contacts within a frame are solved together, so its earlier edges may now carry the flood further.
        i = frameStart - 1;
      }
    }
    return reach;
  }

  private indexAfter(frame: number): number {
    let index = this.edges.length;
    while (index > 0 && this.edges[index - 1].frame > frame) index--;
    return index;
  }
}
