import { cpus } from 'node:os';

/** What a figure was measured on. */
export const MACHINE = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model ?? 'an unknown CPU'}`;
