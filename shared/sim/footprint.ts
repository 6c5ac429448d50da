/**
 * Weighs what an object holds on to, by walking it. Unlike a heap reading this is exact and repeatable. It is roughly
 * in bytes: eight for each field or element, and a buffer's length. Functions are not entered.
 */
export function footprint(root: unknown, ignored: readonly unknown[] = []): number {
  const seen = new Set(ignored);
  const waiting = [root];
  let bytes = 0;
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (typeof value !== 'object' || value === null || seen.has(value)) continue;
    seen.add(value);
    if (ArrayBuffer.isView(value)) {
      bytes += value.byteLength;
      continue;
    }
    const children: unknown[] =
      value instanceof Map ? [...value].flat() : value instanceof Set ? [...value] : Object.values(value);
    bytes += 8 * children.length;
    for (const child of children) waiting.push(child);
  }
  return bytes;
}
