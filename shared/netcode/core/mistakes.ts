/** The rules that a hand-written `Game` must keep, each with the words that say how it was broken. */
import { ENTITY_COUNT, isHostRecord, isPrivateRecord, MAX_STATE_BYTES, nameOf, seatOfPrivateRecord } from './entities';
import { checkSeat, type EntityId, type Seat } from './entities';
import type { Game } from './game';
import { printError } from './platform';

export type Report = (message: string) => void;

/** For a mistake that the game can go on after. Each is told once, as a step that has it is run again and again. */
export function reporter(onError: (error: Error) => void = printError): Report {
  const told = new Set<string>();
  return (message) => {
    if (told.has(message)) return;
    told.add(message);
    onError(new Error(message));
  };
}

export function checkEntities({ entities }: Game): void {
  const odd = entities.find((entity) => !Number.isInteger(entity) || entity < 0 || entity >= ENTITY_COUNT);
  if (odd === undefined) return;
  throw new RangeError(`the game lists entity ${odd}, which is no id: make each with avatarId, propId or the like`);
}

export function checkPublished(record: EntityId, state: Uint8Array): void {
  if (state.length <= MAX_STATE_BYTES) return;
  throw new RangeError(
    `${nameOf(record)} was published with ${state.length} bytes, and the limit is ${MAX_STATE_BYTES}`,
  );
}

/** Why whoever speaks for a seat, or for the props, may not write a record. Undefined if they may. */
export function forbiddenWrite(record: EntityId, speaker: Seat): string | undefined {
  if (isHostRecord(record)) return `${nameOf(record)} was written by a claim, and only the host may write it`;
  if (!isPrivateRecord(record) || seatOfPrivateRecord(record) === speaker) return undefined;
  const rule = 'under affection only its own seat may write a private record, so use a shared one';
  return `${nameOf(record)} was written by a claim of seat ${checkSeat(speaker)}: ${rule}`;
}

export const forgottenMove = (body: EntityId): string =>
  `${nameOf(body)} changed in a step that did not call moved for it`;

export const unlistedWrite = (record: EntityId): string =>
  `${nameOf(record)} changed outside a claim that lists it: a record changes only in a claim that does`;

export const refusedSave = (entity: EntityId): string =>
  `${nameOf(entity)} saved a state that isValid refuses: it must pass all that save writes`;

export const staleClaim = (by: EntityId, record: EntityId): string =>
  `${nameOf(by)} made a claim whose condition was tested before another claim changed ${nameOf(record)} so one ` +
  'machine would award it twice: test each condition just before its claim';
