/** Hands files to the player. */
import type { Summary } from '../../shared/replay/summary';

/** Long enough for any browser to have begun the download. */
const URL_LIFE_MS = 60_000;

export function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

/** Such as `hunt-meadow-2026-03-14-2130`, in local time. */
export function fileStem({ mode, arena, recordedAtMs }: Summary): string {
  const parts = [mode, arena];
  if (recordedAtMs !== undefined) {
    const date = new Date(recordedAtMs);
    const two = (value: number): string => String(value).padStart(2, '0');
    parts.push(String(date.getFullYear()), two(date.getMonth() + 1), two(date.getDate()));
    parts.push(two(date.getHours()) + two(date.getMinutes()));
  }
  return parts.join('-').replace(/[^\w-]/g, '_');
}

export function downloadReplay(file: Uint8Array, summary: Summary): void {
  download(new Blob([file.slice()], { type: 'application/octet-stream' }), `${fileStem(summary)}.marble`);
}
