/**
 * The game numbers its events and power-ups, and may one day renumber them. So each file lists their names in the
 * order that it uses, and the reader translates to today's numbers. What has no name today is left out.
 */
import { EventKind } from '../../game/events';
import { POWER_UPS, type PowerUp } from '../../game/view';
import type { TimedEvent } from '../../netcode/core/game';

export interface Vocabulary {
  events: string[];
  powerUps: string[];
}

const KINDS = new Map<string, number>(Object.entries(EventKind));

export const eventName = (kind: number): string | undefined => [...KINDS].find(([, each]) => each === kind)?.[0];

export const todaysVocabulary = (): Vocabulary => ({
  events: Array.from({ length: Math.max(...KINDS.values()) + 1 }, (_, kind) => eventName(kind) ?? ''),
  powerUps: [...POWER_UPS],
});

export const powerUpIn = ({ powerUps }: Vocabulary, index: number): PowerUp | undefined =>
  POWER_UPS.find((powerUp) => powerUp === powerUps[index]);

export function translateEvent(event: TimedEvent, vocabulary: Vocabulary): TimedEvent | undefined {
  const kind = KINDS.get(vocabulary.events[event.kind]);
  if (kind === undefined) return undefined;
  if (kind !== EventKind.pickUp && kind !== EventKind.usePowerUp) return { ...event, kind };
  const field = kind === EventKind.pickUp ? 'value' : 'object';
  const powerUp = powerUpIn(vocabulary, event[field]);
  return powerUp && { ...event, kind, [field]: POWER_UPS.indexOf(powerUp) };
}
