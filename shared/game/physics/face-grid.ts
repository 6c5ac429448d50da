/**
 * The quick way to the triangles that a ball of ordinary size rests on. A triangle holds up a ball only if the centre
 * is over it, or within its margin. Space is cut into cubes, and each lists the triangles for which that can be so
 * anywhere inside it. Cubes are hashed, so empty space costs nothing.
 */
import { ACROSS, ALONG, APEX, BASE, HEIGHT, MARGIN, NORMAL, STRIDE } from './triangle-frames';

/** A larger ball must search the tree. */
const REACH = 0.55;
/** The tree is quicker than a longer list than this. */
const LONGEST_LIST = 160;
const FINEST_CUBES_PER_METRE = 2.2;
/** Cubes are widened until no more than this many are tried, whatever the size of the triangles. Each takes 10 bytes. */
const MOST_TRIED = { each: 100, besides: 200_000, inAll: 6_500_000 };
const ENTRIES_PER_BUCKET = 2;

/** The cubes of a block four wide keep together, so a rolling ball finds its next list in the processor's cache. */
function hashOf(x: number, y: number, z: number): number {
  const block = Math.imul(x >> 2, 0x9e3779b1) ^ Math.imul(y >> 2, 0x85ebca6b) ^ Math.imul(z >> 2, 0xc2b2ae35);
  return (Math.imul(block, 0x27d4eb2f) >>> 8) + (((y & 3) << 4) | ((x & 3) << 2) | (z & 3));
}

export class FaceGrid {
  /** Where each bucket's list begins in `triangles`, which is also where the one before it ends. */
  private readonly starts: Int32Array;
  private readonly triangles: Int32Array;
  private readonly cubesPerMetre: number;
  private readonly mask: number;

  constructor(private readonly frames: Float64Array) {
    const size = frames.length / STRIDE;
    const bounds = boundsOf(frames);
    let scale = FINEST_CUBES_PER_METRE;
    const most = Math.min(MOST_TRIED.each * size + MOST_TRIED.besides, MOST_TRIED.inAll);
    while (cubesIn(bounds, scale) > most) scale *= 0.85;
    this.cubesPerMetre = scale;

    const hashes = new Int32Array(cubesIn(bounds, scale));
    const ends = new Int32Array(size + 1);
    for (let triangle = 0; triangle < size; triangle++)
      ends[triangle + 1] = this.hashCubes(triangle, bounds, hashes, ends[triangle]);
    const mask = (this.mask = (1 << (32 - Math.clz32(ends[size] / ENTRIES_PER_BUCKET))) - 1);
    const starts = (this.starts = new Int32Array(mask + 2));
    for (let i = 0; i < ends[size]; i++) starts[hashes[i] & mask]++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    this.triangles = new Int32Array(ends[size]);
    for (let triangle = size - 1; triangle >= 0; triangle--) {
      for (let i = ends[triangle]; i < ends[triangle + 1]; i++) this.triangles[--starts[hashes[i] & mask]] = triangle;
    }
  }

  /** Fills the start of `found` and returns how many there are, or −1 if the tree must be searched. */
  near(
    { x: atX, y: atY, z: atZ, range }: { x: number; y: number; z: number; range: number },
    found: Int32Array,
  ): number {
    const { frames, starts, triangles, cubesPerMetre: scale } = this;
    const bucket = hashOf(Math.floor(atX * scale), Math.floor(atY * scale), Math.floor(atZ * scale)) & this.mask;
    const last = starts[bucket + 1];
    if (range > REACH || last - starts[bucket] > LONGEST_LIST) return -1;
    let count = 0;
    for (let i = starts[bucket]; i < last; i++) {
      const at = triangles[i] * STRIDE;
      const x = atX - frames[at];
      const y = atY - frames[at + 1];
      const z = atZ - frames[at + 2];
      const margin = frames[at + MARGIN] * range;
      const height = frames[at + HEIGHT];
      const across = x * frames[at + ACROSS] + y * frames[at + ACROSS + 1] + z * frames[at + ACROSS + 2];
      if (Math.abs(2 * across - height) > height + 2 * margin) continue;
      const along = x * frames[at + ALONG] + y * frames[at + ALONG + 1] + z * frames[at + ALONG + 2];
      // How far it is inside each of the other sides, times that side's length, which is no more than the base's.
      const base = frames[at + BASE];
      const insideFirst = along * height - across * frames[at + APEX];
      const insideSecond = base * (height - across) - insideFirst;
      if (insideFirst < -margin * base || insideSecond < -margin * base) continue;
      // Two cubes of one triangle may share a bucket.
      if (count === 0 || found[count - 1] !== triangles[i]) found[count++] = triangles[i];
    }
    return count;
  }

  /** Adds the hash of each cube that should list a triangle, and returns how many hashes there then are. */
  private hashCubes(triangle: number, bounds: Float64Array, hashes: Int32Array, count: number): number {
    const { frames, cubesPerMetre: scale } = this;
    const at = triangle * STRIDE;
    const margin = frames[at + MARGIN] * REACH;
    const [base, apex, height] = [frames[at + BASE], frames[at + APEX], frames[at + HEIGHT]];
    // Each limit says that a sum of the cube's three numbers, each times its weight, is at most some amount.
    const limit = (row: number, along: number, across: number, above: number, most: number): void => {
      for (let axis = 0; axis < 3; axis++) {
        const weight =
          along * frames[at + ALONG + axis] + across * frames[at + ACROSS + axis] + above * frames[at + NORMAL + axis];
        limits[4 * row + axis] = weight / scale;
        most += weight * frames[at + axis] - Math.min(0, weight) / scale;
      }
      limits[4 * row + 3] = most;
    };
    limit(0, 0, 0, 1, REACH);
    limit(1, 0, 0, -1, REACH);
    limit(2, 0, -1, 0, margin);
    limit(3, -height, apex, 0, margin * Math.sqrt(height * height + apex * apex));
    limit(
      4,
      height,
      base - apex,
      0,
      base * height + margin * Math.sqrt(height * height + (base - apex) * (base - apex)),
    );

    const end = (index: number): number => Math.floor(bounds[6 * triangle + index] * scale);
    for (let x = end(0), lastX = end(3); x <= lastX; x++) {
      for (let y = end(1), lastY = end(4); y <= lastY; y++) {
        for (let z = end(2), lastZ = end(5); z <= lastZ; z++) {
          let row = 0;
          while (row < limits.length && x * limits[row] + y * limits[row + 1] + z * limits[row + 2] <= limits[row + 3])
            row += 4;
          if (row === limits.length) hashes[count++] = hashOf(x, y, z);
        }
      }
    }
    return count;
  }
}

const limits = new Float64Array(5 * 4);

/** For each triangle, the least and then the greatest x, y and z of a centre that it may hold up. */
function boundsOf(frames: Float64Array): Float64Array {
  const bounds = new Float64Array((6 * frames.length) / STRIDE);
  for (let at = 0, into = 0; at < frames.length; at += STRIDE, into += 6) {
    for (let axis = 0; axis < 3; axis++) {
      const second = frames[at + BASE] * frames[at + ALONG + axis];
      const third = frames[at + APEX] * frames[at + ALONG + axis] + frames[at + HEIGHT] * frames[at + ACROSS + axis];
      const beyond = REACH * Math.min(1, Math.abs(frames[at + NORMAL + axis]) + frames[at + MARGIN]);
      bounds[into + axis] = frames[at + axis] + Math.min(0, second, third) - beyond;
      bounds[into + 3 + axis] = frames[at + axis] + Math.max(0, second, third) + beyond;
    }
  }
  return bounds;
}

function cubesIn(bounds: Float64Array, scale: number): number {
  const span = (at: number): number => Math.floor(bounds[at + 3] * scale) - Math.floor(bounds[at] * scale) + 1;
  let cubes = 0;
  for (let at = 0; at < bounds.length; at += 6) cubes += span(at) * span(at + 1) * span(at + 2);
  return cubes;
}
