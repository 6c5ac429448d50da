/**
 * The JSON parts of a file: its header, and the players of each chunk. Every number is bounded, and a word that this
 * release does not know gives way to a plain one, so that a file with a later pattern or surface still plays.
 */
import * as v from 'valibot';
import { POWER_UPS } from '../../game/view';
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS } from '../../room/messages';
import { MAX_COURSE_GATES, MAX_FAST_LINES, MAX_METRES, MAX_PIT_BALLS, MAX_SOLIDS } from './limits';
import { MAX_TINTS, MAX_WAY_POINTS } from './limits';
import { MAX_SEAT, unitRotation } from './things';

const within = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (max: number): v.GenericSchema<number> => v.pipe(within(0, max), v.integer());

/** The length is checked first, so that a huge list costs nothing more. */
function list<Item>(item: v.GenericSchema<unknown, Item>, min: number, max: number): v.GenericSchema<unknown, Item[]> {
  return v.pipe(
    v.custom<unknown[]>((value) => Array.isArray(value) && value.length >= min && value.length <= max),
    v.array(item),
  );
}

/** Control characters are replaced, because a terminal would obey them. */
const text = (maxLength: number): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.maxLength(maxLength),
    v.transform((words) => words.replace(/\p{Cc}/gu, '\ufffd')),
  );

const word = text(64);
const frame = whole(2 ** 32 - 1);
const team = v.picklist([0, 1]);
const metres = within(-MAX_METRES, MAX_METRES);
const size = within(0.001, MAX_METRES);
const vector = v.tuple([metres, metres, metres]);
const sizes = v.tuple([size, size, size]);
const level = v.tuple([metres, metres]);
const phase = v.optional(within(-1024, 1024));

const tint = v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/i));

const solidSchema = v.object({
  shape: v.variant('kind', [
    v.object({ kind: v.literal('box'), halfSize: sizes }),
    v.object({ kind: v.literal('cylinder'), radius: within(0.001, 256), halfHeight: size }),
    v.object({ kind: v.literal('bowl'), rimRadius: within(0.001, 256), depth: size }),
    v.object({
      kind: v.literal('mesh'),
      vertexCount: whole(2 ** 32),
      triangleCount: whole(2 ** 32),
      hasTiling: v.optional(v.boolean()),
      /** Pairs of a colour and a number of triangles. */
      tints: v.optional(list(v.tuple([tint, whole(2 ** 32)]), 0, MAX_TINTS)),
    }),
  ]),
  position: vector,
  rotation: v.pipe(list(within(-2, 2), 4, 4), v.transform(unitRotation)),
  surface: v.fallback(v.picklist(['floor', 'accent', 'ramp', 'wall', 'ice', 'bumper', 'launch']), 'floor'),
  // These five only change how a solid is drawn. Where it is on each frame comes from the chunks.
  tint: v.optional(tint),
  launch: v.optional(vector),
  motion: v.optional(v.object({ offset: vector, periodFrames: within(0, 2 ** 32), phase })),
  spin: v.optional(v.object({ periodFrames: within(-(2 ** 32), 2 ** 32), phase })),
  crumbles: v.optional(v.object({ from: within(-16, 16), to: within(-16, 16), finalScale: within(0, 16) })),
});

const pathIndex = whole(MAX_WAY_POINTS);
const way = list(vector, 2, MAX_WAY_POINTS);
const gateSchema = v.object({
  position: vector,
  facing: level,
  halfWidth: size,
  height: size,
  fallHeight: metres,
  pathIndex,
});

const courseSchema = v.pipe(
  v.object({
    gates: list(gateSchema, 1, MAX_COURSE_GATES),
    path: way,
    fastLines: v.optional(list(v.object({ from: pathIndex, to: pathIndex, points: way }), 0, MAX_FAST_LINES)),
  }),
  v.check(({ gates, path, fastLines = [] }) => {
    const indices = [...gates.map((gate) => gate.pathIndex), ...fastLines.flatMap(({ from, to }) => [from, to])];
    return indices.every((index) => index < path.length);
  }),
);

const arenaSchema = v.object({
  id: word,
  name: word,
  theme: v.optional(word),
  solids: list(solidSchema, 0, MAX_SOLIDS),
  starts: list(v.object({ position: vector, facing: level }), 1, 256),
  goals: list(v.object({ team, position: vector, halfSize: sizes, facing: v.optional(level) }), 0, 16),
  radius: within(1, MAX_METRES),
  fallHeight: metres,
  course: v.optional(courseSchema),
  // A course's, as they are at the start, for its fingerprint. What is drawn comes from the chunks.
  pads: v.optional(
    list(v.object({ position: vector, powerUp: v.fallback(v.picklist(POWER_UPS), POWER_UPS[0]) }), 0, 256),
  ),
  ballSpots: v.optional(list(vector, 0, MAX_PIT_BALLS)),
});

export const headerSchema = v.object({
  /** Milliseconds since 1970. A simulated match has no date. */
  recordedAtMs: v.optional(whole(8.64e15)),
  /** The netcode model that carried the match. */
  model: v.optional(word),
  mode: word,
  /** Free rolling, with no clock: `startFrame` and `endFrame` then mean nothing. */
  warmUp: v.boolean(),
  startFrame: frame,
  /** A race may end sooner. Its chunks say when. */
  endFrame: frame,
  vocabulary: v.object({ events: list(word, 0, 256), powerUps: list(word, 0, 255) }),
  arena: arenaSchema,
});

export const playerSchema = v.object({
  /** Differs for each player who takes a seat. */
  id: whole(2 ** 32 - 1),
  seat: whole(MAX_SEAT),
  name: text(128),
  design: v.object({
    pattern: v.fallback(v.picklist(MARBLE_PATTERNS), MARBLE_PATTERNS[0]),
    colour: v.fallback(whole(MARBLE_COLOUR_COUNT - 1), 0),
  }),
  bot: v.boolean(),
});

export const playersSchema = v.pipe(
  list(playerSchema, 0, MAX_SEAT + 1),
  v.check((players) => new Set(players.map(({ seat }) => seat)).size === players.length),
  v.check((players) => new Set(players.map(({ id }) => id)).size === players.length),
);

export type Header = v.InferOutput<typeof headerSchema>;
export type Player = v.InferOutput<typeof playerSchema>;
