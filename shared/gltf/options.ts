/** What a player may say about an import. This file is light, so that a page or `--help` can know it without the reader. */

export const UP_AXES = ['y', 'z', 'x', '-y', '-z', '-x'] as const;
export type Up = (typeof UP_AXES)[number];

/** Whatever is left out is guessed. */
export interface ImportOptions {
  /** Metres for each of the model's units. */
  scale?: number;
  up?: Up;
}
