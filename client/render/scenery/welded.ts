/** What a mesh's triangles have in common: which share a point or an edge, found by position and not by index. */
import { Vector3 } from 'three';
import { firstInPlace, firstOnPoints } from '../../../shared/game/arenas/alike';
import type { Mesh } from '../../../shared/game/arenas/arena';
import { SMOOTH_COSINE } from '../../../shared/game/arenas/geometry';

const WELDS_PER_METRE = 512;
/** Any more triangles at one point are not looked at, so that a fan of thousands takes no longer than a strip. */
const MOST_NEIGHBOURS = 24;

/** A corner is a place in the mesh's `triangles`. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
const lastCorner = (corner: number): number => nextCorner(nextCorner(corner));
const [one, other] = [new Vector3(), new Vector3()];

/** A vector's own `toArray` meets arrays of every kind, which makes it slow. */
export function write({ x, y, z }: Vector3, into: Float32Array, at: number): void {
  into[at] = x;
  into[at + 1] = y;
  into[at + 2] = z;
}

export class Welded {
  /** The first corner of each triangle that has a surface and doubles no other. */
  readonly triangles: number[] = [];
  /** For each corner, the first vertex that lies in the same place. */
  private readonly points: Int32Array;
  /** The corners at each point, as a chain: its first, and each one's next. */
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;
  /** Each triangle's normal, as long as twice its area. */
  private readonly faces: Float32Array;

  constructor(readonly mesh: Mesh) {
    const { vertices, triangles } = mesh;
    const places = firstInPlace(vertices, WELDS_PER_METRE);
    this.points = new Int32Array(triangles.length);
    for (let corner = 0; corner < triangles.length; corner++) this.points[corner] = places[triangles[corner]];
    const originals = firstOnPoints(this.points);
    this.firsts = new Int32Array(places.length).fill(-1);
    this.nexts = new Int32Array(triangles.length);
    this.faces = new Float32Array(triangles.length);
    const origin = new Vector3();
    for (let first = 0; first + 2 < triangles.length; first += 3) {
      this.position(first, origin);
      const face = this.position(first + 1, one)
        .sub(origin)
        .cross(this.position(first + 2, other).sub(origin));
      if (!(face.lengthSq() > 1e-12 && face.lengthSq() < Infinity)) continue;
      if (3 * originals[first / 3] !== first) continue;
      write(face, this.faces, first);
      this.triangles.push(first);
      for (let corner = first; corner < first + 3; corner++) {
        this.nexts[corner] = this.firsts[this.pointOf(corner)];
        this.firsts[this.pointOf(corner)] = corner;
      }
    }
  }

  pointOf(corner: number): number {
    return this.points[corner];
  }

  position(corner: number, into = new Vector3()): Vector3 {
    return into.fromArray(this.mesh.vertices, 3 * this.mesh.triangles[corner]);
  }

  faceNormal(corner: number, into = new Vector3()): Vector3 {
    return into.fromArray(this.faces, corner - (corner % 3)).normalize();
  }

  /** Blends those of the triangles that meet this one with no crease, whichever way they are wound. Large ones lead. */
  smoothNormal(corner: number, into = new Vector3()): Vector3 {
    this.faceNormal(corner, one);
    into.copy(one).multiplyScalar(1e-9);
    let each = this.firsts[this.pointOf(corner)];
    for (let left = MOST_NEIGHBOURS; each >= 0 && left > 0; each = this.nexts[each], left--) {
      const alike = other.fromArray(this.faces, each - (each % 3)).dot(one);
      if (alike * alike >= SMOOTH_COSINE * SMOOTH_COSINE * other.lengthSq())
        into.addScaledVector(other, Math.sign(alike));
    }
    return into.normalize();
  }

  /** The far corner of another triangle on the edge from this corner to the next, or −1. It may be asked to pass a test. */
  beyond(corner: number, test?: (far: number) => boolean): number {
    const end = this.pointOf(nextCorner(corner));
    let each = this.firsts[this.pointOf(corner)];
    for (let left = MOST_NEIGHBOURS; each >= 0 && left > 0; each = this.nexts[each], left--) {
      if (each === corner) continue;
      const far =
        this.pointOf(nextCorner(each)) === end
          ? lastCorner(each)
          : this.pointOf(lastCorner(each)) === end
            ? nextCorner(each)
            : -1;
      if (far >= 0 && (!test || test(far))) return far;
    }
    return -1;
  }
}
