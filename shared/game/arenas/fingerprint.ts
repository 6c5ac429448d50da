/**
 * A short name for all of a course that can change a time on it. Two times are comparable if their courses have the
 * same one. Names and looks are left out, and lengths count to the millimetre, which is what a replay keeps.
 *
 * Best times are stored under it, so the way in which it is worked out must never change.
 */
import type { Vec3 } from '../view';
import type { Arena, Layout, Shape, Solid } from './arena';

/** An arena, as it is built or as a replay has it. */
export type Raced = Arena & Partial<Pick<Layout, 'ballSpots' | 'looseBalls'>>;

const known = new WeakMap<Raced, string>();

/** Sixteen hexadecimal digits. */
export function courseFingerprint(arena: Raced): string {
  let fingerprint = known.get(arena);
  if (!fingerprint) known.set(arena, (fingerprint = digestOf(arena)));
  return fingerprint;
}

/** Two lanes of 32 bits, each with a multiplier of its own. */
class Digest {
  private high = 0x6d617262;
  private low = 0x6c657321;

  /** To the thousandth. */
  number(value: number): void {
    const steps = Math.round(1000 * value) | 0;
    const high = Math.imul(this.high ^ steps, 0x9e3779b1);
    const low = Math.imul(this.low + steps, 0x85ebca77);
    this.high = high ^ (high >>> 15);
    this.low = low ^ (low >>> 13) ^ this.high;
  }

  /** Each list goes with its length, so that no two different courses are the same run of numbers. */
  list<Item>(items: readonly Item[], add: (item: Item) => void): void {
    this.number(items.length);
    for (const item of items) add(item);
  }

  numbers(values: readonly number[]): void {
    this.list(values, (value) => this.number(value));
  }

  points(points: readonly Vec3[]): void {
    this.numbers(points.flat());
  }

  word(word: string): void {
    this.numbers([...word].map((letter) => letter.charCodeAt(0)));
  }

  toString(): string {
    return [this.high, this.low].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
  }
}

function digestOf({ solids, starts, pads, fallHeight, course, ballSpots = [], looseBalls }: Raced): string {
  const digest = new Digest();
  digest.list(solids, (solid) => addSolid(digest, solid));
  digest.list(starts, ({ position }) => digest.numbers(position));
  digest.list(pads, ({ position, powerUp }) => {
    digest.numbers(position);
    digest.word(powerUp);
  });
  digest.points(ballSpots.slice(0, looseBalls));
  digest.number(fallHeight);
  digest.list(course?.gates ?? [], ({ position, facing, halfWidth, height, fallHeight }) =>
    digest.numbers([...position, ...facing, halfWidth, height, fallHeight]),
  );
  // These decide where a marble counts as astray, and is sent back.
  digest.points(course?.path ?? []);
  digest.list(course?.fastLines ?? [], ({ points }) => digest.points(points));
  return String(digest);
}

function addSolid(digest: Digest, { shape, position, rotation, surface, launch, motion, spin }: Solid): void {
  const length = Math.sqrt(rotation.reduce((sum, part) => sum + part * part, 0));
  addShape(digest, shape);
  digest.numbers(position);
  // A long solid's far end moves by a millimetre for a far smaller turn than a thousandth.
  digest.numbers(rotation.map((part) => (100 * part) / length));
  digest.word(surface);
  digest.numbers(launch ?? []);
  digest.numbers(motion ? [...motion.offset, motion.periodFrames, motion.phase ?? 0] : []);
  digest.numbers(spin ? [spin.periodFrames, spin.phase ?? 0] : []);
}

function addShape(digest: Digest, shape: Shape): void {
  digest.word(shape.kind);
  if (shape.kind === 'box') return digest.numbers(shape.halfSize);
  if (shape.kind === 'cylinder') return digest.numbers([shape.radius, shape.halfHeight]);
  if (shape.kind === 'bowl') return digest.numbers([shape.rimRadius, shape.depth]);
  digest.number(shape.triangles.length);
  for (const vertex of shape.triangles)
    for (let axis = 0; axis < 3; axis++) digest.number(shape.vertices[3 * vertex + axis]);
}
