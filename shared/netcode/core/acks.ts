const WINDOW = 32;

/** Which packets have arrived: the highest number, and one bit for each of the 32 before it. */
export interface Acks {
  highest: number;
  earlier: number;
}

export function hasArrived({ highest, earlier }: Acks, sequence: number): boolean {
  const age = highest - sequence;
  return age === 0 || (age > 0 && age <= WINDOW && ((earlier >>> (age - 1)) & 1) === 1);
}

/** Notes an arrival. Returns false for a duplicate, or for a packet too old to tell. */
export function noteArrival(acks: Acks, sequence: number): boolean {
  const age = acks.highest - sequence;
  if (age > WINDOW || hasArrived(acks, sequence)) return false;
  if (age > 0) {
    acks.earlier = (acks.earlier | (1 << (age - 1))) >>> 0;
  } else {
    acks.earlier = -age > WINDOW ? 0 : (((acks.earlier << 1) | 1) << (-age - 1)) >>> 0;
    acks.highest = sequence;
  }
  return true;
}

/** The share of the last 32 packets that have not arrived. */
export function recentLoss({ highest, earlier }: Acks): number {
  const count = Math.min(WINDOW, highest - 1);
  let missing = 0;
  for (let age = 0; age < count; age++) missing += ~(earlier >>> age) & 1;
  return missing / WINDOW;
}
