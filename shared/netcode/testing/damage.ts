/** A copy of a packet with a few bytes changed, mostly to awkward values, and now and then cut short. */
export function damage(packet, random) {
  const pick = (count) => Math.floor(random() * count);
  const damaged = Uint8Array.from(packet);
  for (let flips = 1 + pick(3); flips > 0; flips--)
    damaged[pick(packet.length)] = [0, 0x7f, 0x80, 0xff, pick(256)][pick(5)];
  return random() < 0.1 ? damaged.subarray(0, pick(packet.length)) : damaged;
}
