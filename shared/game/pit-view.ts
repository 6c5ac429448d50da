/**
 * The balls of a pit, as a view holds them. There are too many for an object each, in a view that is made and sent to
 * the page 120 times a second, so they are rows of numbers in one array. They are plain, so their turning never shows.
 */
export interface PitView {
  radius: number;
  /** PIT_ROW numbers for each ball, in order of id: its x, y and z, its `life`, and its id. */
  rows: Float32Array;
}

export const PIT_ROW = 5;
export const PIT_LIFE = 3;
export const PIT_ID = 4;

/** Moves each ball by its offset, if it has one. */
export function offsetPit({ rows }: PitView, offsetOf: (id: number) => readonly number[] | undefined): void {
  for (let at = 0; at < rows.length; at += PIT_ROW) {
    const offset = offsetOf(rows[at + PIT_ID]);
    if (offset) for (let axis = 0; axis < 3; axis++) rows[at + axis] += offset[axis];
  }
}

/** `share` of the way from one view of a pit to the next, or beyond. A ball that was teleported is simply there. */
export function mixPits(older: PitView | undefined, newer: PitView, share: number): PitView {
  if (older?.rows.length !== newer.rows.length) return newer;
  const from = older.rows;
  const rows = newer.rows.slice();
  for (let at = 0; at < rows.length; at += PIT_ROW) {
    if (from[at + PIT_LIFE] !== rows[at + PIT_LIFE]) continue;
    for (let i = at; i < at + 3; i++) rows[i] = from[i] + (rows[i] - from[i]) * share;
  }
  return { radius: newer.radius, rows };
}

/** The slow way to read a pit, for what is not done on every frame of a game. */
export function pitBalls(pit: PitView | undefined): { id: number; position: [number, number, number] }[] {
  const rows = pit?.rows ?? [];
  return Array.from({ length: rows.length / PIT_ROW }, (_, ball) => {
    const at = ball * PIT_ROW;
    return { id: rows[at + PIT_ID], position: [rows[at], rows[at + 1], rows[at + 2]] };
  });
}
