/** Where each body was on each of the last few seconds' frames. */
import type { Vec3 } from '../game/view';
import type { EntityId } from '../netcode/core/entities';

const STRIDE = 4;

export const toVec3 = ({ x, y, z }: { x: number; y: number; z: number }): Vec3 => [x, y, z];

export function distance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export class Track {
  private readonly bodies: (Float64Array | undefined)[] = [];

  constructor(private readonly frames: number) {}

  set(body: EntityId, frame: number, position: Vec3): void {
    const ring = (this.bodies[body] ??= new Float64Array(this.frames * STRIDE).fill(-1));
    const at = (frame % this.frames) * STRIDE;
    ring[at] = frame;
    for (let axis = 0; axis < 3; axis++) ring[at + 1 + axis] = position[axis];
  }

  /** For a frame with a fraction. */
  between(body: EntityId, frame: number): Vec3 | undefined {
    const [from, to, share] = [this.get(body, Math.floor(frame)), this.get(body, Math.ceil(frame)), frame % 1];
    return from && to && (from.map((value, axis) => value + (to[axis] - value) * share) as Vec3);
  }

  get(body: EntityId, frame: number): Vec3 | undefined {
    const ring = this.bodies[body];
    const at = (frame % this.frames) * STRIDE;
    return ring?.[at] === frame ? [ring[at + 1], ring[at + 2], ring[at + 3]] : undefined;
  }
}
