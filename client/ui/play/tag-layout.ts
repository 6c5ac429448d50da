/** Where name tags go, and which of them there is no room for. */

/** From the top left of the screen. */
export interface Box {
  leftPx: number;
  topPx: number;
  widthPx: number;
  heightPx: number;
}

const overlap = (a: Box, b: Box): boolean =>
  a.leftPx < b.leftPx + b.widthPx &&
  b.leftPx < a.leftPx + a.widthPx &&
  a.topPx < b.topPx + b.heightPx &&
  b.topPx < a.topPx + a.heightPx;

/** Moves each tag in from the screen's sides. One that meets something `taken`, or an earlier tag, is covered. */
export function layOutTags(
  wanted: readonly Box[],
  taken: readonly Box[],
  screenWidthPx: number,
): (Box & { covered: boolean })[] {
  const placed = [...taken];
  return wanted.map((tag) => {
    const box = { ...tag, leftPx: Math.max(0, Math.min(tag.leftPx, screenWidthPx - tag.widthPx)) };
    const covered = placed.some((other) => overlap(box, other));
    if (!covered) placed.push(box);
    return { ...box, covered };
  });
}
