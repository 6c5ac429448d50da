/** Any more places than this are not tried, so that numbers which were chosen to collide cost no more than others. */
const MOST_TRIES = 48;

/**
 * For each three whole numbers in a row, which three were the first to have the same values. That welds vertices, and
 * finds doubled triangles. It is a hash table in one array, as a `Map` with texts for keys takes ten times as long.
 */
export function firstAlike(triples: Int32Array): Int32Array {
  const firsts = new Int32Array(triples.length / 3);
  const shift = Math.clz32(firsts.length | 1) - 1;
  const table = new Int32Array(1 << (32 - shift)).fill(-1);
  for (let item = 0; item < firsts.length; item++) {
    const a = triples[3 * item];
    const b = triples[3 * item + 1];
    const c = triples[3 * item + 2];
    let hash = mix(mix(mix(a) ^ b) ^ c);
    firsts[item] = item;
    for (let left = MOST_TRIES; left > 0; left--, hash = mix(hash + 1)) {
      const other = table[hash >>> shift];
      if (other < 0) table[hash >>> shift] = item;
      else if (triples[3 * other] === a && triples[3 * other + 1] === b && triples[3 * other + 2] === c)
        firsts[item] = other;
      else continue;
      break;
    }
  }
  return firsts;
}

const mix = (bits: number): number => Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);

/** For each vertex, the first that lies in the same cube of a grid. */
export function firstInPlace(vertices: Float32Array | Float64Array, cubesPerMetre: number): Int32Array {
  const cubes = new Int32Array(vertices.length);
  for (let at = 0; at < cubes.length; at++) cubes[at] = Math.round(vertices[at] * cubesPerMetre);
  return firstAlike(cubes);
}

/** For each triangle, the first that has the same three points, in any order. */
export function firstOnPoints(points: Int32Array): Int32Array {
  const sorted = new Int32Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    sorted[at] = Math.min(points[at], points[at + 1], points[at + 2]);
    sorted[at + 1] = Math.max(points[at], points[at + 1], points[at + 2]);
    sorted[at + 2] = points[at] + points[at + 1] + points[at + 2];
  }
  return firstAlike(sorted);
}
