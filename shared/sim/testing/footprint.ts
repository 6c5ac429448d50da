// Weighs what a client or the relay holds on to, by walking it. Unlike a heap reading this is exact and repeatable.

/** Roughly in bytes: eight for each field or element, and a buffer's length. Functions are not entered. */
export function footprint(root, ignored = []) {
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
    const children =
      value instanceof Map ? [...value].flat() : value instanceof Set ? [...value] : Object.values(value);
    bytes += 8 * children.length;
    for (const child of children) waiting.push(child);
  }
  return bytes;
}

/** The mean over a few seconds, since queues fill and drain with the play. A client's history rings are of fixed size. */
export function weigh(match, player) {
  const { client } = player.session;
  const total = { relay: 0, client: 0 };
  const samples = 40;
  for (let i = 0; i < samples; i++) {
    match.run(0.25);
    total.relay += footprint(match.server) / samples;
    total.client +=
      footprint(client, [
        client.options,
        player.session.game,
        player.settledGame,
        client.replica.timeline.history.rings,
      ]) / samples;
  }
  return total;
}
