/** How the tools print what they measured. */
import { cpus } from 'node:os';

/** What a figure was measured on. */
export const MACHINE = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model ?? 'an unknown CPU'}`;

/** Three digits, which is more than any of these figures repeats to. */
export const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');

export const percent = (share: number, decimals = 0): string => `${(share * 100).toFixed(decimals)}%`;
