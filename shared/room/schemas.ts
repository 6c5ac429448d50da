/** The shapes that a room accepts from outside. Each message here is a sentence that a player may be shown. */
import * as v from 'valibot';
import { BOT_LEVELS, isArenaHash, isBuiltIn, MODES, whyNotPlayable, type ArenaRef } from '../game/setup';
import { MAX_SEATS } from '../netcode/core/entities';
import { MODELS } from '../netcode/model-names';
import { MAX_CUP_ROUNDS, type CupPlan, type RoundPlan } from './cup/plan';
import {
  MARBLE_COLOUR_COUNT,
  MARBLE_PATTERNS,
  MAX_NAME_LENGTH,
  MAX_ROUND_SECONDS,
  MIN_ROUND_SECONDS,
  type Command,
  type Entry,
  type RoomSettings,
} from './messages';
import { countCharacters, MAX_NAME_UNITS } from './names';

export const NOT_UNDERSTOOD = 'The host did not understand that request.';

function wholeNumber(min: number, max: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
}

/** A name is never trimmed or escaped: it is data, and whoever shows it shows it as text. */
function nameSchema(missing: string): v.GenericSchema<string> {
  return v.pipe(
    v.string(missing),
    v.check((name) => name.trim() !== '', missing),
    v.check(
      (name) => countCharacters(name) <= MAX_NAME_LENGTH,
      `A name can have at most ${MAX_NAME_LENGTH} characters.`,
    ),
    v.maxLength(MAX_NAME_UNITS, 'That name is too long. Use fewer joined emoji or accents.'),
    v.check((name) => !/\p{Cc}/u.test(name), 'A name cannot hold line breaks or control characters.'),
  );
}

const profileSchema = v.object({
  name: nameSchema('Please enter a name.'),
  design: v.object({
    pattern: v.picklist(MARBLE_PATTERNS, 'There is no such marble pattern.'),
    colour: wholeNumber(0, MARBLE_COLOUR_COUNT - 1, 'There is no such marble colour.'),
  }),
});

const ROUND_RULE = `A round lasts from ${MIN_ROUND_SECONDS} to ${MAX_ROUND_SECONDS} seconds.`;

const modeSchema = v.picklist(MODES, 'There is no such mode.');
const arenaSchema = v.custom<ArenaRef>(
  (arena) => typeof arena === 'string' && (isBuiltIn(arena) || isArenaHash(arena)),
  'There is no such arena.',
);
const secondsSchema = wholeNumber(MIN_ROUND_SECONDS, MAX_ROUND_SECONDS, ROUND_RULE);

/** Whether mode and arena go together depends on the settings that these change, so whoever has those checks it. */
export const settingsSchema: v.GenericSchema<Partial<RoomSettings>> = v.pipe(
  v.partial(
    v.object({
      mode: modeSchema,
      arena: arenaSchema,
      model: v.picklist(MODELS, 'There is no such netcode model.'),
      roundSeconds: secondsSchema,
      bots: wholeNumber(0, MAX_SEATS, `A room takes from 0 to ${MAX_SEATS} bots.`),
      botLevel: v.picklist(BOT_LEVELS, 'There is no such bot level.'),
      private: v.boolean(),
    }),
  ),
  // A setting that is present but undefined would wipe out the one in force.
  v.transform((settings) => Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))),
);

export const roundPlanSchema: v.GenericSchema<RoundPlan> = v.pipe(
  v.object(
    { mode: modeSchema, arena: arenaSchema, seconds: v.optional(secondsSchema) },
    'Each round of a cup needs a mode and an arena.',
  ),
  v.check(
    ({ arena, mode }) => !whyNotPlayable(arena, mode),
    ({ input }) => whyNotPlayable(input.arena, input.mode)!,
  ),
  v.check(
    ({ mode, seconds }) => mode !== 'race' || seconds === undefined,
    'A race is run to its end, and has no length.',
  ),
);

const CUP_RULE = `A cup has from 1 to ${MAX_CUP_ROUNDS} rounds.`;

const cupSchema: v.GenericSchema<CupPlan> = v.object(
  {
    name: nameSchema('Please give the cup a name.'),
    rounds: v.pipe(v.array(roundPlanSchema, CUP_RULE), v.minLength(1, CUP_RULE), v.maxLength(MAX_CUP_ROUNDS, CUP_RULE)),
  },
  'A cup needs a name and a list of rounds.',
);

export const entrySchema: v.GenericSchema<Entry> = v.object({
  profile: profileSchema,
  spectate: v.optional(v.boolean()),
  token: v.optional(v.string()),
});

export const commandSchema: v.GenericSchema<Command> = v.variant('type', [
  v.object({ type: v.literal('profile'), profile: profileSchema }),
  v.object({ type: v.literal('spectate'), spectate: v.boolean() }),
  v.object({ type: v.literal('settings'), settings: settingsSchema }),
  v.object({ type: v.literal('start') }),
  v.object({ type: v.literal('stop') }),
  v.object({ type: v.literal('cup'), cup: cupSchema }),
  v.object({ type: v.literal('skip'), index: v.number() }),
  v.object({ type: v.literal('end-cup') }),
  v.object({ type: v.literal('kick'), memberId: v.number() }),
]);

export type Checked<T> = { ok: true; value: T } | { ok: false; message: string };

/** The value that comes back holds only the fields that the schema names. */
export function check<T>(schema: v.GenericSchema<T>, input: unknown): Checked<T> {
  const result = v.safeParse(schema, input, { abortEarly: true, message: NOT_UNDERSTOOD });
  return result.success ? { ok: true, value: result.output } : { ok: false, message: result.issues[0].message };
}
