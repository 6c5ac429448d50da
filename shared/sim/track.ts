/** Where each body was on each of the last few seconds' frames. */
import type { Vec3 } from '../game/view';
import type { EntityId } from '../netcode/core/entities';

const FRAMES = 512;
const STRIDE = 4;

export const toVec3 = ({ x, y, z }: { x: number; y: number; z: number }): Vec3 => [x, y, z];

export function distance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export class Track {
  private readonly bodies: (Float64Array | undefined)[] = [];

  set(body: EntityId, frame: number, position: Vec3): void {
    const ring = (this.bodies[body] ??= new Float64Array(FRAMES * STRIDE).fill(-1));
    const at = (frame % FRAMES) * STRIDE;
    ring[at] = frame;
    for (let axis = 0; axis < 3; axis++) ring[at + 1 + axis] = position[axis];
  }

  get(body: EntityId, frame: number): Vec3 | undefined {
    const ring = this.bodies[body];
    const at = (frame % FRAMES) * STRIDE;
    return ring?.[at] === frame ? [ring[at + 1], ring[at + 2], ring[at + 3]] : undefined;
  }
}
