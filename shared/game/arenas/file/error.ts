/** Where in a file a mistake is. Lines and columns count from 1. */
export interface Place {
  line?: number;
  column?: number;
  /** Such as `parts[3].size`. */
  path?: string;
}

/** Why a file is no arena. Its message is one line, with the place and the cause. */
export class ArenaError extends Error {
  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    const { line, column, path } = place;
    const where = [line && `line ${line}`, column && `column ${column}`, path].filter(Boolean).join(', ');
    super(where ? `${where}: ${reason}` : reason);
    this.name = 'ArenaError';
  }
}
