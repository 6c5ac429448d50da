/** Runs once before tests that start the command line, so that they get today's build. */
import { build } from './build';

export default async function prepare(): Promise<void> {
  await build();
}
