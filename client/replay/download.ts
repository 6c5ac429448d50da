/**
 * Hands files to the player. On a plain-http page, Chromium holds back a download of any kind that it does not know
 * until the player chooses Keep, lest it was altered on the way. Ours are made in the page, and never travel. That
 * rule does not cover a sandboxed frame, which has no origin, so there the file is saved from one.
 */
import { isArenaHash } from '../../shared/game/setup';
import type { Summary } from '../../shared/replay/summary';

/** Long enough for any browser to have begun the download. */
const URL_LIFE_MS = 60_000;

const FRAME_SCRIPT = `onmessage = ({ source, data: { contents, name } }) => {
  if (source !== parent) return;
  Object.assign(document.createElement('a'), { href: URL.createObjectURL(contents), download: name }).click();
};`;

function saveFromPage(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

function saveFromFrame(contents: Blob, name: string): void {
  const frame = document.createElement('iframe');
  frame.sandbox.add('allow-scripts', 'allow-downloads');
  frame.style.display = 'none';
  frame.srcdoc = `<script>${FRAME_SCRIPT}</script>`;
  frame.onload = () => frame.contentWindow?.postMessage({ contents, name }, '*');
  document.body.append(frame);
  setTimeout(() => frame.remove(), URL_LIFE_MS);
}

/** Returns a sentence for the player. A page cannot see whether a download was held back, as older versions still do. */
export function download(contents: Blob, name: string): string {
  const mayBeHeld = !isSecureContext && navigator.userAgent.includes('Chrome/');
  (mayBeHeld ? saveFromFrame : saveFromPage)(contents, name);
  return `Downloading ${name}.${mayBeHeld ? ' If the browser asks, choose Keep.' : ''}`;
}

/** An arena's name, in any script, as a part of a file's. */
export const stemOf = (name: string): string =>
  name.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'arena';

/** Such as `hunt-meadow-2026-03-14-2130`, in local time. */
export function fileStem({ mode, arena, arenaName, recordedAtMs }: Summary): string {
  const plain = (word: string): string => word.replace(/[^\w-]/g, '_');
  const parts = [plain(mode), isArenaHash(arena) ? stemOf(arenaName).toLowerCase() : plain(arena)];
  if (recordedAtMs !== undefined) {
    const date = new Date(recordedAtMs);
    const two = (value: number): string => String(value).padStart(2, '0');
    parts.push(String(date.getFullYear()), two(date.getMonth() + 1), two(date.getDate()));
    parts.push(two(date.getHours()) + two(date.getMinutes()));
  }
  return parts.join('-');
}

export function downloadReplay(file: Uint8Array, summary: Summary): string {
  return download(new Blob([file.slice()], { type: 'application/octet-stream' }), `${fileStem(summary)}.marble`);
}
