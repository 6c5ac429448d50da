/**
 * The address bar says which room the page is in, so a reload returns there and the address is an invitation. The
 * player's name is kept out of it, in the tab's history entry, or whoever was invited would arrive under that name.
 */
import { normaliseCode } from '../../../shared/room/code';
import { fitName } from '../../../shared/room/names';
import type { Quality } from '../../render/stage-types';
import { QUALITIES } from './preferences';

export interface Address {
  code?: string;
  /** A room was asked for, by something that cannot be a code. */
  badCode: boolean;
  name?: string;
  quality?: Quality;
  /** The screen to open on. */
  view?: string;
  /** With `view=trial`, the course to run. It may be no course at all. */
  course?: string;
}

export function readAddress(search: string, historyState: unknown): Address {
  const query = new URLSearchParams(search);
  const room = query.get('room');
  const code = room ? normaliseCode(room) : undefined;
  const name = query.get('name') ?? (historyState as { name?: unknown } | null)?.name;
  return {
    code,
    badCode: Boolean(room) && !code,
    name: typeof name === 'string' && fitName(name).trim() ? fitName(name) : undefined,
    quality: QUALITIES.find((quality) => quality === query.get('quality')),
    view: query.get('view') ?? undefined,
    course: query.get('course') ?? undefined,
  };
}

/** Puts `view` in the address or takes it out, and leaves any other screen's name alone. */
export function showViewInAddressBar(view: string, isOpen: boolean): void {
  const url = new URL(location.href);
  if (isOpen === (url.searchParams.get('view') === view)) return;
  if (isOpen) url.searchParams.set('view', view);
  else url.searchParams.delete('view');
  history.replaceState(history.state, '', url);
}

/** A time trial is named with its course, so that a reload returns to it. Its list of courses is named without. */
export function showTrialInAddressBar(course: string | undefined, isListOpen: boolean): void {
  showViewInAddressBar('trial', course !== undefined || isListOpen);
  const url = new URL(location.href);
  if (course) url.searchParams.set('course', course);
  else url.searchParams.delete('course');
  if (url.href !== location.href) history.replaceState(history.state, '', url);
}

export function showInAddressBar(room: { code: string; name: string } | undefined): void {
  const url = new URL(location.href);
  url.searchParams.delete('name');
  if (room) url.searchParams.set('room', room.code);
  else url.searchParams.delete('room');
  // Safari limits how often this may be called.
  if (url.href === location.href && history.state?.name === room?.name) return;
  history.replaceState(room ? { name: room.name } : null, '', url);
}
