import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import type { Member } from '../../../shared/room/messages';

/** A bot gives its seat up to a person, so only people count. */
export function hasFreeSeat(members: readonly Pick<Member, 'seat' | 'bot'>[]): boolean {
  return members.filter(({ seat, bot }) => seat !== undefined && !bot).length < MAX_SEATS;
}
