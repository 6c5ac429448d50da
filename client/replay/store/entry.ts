/** A replay's line in the library. Storage can be damaged, so a line is checked before it is shown or counted. */
import * as v from 'valibot';
import type { Span } from '../../../shared/replay/format/chunk';
import { playerSchema } from '../../../shared/replay/format/schemas';
import type { Summary } from '../../../shared/replay/summary';

export interface Entry {
  id: string;
  summary: Summary;
  bytes: number;
  kept: boolean;
  savedAtMs: number;
  /** Its recorder has ended the file. */
  closed: boolean;
  /** The frames that it holds, in order. An entry from the first release has none, and its pieces are its whole file. */
  spans?: Span[];
}

const entrySchema = v.object({
  id: v.string(),
  bytes: v.number(),
  savedAtMs: v.number(),
  spans: v.optional(v.pipe(v.array(v.object({ firstFrame: v.number(), lastFrame: v.number() })), v.nonEmpty())),
  summary: v.object({
    mode: v.string(),
    arena: v.string(),
    arenaName: v.string(),
    playedSeconds: v.number(),
    players: v.array(
      v.object({
        ...playerSchema.entries,
        team: v.picklist([0, 1]),
        points: v.number(),
        place: v.optional(v.number()),
        splits: v.optional(v.array(v.number())),
      }),
    ),
    teamScores: v.optional(v.tuple([v.number(), v.number()])),
  }),
});

export const isEntry = (stored: unknown): stored is Entry => v.is(entrySchema, stored);
