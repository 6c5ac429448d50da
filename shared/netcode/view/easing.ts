/**
 * Hides corrections from the eye. The simulation takes a correction at once; the body is drawn where it would have
 * been without it, and that offset then fades.
 */
import type { EntityId } from '../core/entities';

export interface Place {
  /** Where the body is, in any number of dimensions. */
  readonly values: ArrayLike<number>;
  /** Changes whenever the body is teleported. Nothing is eased from one life into another. */
  readonly life: number;
}

export interface Places {
  readonly bodies: Iterable<EntityId>;
  /** Undefined for a body that is not in the world. It may give the same object on every call. */
  place(body: EntityId): Place | undefined;
}

export interface EasingOptions {
  /** What is left of an offset after each call of `fade`. Nearer to 1 is smoother, and wrong for longer. */
  fade: number;
  /** A body that slid further than this would be seen to pass through things, so it jumps. */
  maxDistance: number;
}

/** An offset this small shows on no screen, in whatever unit, and is forgotten. */
const NEGLIGIBLE = 1e-9;

export class Easing {
  /** A correction moves few of the bodies, and only those are here. */
  private readonly eased = new Map<EntityId, { offset: number[]; life: number }>();
  /** Before the correction that is under way: each body's id, life, count of values, and values. It is reused. */
  private readonly before: number[] = [];
  private beforeLength = 0;

  constructor(
    private readonly places: Places,
    private readonly options: EasingOptions,
  ) {}

  /** How many bodies are drawn away from where they are. */
  get size(): number {
    return this.eased.size;
  }

  beforeCorrection(): void {
    const { before } = this;
    let at = 0;
    for (const body of this.places.bodies) {
      const place = this.places.place(body);
      if (!place) continue;
      before[at++] = body;
      before[at++] = place.life;
      before[at++] = place.values.length;
      for (let axis = 0; axis < place.values.length; axis++) before[at++] = place.values[axis];
    }
    this.beforeLength = at;
  }

  afterCorrection(): void {
    const { before } = this;
    for (let at = 0; at < this.beforeLength; at += 3 + before[at + 2]) {
      const body = before[at];
      const place = this.places.place(body);
      if (place?.life === before[at + 1] && place.values.length === before[at + 2]) this.absorb(body, place, at + 3);
      else this.eased.delete(body);
    }
    this.beforeLength = 0;
  }

  /** Call once for each new frame. */
  fade(): void {
    for (const [body, { offset }] of this.eased) {
      for (let axis = 0; axis < offset.length; axis++) offset[axis] *= this.options.fade;
      if (lengthOf(offset) < NEGLIGIBLE) this.eased.delete(body);
    }
  }

  /** What to add to the body's values to draw it. Undefined if it is drawn where it is, as most are. */
  offset(body: EntityId): readonly number[] | undefined {
    const eased = this.eased.get(body);
    return eased && eased.life === this.places.place(body)?.life ? eased.offset : undefined;
  }

  /** Adds how far the correction moved a body, whose old values begin at `before[from]`, to its offset. */
  private absorb(body: EntityId, { values, life }: Place, from: number): void {
    let same = 0;
    while (same < values.length && values[same] === this.before[from + same]) same++;
    if (same === values.length) return;

    const earlier = this.eased.get(body);
    const offset = earlier?.life === life ? earlier.offset : [];
    for (let axis = 0; axis < values.length; axis++)
      offset[axis] = (offset[axis] ?? 0) + (this.before[from + axis] - values[axis]);
    // An offset that is not finite would never fade.
    const distance = lengthOf(offset);
    if (Number.isFinite(distance) && distance <= this.options.maxDistance) this.eased.set(body, { offset, life });
    else this.eased.delete(body);
  }
}

function lengthOf(vector: readonly number[]): number {
  let squared = 0;
  for (const part of vector) squared += part * part;
  return Math.sqrt(squared);
}
