/** The observers speak of entities and frames. This puts that in the names of a schema, and in its ticks. */
import { isAvatar } from '../core/entities';
import type { Plan } from '../define/plan';

export function inOwnWords(plan: Plan, message: string): string {
  return message
    .replace(/\b(?:entity|body|record) (\d+)(?:, \w+\([\d, ]+\),)?/g, (all, id) => nameIn(plan, Number(id)) ?? all)
    .replace(/\bevent (\d+) \d+ (\d+)/g, (_, kind, id) => `the event "${plan.events[kind]}" of id ${id}`)
    .replace(
      /\b(frame|at) (\d+)/g,
      (_, word, frame) => `${word === 'at' ? 'at ' : ''}tick ${plan.tickAt(Number(frame))}`,
    )
    .replace(
      /a step must depend on .*/,
      'the rules may use nothing but `world`: no Math.random, no clock, no variable of their own',
    );
}

function nameIn({ bodyKinds, recordKinds, playerRecord }: Plan, entity: number): string | undefined {
  if (isAvatar(entity)) return `the player in seat ${entity}`;
  if (playerRecord.entities.includes(entity)) return `the record of seat ${playerRecord.entities.indexOf(entity)}`;
  const body = bodyKinds.find(({ pools }) => pools.some(({ entities }) => entities.includes(entity)));
  const record = recordKinds.find(({ entities }) => entities.includes(entity));
  const index = record?.isList ? `[${record.entities.indexOf(entity)}]` : '';
  return body ? `a ${body.name}` : record && `records.${record.name}${index}`;
}
