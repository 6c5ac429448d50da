import { NO_BYTES } from './bytes';
import type { EntityId, Seat } from './entities';
import type { Game, TimedEvent } from './game';

export interface StepWatcher {
  moved?(body: EntityId): void;
  beforeClaim?(records: readonly EntityId[]): void;
}

/** Computes one frame on one machine, where every claim succeeds. Returns the frame's events. */
export function stepAlone(
  game: Pick<Game, 'step'>,
  frame: number,
  input: (seat: Seat) => Uint8Array | undefined,
  watcher: StepWatcher = {},
): TimedEvent[] {
  const events: TimedEvent[] = [];
  game.step({
    frame,
    input: (seat) => input(seat) ?? NO_BYTES,
    moved: (body) => watcher.moved?.(body),
    affect: () => {},
    claim: (_by, records, event, change) => {
      watcher.beforeClaim?.(records);
      change();
      if (event) events.push({ ...event, frame });
    },
    asSeenBy: (_seat, look) => look(),
    emit: (event) => events.push({ ...event, frame }),
  });
  return events;
}
