import { ReplayError } from '../../shared/replay/format/limits';

/** A sentence on why the file called `name` cannot be played. Any other error is a bug, and is thrown on. */
export function explain(error: unknown, name: string): string {
  if (error instanceof ReplayError) return `${name} ${error.message}.`;
  if (error instanceof DOMException) return `${name} could not be read. Is it a folder, or has it been moved?`;
  throw error;
}
