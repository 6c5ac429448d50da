import { isAvatar } from '../core/entities';
import type { TimedEvent } from '../core/game';
import type { Plan } from './plan';
import type { Schema, WorldEvent } from './schema';

/** An event as `world.emit` was given it. */
export function eventOf(plan: Plan, { kind, subject, object, value, frame }: TimedEvent): WorldEvent<Schema> {
  const seat = isAvatar(subject) ? subject : undefined;
  return { type: plan.events[kind] as never, id: object, seat, value, tick: plan.tickAt(frame) };
}
