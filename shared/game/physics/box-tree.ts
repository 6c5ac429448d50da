/** Sorts boxes into a tree, by halving the space that they take again and again. */

/**
 * A node is its box's middle and half size, and then two links. Its first child comes straight after it, so a search
 * needs no stack. A branch's first link is where to go on if it is missed. A leaf's is minus the number of its items,
 * and its second is the place of the first of them in `order`.
 */
export const NODE_WORDS = 8;

const LEAF_ITEMS = 3;
/** Below this depth items are halved by number, so that no arrangement of them can make the tree a list. */
const DEEPEST = 40;
/** More than 32-bit numbers are rounded by, anywhere in the world. */
const PADDING = 1e-3;

/** `bounds` holds the least and then the greatest x, y and z of each item. `boxes` and `links` share their bytes. */
export function boxTree(
  bounds: Float32Array,
  count: number,
): { order: Int32Array; boxes: Float32Array; links: Int32Array } {
  const order = new Int32Array(count).map((_, item) => item);
  const boxes = new Float32Array(2 * count * NODE_WORDS);
  const links = new Int32Array(boxes.buffer);
  /** Twice the middle of each item. These are sorted along with `order`, so that they are read in sequence. */
  const middles = new Float32Array(3 * count);
  for (let item = 0; item < count; item++) {
    for (let axis = 0; axis < 3; axis++)
      middles[3 * item + axis] = bounds[6 * item + axis] + bounds[6 * item + 3 + axis];
  }
  let used = 0;

  function swap(a: number, b: number): void {
    const item = order[a];
    order[a] = order[b];
    order[b] = item;
    for (let axis = 0; axis < 3; axis++) {
      const middle = middles[3 * a + axis];
      middles[3 * a + axis] = middles[3 * b + axis];
      middles[3 * b + axis] = middle;
    }
  }

  /** Parts the items across the middle of their longest extent, and returns where the second part begins. */
  function split(from: number, to: number): number {
    let longest = 0;
    let extent = 0;
    let cut = 0;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = 3 * from + axis; at < 3 * to; at += 3) {
        if (middles[at] < least) least = middles[at];
        if (middles[at] > most) most = middles[at];
      }
      if (!(most - least > extent)) continue;
      longest = axis;
      extent = most - least;
      cut = (least + most) / 2;
    }
    let second = from;
    for (let at = from; at < to; at++) if (middles[3 * at + longest] < cut) swap(at, second++);
    return second;
  }

  function grow(from: number, to: number, depth: number): number {
    const node = used;
    used += NODE_WORDS;
    const isLeaf = to - from <= LEAF_ITEMS;
    let second = 0;
    if (!isLeaf) {
      let middle = depth < DEEPEST ? split(from, to) : from;
      if (middle === from || middle === to) middle = (from + to) >> 1;
      grow(from, middle, depth + 1);
      second = grow(middle, to, depth + 1);
    }
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      if (isLeaf) {
        for (let at = from; at < to; at++) {
          least = Math.min(least, bounds[6 * order[at] + axis]);
          most = Math.max(most, bounds[6 * order[at] + 3 + axis]);
        }
      } else {
        const a = node + NODE_WORDS + axis;
        const b = second + axis;
        least = Math.min(boxes[a] - boxes[a + 3], boxes[b] - boxes[b + 3]);
        most = Math.max(boxes[a] + boxes[a + 3], boxes[b] + boxes[b + 3]);
      }
      boxes[node + axis] = (least + most) / 2;
      boxes[node + 3 + axis] = (most - least) / 2 + PADDING;
    }
    links[node + 6] = isLeaf ? from - to : used;
    links[node + 7] = from;
    return node;
  }

  if (count > 0) grow(0, count, 0);
  const kept = links.slice(0, used);
  return { order, boxes: new Float32Array(kept.buffer), links: kept };
}
