/**
 * What the browser remembers between visits. Stored text may be missing, damaged, or written by any other release,
 * so each field is checked alone and falls back alone, and fields that this release does not know are kept.
 *
 * A later release may add fields freely. One that changes a field's meaning must raise the version and convert.
 */
import * as v from 'valibot';
import { ARENA_IDS, BOT_LEVELS, MODES } from '../../../shared/game/setup';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { MODELS } from '../../../shared/netcode/model-names';
import { DEFAULT_CUP, MAX_CUP_ROUNDS, type CupPlan } from '../../../shared/room/cup/plan';
import {
  MARBLE_COLOUR_COUNT,
  MARBLE_PATTERNS,
  MAX_ROUND_SECONDS,
  MIN_ROUND_SECONDS,
  type Profile,
  type RoomSettings,
} from '../../../shared/room/messages';
import { fitName } from '../../../shared/room/names';
import { roundPlanSchema } from '../../../shared/room/schemas';
import { playable } from '../../../shared/room/venues';
import { ACTIONS, DEFAULT_BINDINGS, isBindable, KEYS_PER_ACTION, type Bindings } from '../../input/bindings';
import type { ControlSettings } from '../../input/controls';
import type { Quality } from '../../render/stage-types';
import { inventProfile } from './names';

export const STORAGE_KEY = 'marble-arena.preferences';
const VERSION = 1;

export const QUALITIES = ['low', 'medium', 'high'] as const satisfies Quality[];
export const SENSITIVITY = { min: 0.2, max: 3 };

export interface Preferences extends Profile, ControlSettings, Omit<RoomSettings, 'private'> {
  /** From 0 to 1. */
  volume: number;
  muted: boolean;
  /** Whether an iPhone plays the game's sound with its silent switch on, which also stops other apps' music. */
  soundWhenSilent: boolean;
  quality: Quality | 'auto';
  motion: 'system' | 'reduced' | 'full';
  /** Until then, the controls are shown whenever a game begins. */
  knowsControls: boolean;
  /** While it is being made it may have no name, or no rounds. */
  ownCup: CupPlan;
  /** The name of a ready-made cup, or `own`. */
  chosenCup: string;
}

export function defaultPreferences(random: () => number = Math.random): Preferences {
  return {
    ...inventProfile(random),
    volume: 0.7,
    muted: false,
    soundWhenSilent: false,
    quality: 'auto',
    motion: 'system',
    knowsControls: false,
    bindings: DEFAULT_BINDINGS,
    sensitivity: 1,
    invertX: false,
    invertY: false,
    follow: 'auto',
    ownCup: { name: '', rounds: DEFAULT_CUP.rounds.slice(0, 2) },
    chosenCup: DEFAULT_CUP.name,
    // The match that Play starts: the last one played alone.
    mode: 'hunt',
    arena: 'meadow',
    model: 'affection',
    roundSeconds: 120,
    bots: 3,
    botLevel: 'normal',
  };
}

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number): v.GenericSchema<number> => v.pipe(between(min, max), v.integer());

const KEYS = v.pipe(v.array(v.pipe(v.string(), v.check(isBindable))), v.maxLength(KEYS_PER_ACTION));

/** Stored keys are handed out first, so that a default never takes a key that the player gave to something else. */
function readBindings(stored: Record<string, unknown>): Bindings {
  const bindings = { ...DEFAULT_BINDINGS };
  const taken = new Set<string>();
  const intact = ACTIONS.filter((action) => v.is(KEYS, stored[action]));
  for (const action of new Set([...intact, ...ACTIONS])) {
    const wanted = stored[action];
    bindings[action] = [...new Set(v.is(KEYS, wanted) ? wanted : bindings[action])].filter((key) => !taken.has(key));
    for (const key of bindings[action]) taken.add(key);
  }
  return bindings;
}

/** A round that is damaged, or is from a later release, is left out alone. */
const OWN_CUP = v.object({
  name: v.fallback(v.pipe(v.string(), v.transform(fitName)), ''),
  rounds: v.pipe(
    v.array(v.fallback(v.optional(roundPlanSchema), undefined)),
    v.transform((rounds) => rounds.filter((round) => round !== undefined).slice(0, MAX_CUP_ROUNDS)),
  ),
});

const FIELDS: { [Field in keyof Preferences]: v.GenericSchema<unknown, Preferences[Field]> } = {
  name: v.pipe(v.string(), v.transform(fitName), v.regex(/\S/)),
  design: v.object({ pattern: v.picklist(MARBLE_PATTERNS), colour: whole(0, MARBLE_COLOUR_COUNT - 1) }),
  volume: between(0, 1),
  muted: v.boolean(),
  soundWhenSilent: v.boolean(),
  quality: v.picklist(['auto', ...QUALITIES]),
  motion: v.picklist(['system', 'reduced', 'full']),
  knowsControls: v.boolean(),
  bindings: v.pipe(v.looseObject({}), v.transform(readBindings)),
  sensitivity: between(SENSITIVITY.min, SENSITIVITY.max),
  invertX: v.boolean(),
  invertY: v.boolean(),
  follow: v.picklist(['auto', 'always', 'never']),
  ownCup: OWN_CUP,
  chosenCup: v.string(),
  mode: v.picklist(MODES),
  arena: v.picklist(ARENA_IDS),
  model: v.picklist(MODELS),
  roundSeconds: whole(MIN_ROUND_SECONDS, MAX_ROUND_SECONDS),
  bots: whole(0, MAX_SEATS),
  botLevel: v.picklist(BOT_LEVELS),
};

/** A function, because in a browser that blocks storage even naming `localStorage` throws. */
export type OpenStorage = () => Pick<Storage, 'getItem' | 'setItem'>;

function readStored(open: OpenStorage): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(open().getItem(STORAGE_KEY) ?? '{}');
    return typeof stored === 'object' && !Array.isArray(stored) ? { ...stored } : {};
  } catch {
    return {};
  }
}

export function loadPreferences(open: OpenStorage, defaults: Preferences): Preferences {
  const stored = readStored(open);
  const intact = Object.entries(FIELDS).flatMap(([field, schema]) => {
    const result = v.safeParse(schema, stored[field]);
    return result.success ? [[field, result.output]] : [];
  });
  const preferences: Preferences = { ...defaults, ...Object.fromEntries(intact) };
  // One tab may have stored the mode, and another the arena.
  return { ...preferences, ...playable(preferences) };
}

/** Writes only what changed, so that two open tabs do not undo each other. */
export function savePreferences(open: OpenStorage, changes: Partial<Preferences>): void {
  const stored = readStored(open);
  const version = typeof stored.version === 'number' ? Math.max(stored.version, VERSION) : VERSION;
  try {
    open().setItem(STORAGE_KEY, JSON.stringify({ ...stored, ...changes, version }));
  } catch {
    // Blocked or full. The change still holds for this visit.
  }
}
