/** Its message is a sentence for the player, and no other encoder would do better. */
export class FilmError extends Error {}

/** For an import that failed. A browser does not try the same one again until the page is reloaded. */
export function failToLoad(): never {
  throw new FilmError('The video tools could not be loaded. Check that the host is running, and reload the page.');
}
