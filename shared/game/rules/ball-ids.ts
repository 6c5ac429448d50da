/** The match ball's id follows those of the first hundred loose balls, and the rest of a pit's come after it. */
import { type EntityId, propId } from '../../netcode/core/entities';
import { MAX_LOOSE_BALLS, MAX_PIT_BALLS } from '../setup';

export const MATCH_BALL_ID: EntityId = propId(MAX_LOOSE_BALLS);

/** In order. A round with fewer balls uses the first of them. */
export const LOOSE_BALL_IDS: readonly EntityId[] = Array.from({ length: MAX_PIT_BALLS }, (_, i) =>
  propId(i < MAX_LOOSE_BALLS ? i : i + 1),
);

const loose = new Uint8Array(LOOSE_BALL_IDS[MAX_PIT_BALLS - 1] + 1);
for (const id of LOOSE_BALL_IDS) loose[id] = 1;

export const isLooseBall = (id: EntityId): boolean => loose[id] === 1;
