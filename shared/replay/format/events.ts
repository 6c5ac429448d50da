/** A list of events within a chunk. */
import { EventKind } from '../../game/events';
import { type ByteReader, type ByteWriter, DecodeError } from '../../netcode/core/bytes';
import type { TimedEvent } from '../../netcode/core/game';
import { MAX_CHUNK_EVENTS, MAX_RACE_FRAMES } from './limits';
import { unzigzag, zigzag } from './packing';
import { translateEvent, type Vocabulary } from './vocabulary';

export interface RecordedEvent extends TimedEvent {
  /** The frame on which it became final, and on which scores show it. Its own `frame` may be a little earlier. */
  readonly settledFrame: number;
}

const VALUE_STEPS = 16;

const TIMED: number[] = [EventKind.checkpoint, EventKind.finish];
const MARKED: number[] = [EventKind.gem, EventKind.knockOut, EventKind.goal, ...TIMED];

const mostValueOf = (kind: number): number => (TIMED.includes(kind) ? MAX_RACE_FRAMES : 1000);

/** Marks are the events that decide a round, and that a timeline shows. */
export const isMark = ({ kind }: TimedEvent): boolean => MARKED.includes(kind);

/** The most that `writeEvents` writes. */
export const eventBytes = (count: number): number => 5 + 30 * count;

export function writeEvents(events: readonly RecordedEvent[], firstFrame: number, out: ByteWriter): void {
  out.varint(events.length);
  let before = firstFrame;
  for (const { settledFrame, frame, kind, subject, object, value } of events) {
    const most = mostValueOf(kind);
    const steps = Math.round(Math.max(-most, Math.min(most, value)) * VALUE_STEPS) || 0;
    const numbers = [settledFrame - before, Math.max(0, settledFrame - frame), kind, subject, object, zigzag(steps)];
    for (const number of numbers) out.varint(number);
    before = settledFrame;
  }
}

export function readEvents(
  from: ByteReader,
  { firstFrame, lastFrame }: { firstFrame: number; lastFrame: number },
  vocabulary: Vocabulary,
): RecordedEvent[] {
  const events: RecordedEvent[] = [];
  let settledFrame = firstFrame;
  for (let left = from.varint(MAX_CHUNK_EVENTS); left > 0; left--) {
    settledFrame += from.varint(lastFrame - settledFrame);
    const frame = settledFrame - from.varint();
    const [kind, subject, object] = [from.varint(), from.varint(), from.varint()];
    const value = unzigzag(from.varint()) / VALUE_STEPS;
    const event = translateEvent({ frame, kind, subject, object, value }, vocabulary);
    if (!event) continue;
    if (Math.abs(value) > mostValueOf(event.kind)) throw new DecodeError('an event has a value that is out of range');
    events.push({ ...event, settledFrame });
  }
  return events;
}
