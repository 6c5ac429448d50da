/** A claim is no edge of the graph, so the overlay learns of claims from the game's events. */
import { EventKind } from '../../../shared/game/events';
import type { WorldView } from '../../../shared/game/view';
import type { EntityId } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../../shared/netcode/core/game';

/** Longer than an edge shows, because there is a word to read. */
const SHOWN_FRAMES = FRAMES_PER_SECOND;

const CLAIM_WORDS: Partial<Record<number, string>> = {
  [EventKind.gem]: 'gem',
  [EventKind.pickUp]: 'pick-up',
  [EventKind.usePowerUp]: 'use',
  [EventKind.knockOut]: 'fall',
  [EventKind.goal]: 'goal',
};

/** The latest claim of each body. */
export type Claims = ReadonlyMap<EntityId, { word: string; frame: number }>;

export function recentClaims(
  before: Claims,
  events: readonly TimedEvent[],
  view: Pick<WorldView, 'frame' | 'balls'>,
): Claims {
  // A new server counts its frames from 0, so the view may also have gone backwards.
  const claims = new Map([...before].filter(([, { frame }]) => Math.abs(view.frame - frame) < SHOWN_FRAMES));
  for (const { kind, subject } of events) {
    const word = CLAIM_WORDS[kind];
    // A goal's subject is a team. The others' is a seat, which is also its marble's id.
    const body = kind === EventKind.goal ? view.balls.find(({ matchBall }) => matchBall)?.id : subject;
    if (word && body !== undefined) claims.set(body, { word, frame: view.frame });
  }
  return claims;
}
