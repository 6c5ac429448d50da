/**
 * Triangles in a tree of boxes, which finds the few that are near a point or in the way of a line. Unlike a grid, it
 * takes the same room for each triangle, however large they are and however far apart. `FaceGrid` is a short cut for
 * the question that physics asks most.
 */
import type { Arena, Mesh, Solid } from '../arenas/arena';
import { rotated } from '../arenas/geometry';
import { boxTree, NODE_WORDS } from './box-tree';
import { FaceGrid } from './face-grid';
import { writeMargins } from './margins';
import { ACROSS, ALONG, APEX, BASE, HEIGHT, NORMAL, STRIDE, writeFrame } from './triangle-frames';

interface Point {
  x: number;
  y: number;
  z: number;
}

/** A point to ask about, and the answer. They travel in an object, as fractions passed by themselves make garbage. */
export class Probe {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  range = 0.5;
  /** From the triangle's nearest point to this one. */
  offsetX = 0.5;
  offsetY = 0.5;
  offsetZ = 0.5;
  distance = 0.5;
  /** False if the nearest point is on an edge or a corner. */
  onFace = false;

  moveTo({ x, y, z }: Point): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }
}

type Placed = Pick<Solid, 'position' | 'rotation'> & { shape: Mesh; index: number };

/** More than any arena has. */
const ALL = 1 << 24;
/** A line gives up after this many boxes and triangles. Only slivers or copies by the thousand put so many in its way. */
const MOST_TRIED_BY_A_LINE = 4096;

export class TriangleTree {
  readonly size: number;
  /** How many boxes and triangles the last call of `near` or `cast` tried, for a caller that keeps to a budget. */
  tried = 0;
  /** What the last call of `near` or `under` found. */
  readonly found: Int32Array;
  private readonly solids: Int32Array;
  private readonly frames: Float64Array;
  private readonly boxes: Float32Array;
  private readonly links: Int32Array;
  /** Only physics needs it. */
  private grid?: FaceGrid;

  constructor(meshes: readonly Placed[]) {
    const most = meshes.reduce((sum, { shape }) => sum + Math.floor(shape.triangles.length / 3), 0);
    const frames = new Float64Array(most * STRIDE);
    const bounds = new Float32Array(most * 6);
    const solids = new Int32Array(most);
    const corners = new Int32Array(most * 3);
    let size = 0;
    for (const { shape, position, rotation, index } of meshes) {
      const points = rotated(shape, rotation);
      for (let at = 0; at < points.length; at++) points[at] += position[at % 3];
      const { triangles } = shape;
      const first = size;
      for (let at = 0; at + 2 < triangles.length; at += 3) {
        const a = 3 * triangles[at];
        const b = 3 * triangles[at + 1];
        const c = 3 * triangles[at + 2];
        if (!writeFrame(points, a, b, c, frames, size * STRIDE)) continue;
        solids[size] = index;
        for (let corner = 0; corner < 3; corner++) corners[3 * size + corner] = triangles[at + corner];
        for (let axis = 0; axis < 3; axis++) {
          bounds[6 * size + axis] = Math.min(points[a + axis], points[b + axis], points[c + axis]);
          bounds[6 * size + 3 + axis] = Math.max(points[a + axis], points[b + axis], points[c + axis]);
        }
        size++;
      }
      writeMargins(points, corners.subarray(3 * first, 3 * size), frames.subarray(first * STRIDE, size * STRIDE));
    }
    const { order, boxes, links } = boxTree(bounds, size);
    this.boxes = boxes;
    this.links = links;
    this.size = size;
    this.found = new Int32Array(size);
    this.solids = order.map((triangle) => solids[triangle]);
    this.frames = new Float64Array(size * STRIDE);
    for (let at = 0; at < size; at++) {
      for (let i = 0; i < STRIDE; i++) this.frames[at * STRIDE + i] = frames[order[at] * STRIDE + i];
    }
  }

  /** The index in the arena of the solid that a triangle belongs to. */
  solidOf(triangle: number): number {
    return this.solids[triangle];
  }

  /**
   * Fills the start of `found` with triangles that may be within the probe's range, and returns how many. It stops once
   * it has more than `most`, or has looked for as long as that would take.
   */
  near({ x, y, z, range }: Probe, most = ALL): number {
    const { boxes, links, found } = this;
    let count = 0;
    let tried = 0;
    for (let at = 0; at < links.length && count <= most && tried < 2 * most + 256; tried++) {
      const outX = Math.max(0, Math.abs(x - boxes[at]) - boxes[at + 3]);
      const outY = Math.max(0, Math.abs(y - boxes[at + 1]) - boxes[at + 4]);
      const outZ = Math.max(0, Math.abs(z - boxes[at + 2]) - boxes[at + 5]);
      const link = links[at + 6];
      if (outX * outX + outY * outY + outZ * outZ <= range * range) {
        for (let triangle = links[at + 7], end = triangle - link; triangle < end; triangle++) found[count++] = triangle;
        at += NODE_WORDS;
      } else at = link > 0 ? link : at + NODE_WORDS;
    }
    this.tried = tried + count;
    return count;
  }

  /** The same, but it may leave out any triangle whose nearest point is on a neighbour that comes nearer still. */
  under(probe: Probe, most = ALL): number {
    const count = (this.grid ?? this.makeGrid()).near(probe, this.found);
    return count < 0 ? this.near(probe, most) : count;
  }

  makeGrid(): FaceGrid {
    return (this.grid ??= new FaceGrid(this.frames));
  }

  /** Gives the probe its answer and returns true, if the triangle is within its range. */
  measure(triangle: number, probe: Probe): boolean {
    const { frames } = this;
    const at = triangle * STRIDE;
    const x = probe.x - frames[at];
    const y = probe.y - frames[at + 1];
    const z = probe.z - frames[at + 2];
    const above = x * frames[at + NORMAL] + y * frames[at + NORMAL + 1] + z * frames[at + NORMAL + 2];
    if (Math.abs(above) > probe.range) return false;
    let along = x * frames[at + ALONG] + y * frames[at + ALONG + 1] + z * frames[at + ALONG + 2];
    let across = x * frames[at + ACROSS] + y * frames[at + ACROSS + 1] + z * frames[at + ACROSS + 2];

    // Both ends of the longest side are acute, so only the half on the point's side of the apex can be nearest.
    let apex = frames[at + APEX];
    let mirror = 1;
    if (along > apex) {
      along = frames[at + BASE] - along;
      apex = frames[at + BASE] - apex;
      mirror = -1;
    }
    const height = frames[at + HEIGHT];
    if (across < 0) {
      if (along > 0) along = 0;
    } else if (along * height >= across * apex) {
      along = across = 0;
    } else {
      const reached = (along * apex + across * height) / (apex * apex + height * height);
      const share = reached < 0 ? 0 : reached > 1 ? 1 : reached;
      along -= share * apex;
      across -= share * height;
    }
    const beside = along * along + across * across;
    const squared = beside + above * above;
    if (squared > probe.range * probe.range) return false;
    along *= mirror;
    probe.offsetX = along * frames[at + ALONG] + across * frames[at + ACROSS] + above * frames[at + NORMAL];
    probe.offsetY = along * frames[at + ALONG + 1] + across * frames[at + ACROSS + 1] + above * frames[at + NORMAL + 1];
    probe.offsetZ = along * frames[at + ALONG + 2] + across * frames[at + ACROSS + 2] + above * frames[at + NORMAL + 2];
    probe.distance = Math.sqrt(squared);
    probe.onFace = beside < 1e-14;
    return true;
  }

  /**
   * The first triangle whose plane the line from `from` to `to` crosses within the probe's range of it, or −1. The
   * probe is left at the crossing, with `distance` from the start, and as its offset the normal that faces the start.
   */
  cast(from: Point, to: Point, probe: Probe): number {
    const { boxes, links, frames } = this;
    const x = to.x - from.x;
    const y = to.y - from.y;
    const z = to.z - from.z;
    let first = -1;
    let reached = 1;
    let tried = 0;
    for (let at = 0; at < links.length && tried < MOST_TRIED_BY_A_LINE; tried++) {
      let enters = 0;
      let leaves = reached;
      for (let axis = 0; axis < 3; axis++) {
        const toMiddle = boxes[at + axis] - (axis === 0 ? from.x : axis === 1 ? from.y : from.z);
        const rate = 1 / ((axis === 0 ? x : axis === 1 ? y : z) || 1e-12);
        const half = (boxes[at + 3 + axis] + probe.range) * Math.abs(rate);
        enters = Math.max(enters, toMiddle * rate - half);
        leaves = Math.min(leaves, toMiddle * rate + half);
      }
      const link = links[at + 6];
      if (enters > leaves) {
        at = link > 0 ? link : at + NODE_WORDS;
        continue;
      }
      for (let triangle = links[at + 7], end = triangle - link; triangle < end; triangle++, tried++) {
        const own = triangle * STRIDE;
        const above =
          (from.x - frames[own]) * frames[own + NORMAL] +
          (from.y - frames[own + 1]) * frames[own + NORMAL + 1] +
          (from.z - frames[own + 2]) * frames[own + NORMAL + 2];
        const share = -above / (x * frames[own + NORMAL] + y * frames[own + NORMAL + 1] + z * frames[own + NORMAL + 2]);
        if (!(share > 0 && share <= reached)) continue;
        probe.x = from.x + share * x;
        probe.y = from.y + share * y;
        probe.z = from.z + share * z;
        if (!this.measure(triangle, probe)) continue;
        first = triangle;
        reached = share;
      }
      at += NODE_WORDS;
    }
    this.tried = tried;
    if (first < 0) return first;
    const normal = first * STRIDE + NORMAL;
    const side = x * frames[normal] + y * frames[normal + 1] + z * frames[normal + 2] > 0 ? -1 : 1;
    probe.x = from.x + reached * x;
    probe.y = from.y + reached * y;
    probe.z = from.z + reached * z;
    probe.offsetX = side * frames[normal];
    probe.offsetY = side * frames[normal + 1];
    probe.offsetZ = side * frames[normal + 2];
    probe.distance = reached * Math.sqrt(x * x + y * y + z * z);
    return first;
  }
}

const trees = new WeakMap<Arena | Mesh, TriangleTree>();

function treeOf(owner: Arena | Mesh, meshes: () => Placed[]): TriangleTree {
  const tree = trees.get(owner) ?? new TriangleTree(meshes());
  trees.set(owner, tree);
  return tree;
}

/** All of an arena's meshes that stand still, as one tree. */
export const fixedTriangles = (arena: Arena): TriangleTree =>
  treeOf(arena, () =>
    arena.solids.flatMap(({ shape, position, rotation, motion, spin }, index) =>
      shape.kind === 'mesh' && !motion && !spin ? { shape, position, rotation, index } : [],
    ),
  );

/** Takes the fields of an arena's tree, as they come from another thread, in place of building it here. */
export function adoptTriangles(arena: Arena, fields: object): void {
  trees.set(arena, Object.assign(new TriangleTree([]), fields));
}

/** One mesh, in its own frame. */
export const ownTriangles = (shape: Mesh): TriangleTree =>
  treeOf(shape, () => [{ shape, position: [0, 0, 0], rotation: [0, 0, 0, 1], index: 0 }]);
