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
import { edgeOf, fromOf, toOf } from '../../core/edges';
import type { Edge } from '../../core/game';
import { NumberList } from '../../core/number-list';

/** The first and the last frame on which influence reached a body. */
export type Reach = Map<EntityId, { first: number; last: number }>;

/** Whether an entity acts for one of these seats: their avatars, and their private records. */
function belongsTo(entity: EntityId, seats: SeatMask): boolean {
  if (isAvatar(entity)) return hasSeat(seats, entity);
  return isPrivateRecord(entity) && hasSeat(seats, seatOfPrivateRecord(entity));
}

class Layer {
  frame = 0;
  hasRecords = false;
  readonly edges = new NumberList();
}

export class AffectionGraph {
  /** The frames that have any edges, in order. */
  private readonly frames: Layer[] = [];
  private readonly spare: Layer[] = [];

  add(frame: number, from: EntityId, to: EntityId): void {
    const { frames } = this;
    const layer =
      frames.length > 0 && frames[frames.length - 1].frame === frame ? frames[frames.length - 1] : this.begin(frame);
    layer.edges.push(edgeOf(from, to));
    layer.hasRecords ||= !isBody(from);
  }

  rewind(frame: number): void {
    for (let count = this.frames.length - this.indexAfter(frame); count > 0; count--)
      this.spare.push(this.frames.pop()!);
  }

  forgetThrough(frame: number): void {
    while (this.frames.length > 0 && this.frames[0].frame <= frame) this.spare.push(this.frames.shift()!);
  }

  /** Each distinct edge of these frames. */
  between(after: number, through: number): Edge[] {
    const distinct = new Set(this.within(after, through).flatMap(({ edges }) => [...edges.all]));
    return [...distinct].map((edge) => ({ from: fromOf(edge), to: toOf(edge) }));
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
    const frames = this.within(after, Infinity);
    if (!frames.some(({ hasRecords }) => hasRecords)) return [];
    const upstream = new Set([body]);
    for (const {
      edges: { items, length },
    } of frames.reverse()) {
      for (let i = length - 1; i >= 0; i--) if (upstream.has(toOf(items[i]))) upstream.add(fromOf(items[i]));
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
    for (const { frame, edges } of this.within(after, through)) {
      // Contacts within a frame are solved together, so its earlier edges may carry the flood further.
      for (let size = -1; size < reach.size;) {
        size = reach.size;
        for (const edge of edges.all) {
          const from = fromOf(edge);
          if (!isSource(from) && !(reach.has(from) && conducts(from))) continue;
          const known = reach.get(toOf(edge));
          if (known) known.last = frame;
          else reach.set(toOf(edge), { first: frame, last: frame });
        }
      }
    }
    return reach;
  }

  private begin(frame: number): Layer {
    const layer = this.spare.pop() ?? new Layer();
    layer.frame = frame;
    layer.hasRecords = false;
    layer.edges.length = 0;
    this.frames.push(layer);
    return layer;
  }

  private within(after: number, through: number): Layer[] {
    return this.frames.slice(this.indexAfter(after), this.indexAfter(through));
  }

  private indexAfter(frame: number): number {
    let index = this.frames.length;
    while (index > 0 && this.frames[index - 1].frame > frame) index--;
    return index;
  }
}
