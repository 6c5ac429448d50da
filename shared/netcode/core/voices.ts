/**
 * Every client predicts every claim, but for each claim only one client's word counts. Claims are sorted into voices
 * for that: one for each seat, which its player speaks, and one for the props, which the steward speaks.
 */
import { isAvatar, isPrivateRecord, MAX_SEATS, seatOfPrivateRecord, type EntityId } from './entities';

/** A seat's number, or PROPS_VOICE. */
export type Voice = number;
/** A set of voices, one bit each. */
export type VoiceMask = number;

export const PROPS_VOICE: Voice = MAX_SEATS;
export const VOICE_COUNT = MAX_SEATS + 1;

export const hasVoice = (mask: VoiceMask, voice: Voice): boolean => (mask & (1 << voice)) !== 0;

/** A prop's claim on a private record is that seat's to make, as nobody else may write it. */
export function voiceOf(by: EntityId, records: readonly EntityId[]): Voice {
  if (isAvatar(by)) return by;
  const record = records.find(isPrivateRecord);
  return record === undefined ? PROPS_VOICE : seatOfPrivateRecord(record);
}
