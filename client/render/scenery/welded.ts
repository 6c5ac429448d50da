/** What a mesh's triangles have in common: which share a point or an edge, found by position and not by index. */
import { Vector3 } from 'three';
import type { Mesh } from '../../../shared/game/arenas/arena';
import { SMOOTH_COSINE } from '../../../shared/game/arenas/geometry';

const WELDS_PER_METRE = 512;
/** Any more triangles at one point are not looked at, so that a fan of thousands takes no longer than a strip. */
const MOST_NEIGHBOURS = 24;

/** A corner is a place in the mesh's `triangles`. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
const lastCorner = (corner: number): number => nextCorner(nextCorner(corner));
const [one, other] = [new Vector3(), new Vector3()];

export class Welded {
  /** The first corner of each triangle that has a surface and doubles no other. */
  readonly triangles: number[] = [];
  /** For each vertex, the first that lies in the same place. */
  private readonly points: Int32Array;
  /** The corners at each point, as a chain: its first, and each one's next. */
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;
  /** Each triangle's normal, as long as twice its area. */
  private readonly faces: Float32Array;

  constructor(readonly mesh: Mesh) {
    const { vertices, triangles } = mesh;
    const known = new Map<string, number>();
    const step = (at: number): number => Math.round(vertices[at] * WELDS_PER_METRE);
    this.points = new Int32Array(vertices.length / 3).map((_, vertex) => {
      const key = `${step(3 * vertex)} ${step(3 * vertex + 1)} ${step(3 * vertex + 2)}`;
      if (!known.has(key)) known.set(key, vertex);
      return known.get(key)!;
    });
    this.firsts = new Int32Array(this.points.length).fill(-1);
    this.nexts = new Int32Array(triangles.length);
    this.faces = new Float32Array(triangles.length);
    const origin = new Vector3();
    for (let first = 0; first + 2 < triangles.length; first += 3) {
      this.position(first, origin);
      const face = this.position(first + 1, one)
        .sub(origin)
        .cross(this.position(first + 2, other).sub(origin));
      if (!(face.lengthSq() > 1e-12 && face.lengthSq() < Infinity)) continue;
      if (this.beyond(first).some((corner) => this.pointOf(corner) === this.pointOf(first + 2))) continue;
      face.toArray(this.faces, first);
      this.triangles.push(first);
      for (let corner = first; corner < first + 3; corner++) {
        this.nexts[corner] = this.firsts[this.pointOf(corner)];
        this.firsts[this.pointOf(corner)] = corner;
      }
    }
  }

  pointOf(corner: number): number {
    return this.points[this.mesh.triangles[corner]];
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
      if (Math.abs(alike) >= SMOOTH_COSINE * other.length()) into.addScaledVector(other, Math.sign(alike));
    }
    return into.normalize();
  }

  /** The far corner of each other triangle on the edge from this corner to the next. */
  beyond(corner: number): number[] {
    const end = this.pointOf(nextCorner(corner));
    const found: number[] = [];
    let each = this.firsts[this.pointOf(corner)];
    for (let left = MOST_NEIGHBOURS; each >= 0 && left > 0; each = this.nexts[each], left--) {
      if (each === corner) continue;
      if (this.pointOf(nextCorner(each)) === end) found.push(lastCorner(each));
      else if (this.pointOf(lastCorner(each)) === end) found.push(nextCorner(each));
    }
    return found;
  }
}
