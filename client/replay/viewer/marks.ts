import { EventKind } from '../../../shared/game/events';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { RecordedEvent } from '../../../shared/replay/format/events';
import type { Replay } from '../../../shared/replay/replay';

/** The marks to show and to jump to. A field of racers would bury the bar in checkpoints, so those are one seat's. */
export const marksFor = ({ marks }: Replay, seat: Seat | undefined): RecordedEvent[] =>
  marks.filter(({ kind, subject }) => kind !== EventKind.checkpoint || subject === seat);
