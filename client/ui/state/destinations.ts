/** The places that the page can go to, as the player's preferences describe them. */
import type { ArenaRef } from '../../../shared/game/setup';
import type { CupPlan } from '../../../shared/room/cup/plan';
import type { Profile } from '../../../shared/room/messages';
import type { Destination } from '../../net/game-link';
import type { Preferences } from './preferences';

const BACKDROP_BOTS = 5;

export const profileIn = ({ name, design }: Preferences): Profile => ({ name, design });

export function toSolo(preferences: Preferences, cup?: CupPlan): Destination {
  const { mode, arena, model, roundSeconds, bots, botLevel } = preferences;
  const settings = { mode, arena, model, roundSeconds, bots: Math.max(1, bots), botLevel };
  return { kind: 'solo', profile: profileIn(preferences), settings, start: true, cup };
}

export function toTrial(preferences: Preferences, course: ArenaRef): Destination {
  return { kind: 'trial', profile: profileIn(preferences), course };
}

export function toRoom(preferences: Preferences, code: string, createIfMissing: boolean): Destination {
  return { kind: 'join', profile: profileIn(preferences), code, createIfMissing };
}

/** The bots' match behind the first screen. */
export function toBackdrop(preferences: Preferences): Destination {
  const settings = { mode: preferences.mode, arena: preferences.arena, bots: BACKDROP_BOTS };
  return { kind: 'solo', profile: profileIn(preferences), spectate: true, settings, start: false, unrecorded: true };
}
