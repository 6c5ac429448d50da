import { NO_BYTES } from './bytes';
import type { Seat } from './entities';
import type { Game, TimedEvent } from './game';

/** Computes one frame on one machine, where every claim succeeds. Returns the frame's events. */
export function stepAlone(game: Game, frame: number, input: (seat: Seat) => Uint8Array | undefined): TimedEvent[] {
  const events: TimedEvent[] = [];
  game.step({
    frame,
    input: (seat) => input(seat) ?? NO_BYTES,
    moved: () => {},
    affect: () => {},
    claim: (_by, _records, event, change) => {
      change();
      if (event) events.push({ ...event, frame });
    },
    emit: (event) => events.push({ ...event, frame }),
  });
  return events;
}
