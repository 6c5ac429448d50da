/**
 * Triangles in a tree of boxes, which finds the few that are near a point or in the way of a line. Unlike a grid, it
 * takes the same room for each triangle, however large they are and however far apart.
 *
 * A triangle is kept as a frame of its own: a corner, an axis along its longest side, one across, and its normal. In
 * that frame the nearest point is a few sums away, even on a sliver.
 */
import type { Arena, Mesh, Solid } from '../arenas/arena';
import { rotated } from '../arenas/geometry';
import { boxTree, NODE_WORDS } from './box-tree';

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

// Where each of a triangle's numbers is. Its corners are at (0, 0), (BASE, 0) and (APEX, HEIGHT).
const ALONG = 3;
const ACROSS = 6;
const NORMAL = 9;
const BASE = 12;
const APEX = 13;
const HEIGHT = 14;
const SOLID = 15;
const STRIDE = 16;
/** A triangle thinner than this has no surface. */
const THINNEST = 1e-6;

type Placed = Pick<Solid, 'position' | 'rotation'> & { shape: Mesh; index: number };

export class TriangleTree {
  readonly size: number;
  /** What the last call of `near` found. */
  readonly found: Int32Array;
  private readonly frames: Float64Array;
  private readonly boxes: Float32Array;
  private readonly links: Int32Array;

  constructor(meshes: readonly Placed[]) {
    const most = meshes.reduce((sum, { shape }) => sum + Math.floor(shape.triangles.length / 3), 0);
    const frames = new Float64Array(most * STRIDE);
    const bounds = new Float32Array(most * 6);
    let size = 0;
    for (const { shape, position, rotation, index } of meshes) {
      const points = rotated(shape, rotation).map((value, at) => value + position[at % 3]);
      const { triangles } = shape;
      for (let at = 0; at + 2 < triangles.length; at += 3) {
        const a = 3 * triangles[at];
        const b = 3 * triangles[at + 1];
        const c = 3 * triangles[at + 2];
        if (!writeFrame(points, a, b, c, frames, size * STRIDE)) continue;
        frames[size * STRIDE + SOLID] = index;
        for (let axis = 0; axis < 3; axis++) {
          bounds[6 * size + axis] = Math.min(points[a + axis], points[b + axis], points[c + axis]);
          bounds[6 * size + 3 + axis] = Math.max(points[a + axis], points[b + axis], points[c + axis]);
        }
        size++;
      }
    }
    const { order, boxes, links } = boxTree(bounds, size);
    this.size = size;
    this.boxes = boxes;
    this.links = links;
    this.found = new Int32Array(size);
    this.frames = new Float64Array(size * STRIDE);
    for (let at = 0; at < size; at++) {
      for (let i = 0; i < STRIDE; i++) this.frames[at * STRIDE + i] = frames[order[at] * STRIDE + i];
    }
  }

  /** The index in the arena of the solid that a triangle belongs to. */
  solidOf(triangle: number): number {
    return this.frames[triangle * STRIDE + SOLID] | 0;
  }

  /** Fills the start of `found` with triangles that may be within the probe's range, and returns how many. */
  near({ x, y, z, range }: Probe): number {
    const { boxes, links, found } = this;
    const limit = 4 * range * range;
    let count = 0;
    for (let at = 0; at < links.length;) {
      const beyondX = Math.abs(x - boxes[at]) - boxes[at + 3];
      const beyondY = Math.abs(y - boxes[at + 1]) - boxes[at + 4];
      const beyondZ = Math.abs(z - boxes[at + 2]) - boxes[at + 5];
      // Twice what is positive, with no branch to guess wrong.
      const outX = beyondX + Math.abs(beyondX);
      const outY = beyondY + Math.abs(beyondY);
      const outZ = beyondZ + Math.abs(beyondZ);
      const link = links[at + 6];
      if (outX * outX + outY * outY + outZ * outZ <= limit) {
        for (let triangle = links[at + 7], end = triangle - link; triangle < end; triangle++) found[count++] = triangle;
        at += NODE_WORDS;
      } else at = link > 0 ? link : at + NODE_WORDS;
    }
    return count;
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
    for (let at = 0; at < links.length;) {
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
      for (let triangle = links[at + 7], end = triangle - link; triangle < end; triangle++) {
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

function squaredSide(points: Float64Array, a: number, b: number): number {
  const x = points[b] - points[a];
  const y = points[b + 1] - points[a + 1];
  const z = points[b + 2] - points[a + 2];
  return x * x + y * y + z * z;
}

/** Returns false for a triangle with no surface, or with a corner that is missing or not a number. */
function writeFrame(points: Float64Array, a: number, b: number, c: number, frames: Float64Array, at: number): boolean {
  const squaredBase = squaredSide(points, a, b);
  if (squaredSide(points, b, c) > squaredBase) return writeFrame(points, b, c, a, frames, at);
  if (squaredSide(points, c, a) > squaredBase) return writeFrame(points, c, a, b, frames, at);
  const base = Math.sqrt(squaredBase);
  let apex = 0;
  for (let i = 0; i < 3; i++) {
    frames[at + i] = points[a + i];
    frames[at + ALONG + i] = (points[b + i] - points[a + i]) / base;
    apex += (points[c + i] - points[a + i]) * frames[at + ALONG + i];
  }
  let squaredHeight = 0;
  for (let i = 0; i < 3; i++) {
    const across = (frames[at + ACROSS + i] = points[c + i] - points[a + i] - apex * frames[at + ALONG + i]);
    squaredHeight += across * across;
  }
  const height = Math.sqrt(squaredHeight);
  for (let i = 0; i < 3; i++) frames[at + ACROSS + i] /= height;
  for (let i = 0; i < 3; i++) {
    const next = at + ((i + 1) % 3);
    const last = at + ((i + 2) % 3);
    frames[at + NORMAL + i] =
      frames[next + ALONG] * frames[last + ACROSS] - frames[last + ALONG] * frames[next + ACROSS];
  }
  frames[at + BASE] = base;
  frames[at + APEX] = apex;
  frames[at + HEIGHT] = height;
  return height > THINNEST;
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

/** One mesh, in its own frame. */
export const ownTriangles = (shape: Mesh): TriangleTree =>
  treeOf(shape, () => [{ shape, position: [0, 0, 0], rotation: [0, 0, 0, 1], index: 0 }]);
