/** The most that an arena may have. This file imports nothing, so that any program can know them cheaply. */
export const LIMITS = {
  /** Of its file. */
  bytes: 24 * 2 ** 20,
  /** Metres from the origin, along each axis, of any part's position and of any corner of a model. */
  extent: 500,
  parts: 2000,
  /** Of models. A mesh counts once for each time that it is placed. */
  triangles: 200_000,
  vertices: 600_000,
  /** Runs of colour in one mesh. */
  tints: 64,
  /** Metres of all pieces together. Each counts as at least 5, and a funnel as 100. */
  track: 3000,
  /** Parts that glide, spin or shrink. */
  moving: 128,
  /** In all pits together. */
  pitBalls: 1000,
  /** Of one fence of boards. */
  corners: 64,
  /** Characters. */
  name: 40,
  blurb: 160,
  /** By kind of part. */
  each: { start: 16, respawn: 16, gems: 64, 'power-up': 24, ball: 100, pit: 16, goal: 2, checkpoint: 12, boards: 1 },
} as const;
